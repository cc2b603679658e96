import { expect, test } from "vitest";
import type { NumberResult } from "../../engine/result.ts";
import { largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { fiveSpot, meanGap, quarterFiveSpot, roughField, runFlood } from "../../testing/floods.ts";

const fluids = { viscosity: [1, 5], residual: [0.1, 0.1], clock: "poreVolumes" };

function outputs(steps: number) {
  return {
    logK: { quantity: "logK" },
    s: { quantity: "saturation", time: 0.4 },
    cut: { quantity: "waterCutCurve", time: 1, steps },
    recovery: { quantity: "oilRecovery", time: 1 },
  };
}

// It prints the figures of docs/methods/physics/floods.md.
test.each([
  ["five-spot", fiveSpot],
  ["quarter five-spot", quarterFiveSpot],
])("the time steps of a %s err far less than its cells", async (name, wells) => {
  const setting = { cells: [60, 60], field: roughField };
  const usual = await runFlood(setting, { ...fluids, wells }, outputs(50));
  const fine = await runFlood(
    { ...setting, precision: "double" },
    { ...fluids, wells, timeTolerance: 1e-4 },
    outputs(1000),
  );
  for (const lane of [0, 1]) {
    const parentOf = (cell: number) => ((cell % 120) >> 1) + 60 * Math.floor(cell / 240);
    const logK = usual.map("logK", 0, lane);
    const mean = Array.from({ length: 120 ** 2 }, (_, cell) => logK[parentOf(cell)]);
    const split = await runFlood({ cells: [120, 120], field: { mean } }, { ...fluids, wells }, outputs(50));
    const averaged = new Array<number>(60 ** 2).fill(0);
    for (const [cell, saturation] of split.map("s").entries()) averaged[parentOf(cell)] += saturation / 4;

    const errors = (map: number[], cut: number[], [recovery]: number[]) => [
      meanGap(usual.map("s", 0, lane), map),
      largestGap(usual.values("cut", lane), cut),
      Math.abs(usual.values("recovery", lane)[0] - recovery),
    ];
    const cut = fine.values("cut", lane).filter((_, step) => step % 20 === 0);
    const ofSteps = errors(fine.map("s", 0, lane), cut, fine.values("recovery", lane));
    const ofCells = errors(averaged, split.values("cut"), split.values("recovery"));
    console.log(name, { ofSteps, ofCells, steps: [usual, fine].map(({ samples }) => samples[lane].water?.steps) });
    expect(ofSteps[0]).toBeLessThan(ofCells[0] / 5);
    expect(ofSteps[1]).toBeLessThan(0.02);
    expect(ofSteps[2]).toBeLessThan(0.001);
  }
});

test("the multilevel estimators find the mean that collocation does", async () => {
  const wells = quarterFiveSpot.map(({ at, rate }) => ({ at, head: rate, radius: 0.002 }));
  const recovery = async (estimator: object) => {
    const { outputs } = await solve({
      grid: { cells: [16, 16], size: [1, 1] },
      field: { covariance: { model: "gaussian", variance: 0.5, length: 0.4 }, generator: { method: "kl", modes: 3 } },
      model: { type: "twoPhase", ...fluids, wells, timeTolerance: 0.02 },
      outputs: { it: { quantity: "oilRecovery", time: 0.8 } },
      estimator,
    });
    return (outputs.it as NumberResult).mean;
  };
  const reference = await recovery({ method: "tensor", points: 4 });
  for (const method of ["mlmc", "mlqmc"])
    expect(Math.abs((await recovery({ method, target: "it", tolerance: 0.003, seed: 1 })) - reference)).toBeLessThan(
      0.009,
    );
});
