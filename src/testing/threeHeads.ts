import { expect } from "vitest";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { planOf } from "../fields/source.ts";
import { inputsOf } from "../models/inputs.ts";
import { keyOf, withObserved } from "../models/observations.ts";
import { Simulator } from "../models/simulator.ts";
import { parseScenario } from "../scenario/parse.ts";

/** Three modes and three heads, on a grid that halves twice. */
export const threeHeads = {
  grid: { cells: [16, 8], size: [2, 1] },
  field: { covariance: { model: "exponential", variance: 1, length: 0.8 }, generator: { method: "kl", modes: 3 } },
  model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
  outputs: { head: { quantity: "head", at: [0.7, 0.4] }, flow: { quantity: "discharge", side: "east" } },
  observations: [
    { quantity: "head", at: [0.4, 0.2], value: 0.85, error: 0.05 },
    { quantity: "head", at: [1.1, 0.7], value: 0.55, error: 0.05 },
    { quantity: "head", at: [1.6, 0.3], value: 0.22, error: 0.05 },
  ],
};

/** The moments of one-number outputs, by the trapezoidal rule over a few weights. It shares no code with the chains. */
export async function exactPosterior(input: object, nodes = 21, reach = 4.2) {
  const scenario = parseScenario({ ...input, estimator: { method: "mc" } });
  const { count: dimensions } = inputsOf(scenario);
  const coordinates = Float64Array.from({ length: nodes ** dimensions * dimensions }, (_, entry) => {
    const node = Math.floor(entry / dimensions / nodes ** (entry % dimensions)) % nodes;
    return reach * ((2 * node) / (nodes - 1) - 1);
  });
  const [device, plan] = [await openWasmDevice("single"), await planOf(scenario.grid, scenario.field)];
  const design = { type: "points", dimensions, coordinates } as const;
  const simulator = await Simulator.open(device, { experiment: withObserved(scenario), plan, seed: 1, design });
  const sums = Object.keys(scenario.outputs).map((name) => ({ name, powers: [0, 0, 0] }));
  for (let first = 0; first < nodes ** dimensions; first += device.lanes) {
    const samples = await simulator.run(first, Math.min(device.lanes, nodes ** dimensions - first));
    for (const [lane, { readings }] of samples.entries()) {
      const residuals = (scenario.observations ?? []).map(
        ({ value, error }, index) => (readings[keyOf(index)].values[0] - value) / error,
      );
      const weights = coordinates.subarray((first + lane) * dimensions, (first + lane + 1) * dimensions);
      const density = Math.exp(-(Math.hypot(...residuals, ...weights) ** 2) / 2);
      for (const { name, powers } of sums)
        for (const power of powers.keys()) powers[power] += density * readings[name].values[0] ** power;
    }
  }
  device.dispose();
  return Object.fromEntries(
    sums.map(({ name, powers: [total, first, second] }) => [
      name,
      { mean: first / total, variance: second / total - (first / total) ** 2 },
    ]),
  );
}

/** Within its own standard error, which must be small enough to mean something. */
export function expectNear(ours: { mean: number | null; standardError?: number | null } | undefined, exact: number) {
  const [mean, error] = [Number(ours?.mean), Number(ours?.standardError)];
  expect(Math.abs(mean - exact)).toBeLessThan(3.5 * error);
  expect(error).toBeLessThan(0.15 * Math.abs(exact));
}
