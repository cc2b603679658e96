import { expect, test } from "vitest";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { estimators, isEquationBased, isPosterior } from "../../estimators/estimators.ts";
import { devices } from "../../testing/devices.ts";
import { solve, unitSquare } from "../../testing/engine.ts";
import { meanGap, quarterFiveSpot, roughField, runFlood } from "../../testing/floods.ts";
import { flowBy, relativeGap } from "../../testing/multiscale.ts";

const square = unitSquare(16);
const spectral = { method: "gmsfem", form: "mixed", coarse: 2, basis: 2, offline: 3, snapshots: 5 };

test.each(devices)("$name has the same offline space and the same heads", async ({ open }) => {
  const [found, expected] = [await flowBy(spectral, square, await open()), await flowBy(spectral, square)];
  expect(relativeGap(found.heads, expected.heads)).toBeLessThan(1e-4);
});

test.each(devices)("$name has the same flood", async ({ open }) => {
  const model = { wells: quarterFiveSpot, solver: { method: "msfem", coarse: 3, boundaryData: "global" } };
  const flood = async (device = openWasmDevice("double")) => {
    const setting = { cells: [12, 12], field: roughField, device: await device };
    return (await runFlood(setting, model, { water: { quantity: "saturation", time: 0.2 } })).map("water");
  };
  expect(meanGap(await flood(open()), await flood())).toBeLessThan(1e-3);
});

const smooth = {
  ...square,
  field: { covariance: { model: "gaussian", length: 0.4 }, generator: { method: "kl", modes: 3 } },
  outputs: { discharge: { quantity: "discharge", side: "east" } },
};
const multilevel = { target: "discharge", tolerance: 0.1 };

const methods = estimators.map(({ name }) => name);
const priorMethods = methods.filter((method) => !isPosterior({ method }));

test.each(priorMethods.filter((method) => !isEquationBased({ method })))(
  "%s runs over continuous GMsFEM and the ensemble space",
  async (method) => {
    const estimator = { method, ...(method.startsWith("ml") ? multilevel : method.endsWith("mc") && { samples: 16 }) };
    const dischargeBy = async (solver: object) => {
      const model = { ...smooth.model, solver };
      const { outputs } = await solve({ ...smooth, grid: { ...smooth.grid, cells: [8, 8] }, model, estimator });
      return outputs.discharge as { mean: number; standardError: number };
    };
    const fine = await dischargeBy({ method: "multigrid" });
    for (const solver of [
      { method: "gmsfem", coarse: 2, basis: 4, snapshots: 3 },
      { method: "ensemble", coarse: 2, snapshots: 4 },
    ]) {
      const { mean, standardError } = await dischargeBy(solver);
      // Other levels draw other samples.
      const noise = method.startsWith("ml") ? 3 * Math.hypot(standardError, fine.standardError) : 0;
      expect(Math.abs(mean - fine.mean)).toBeLessThan(0.005 * fine.mean + noise);
    }
  },
);

// A new estimator is tried here as soon as it is listed.
test.each(priorMethods)("%s runs over the mixed solvers, or is refused by name", async (method) => {
  const estimator = { method, ...(method.startsWith("ml") ? multilevel : method.endsWith("mc") && { samples: 64 }) };
  const runBy = (solver: object) => solve({ ...smooth, model: { ...smooth.model, solver }, estimator });
  if (isEquationBased({ method }))
    return expect(runBy(spectral)).rejects.toThrow('"gmsfem" cannot go with an equation-based estimator');
  const fine = await runBy({ method: "multigrid" });
  const { mean, standardError } = fine.outputs.discharge as { mean: number; standardError: number };
  for (const [solver, leastError, mostError] of [
    // Five blocks are more than the coarsest level has cells.
    [{ method: "msfem", coarse: 5, boundaryData: "global" }, 0, 1e-5],
    [{ ...spectral, levels: "grids" }, 1e-4, 0.03],
  ] as const) {
    const { outputs, diagnostics, solves } = await runBy(solver);
    const error = Number(diagnostics.flow?.multiscaleError?.flux);
    expect(error).toBeGreaterThan(leastError);
    expect(error).toBeLessThan(mostError);
    // A multilevel method shares out its samples by their cost, so another solver may get other samples.
    const noise = solves === fine.solves ? 0 : standardError;
    // The discharge is off by the square of the flux error, and by rounding.
    const gap = Math.abs(Number(Reflect.get(outputs.discharge, "mean")) - mean);
    expect(gap).toBeLessThan(mean * (mostError ** 2 + 1e-5) + noise);
  }
});

test.each(methods.filter((method) => isPosterior({ method })))(
  "%s has multigrid's posterior over each solver, or is refused by name",
  async (method) => {
    const observations = [{ quantity: "discharge", side: "east", value: 2, error: 0.4 }];
    const dischargeBy = async (solver: object) => {
      const [grid, model] = [
        { ...smooth.grid, cells: [8, 8] },
        { ...smooth.model, solver },
      ];
      const estimator = { method, samples: method === "esmda" ? 400 : 1600 };
      const { outputs } = await solve({ ...smooth, grid, model, observations, estimator });
      return outputs.discharge as { mean: number; standardError: number };
    };
    if (method === "hmc") return expect(dischargeBy(spectral)).rejects.toThrow(/gmsfem|multiscale/);
    const fine = await dischargeBy({ method: "multigrid" });
    for (const solver of [
      { ...spectral, levels: "grids" },
      { method: "gmsfem", coarse: 2, basis: 4, snapshots: 3, levels: "grids" },
      { method: "ensemble", coarse: 2, snapshots: 4 },
    ]) {
      const { mean, standardError } = await dischargeBy(solver);
      expect(Math.abs(mean - fine.mean)).toBeLessThan(4 * Math.hypot(standardError, fine.standardError));
    }
  },
);
