import { expect, test } from "vitest";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { Moments } from "../estimators/statistics/moments.ts";
import { Simulator } from "../models/simulator.ts";
import { parseScenario } from "../scenario/parse.ts";
import { unitSquare } from "../testing/engine.ts";
import { planField, planRequestOf } from "./plans.ts";

const [length, samples] = [0.15, 600];

/** Of ln(K_eff / K_G) in the unit cube, with each realization's own geometric mean. */
async function gainOn(cells: number): Promise<Moments> {
  const experiment = parseScenario({
    ...unitSquare(cells),
    grid: { cells: [cells, cells, cells], size: [1, 1, 1] },
    field: { covariance: { model: "gaussian", length } },
    outputs: {
      flow: { quantity: "discharge", side: "east" },
      average: {
        quantity: "logK",
        over: [
          [0, 0, 0],
          [1, 1, 1],
        ],
      },
    },
  });
  const plan = await planField(planRequestOf(experiment.grid, experiment.field));
  const device = await openWasmDevice("single");
  const [simulator, gains] = [await Simulator.open(device, { experiment, plan, seed: cells }), new Moments()];
  for (let first = 0; first < samples; first += device.lanes) {
    for (const { readings } of await simulator.run(first, device.lanes))
      gains.add(Math.log(readings.flow.values[0]) - readings.average.values[0]);
  }
  device.dispose();
  return gains;
}

test("an isotropic block conducts as K_G·exp(σ²/6), once the scheme's bias is extrapolated away", async () => {
  // The variance about the cube's own average is what counts. That average's variance is a product over the axes.
  const ofAverage = (length * Math.sqrt(Math.PI) - length ** 2) ** 3;
  const expected = (1 - ofAverage) / 6;
  const [coarse, fine] = [await gainOn(24), await gainOn(48)];
  const error = Math.sqrt((16 * fine.variance + coarse.variance) / samples) / 3;
  // Harmonic means on the faces lose conductivity, at second order in the cells' width.
  const extrapolated = (4 * fine.mean - coarse.mean) / 3;
  expect(coarse.mean).toBeLessThan(expected - 4 * Math.sqrt(coarse.variance / samples));
  expect(Math.abs(extrapolated - expected)).toBeLessThan(3 * error);
  expect(error).toBeLessThan(0.02 * expected);
});
