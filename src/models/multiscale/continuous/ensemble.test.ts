import { expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { solve, unitSquare } from "../../../testing/engine.ts";
import { meanGap, quarterFiveSpot, roughField, runFlood } from "../../../testing/floods.ts";
import { type FlowCase, flowBy, relativeGap } from "../../../testing/multiscale.ts";
import { conjugateGradients } from "./conjugateGradients.ts";

const ensemble = { method: "ensemble", coarse: 4, snapshots: 32 };
const multigrid = { method: "multigrid" };

function channels(contrast: number): FlowCase {
  const courses = [
    [0.2, 0.35, 0.15],
    [0.55, 0.65, 0.6],
  ].map((centre) => ({ centre, width: 0.06 }));
  const materials = [{ mean: 0 }, { mean: Math.log(contrast) }];
  return {
    grid: { cells: [24, 24], size: [1, 1] },
    field: { facies: { geometry: "channels", courses, deviation: 0.01, length: 0.4, banks: "parallel", materials } },
    model: { boundaries: { south: { head: 0 }, north: { head: 1 } }, recharge: 1 },
  };
}

async function conditionsOf(solver: object, contrast: number): Promise<number[]> {
  const { samples } = await flowBy(solver, channels(contrast));
  for (const { flow } of samples) expect(flow?.imbalance).toBeLessThan(1e-7);
  expect(samples.every(({ flow }) => flow?.converged)).toBe(true);
  return samples.map(({ flow }) => Number(flow?.twoLevel?.condition));
}

test("the iteration finds the condition number of a diagonal matrix", async () => {
  const diagonal = Float64Array.of(2, 3, 5, 11, 50);
  const { solution, condition } = await conjugateGradients(
    {
      multiply: (vector) => vector.map((value, k) => value * diagonal[k]),
      precondition: (residual) => residual.slice(),
      breathe: async () => {},
    },
    diagonal,
    1e-10,
    20,
  );
  expect(condition).toBeCloseTo(25, 8);
  expect(relativeGap(solution, [1, 1, 1, 1, 1])).toBeLessThan(1e-10);
});

test("with the local modes, each realization's condition number is flat from a contrast of 1e6 to 1e9", async () => {
  const [low, high] = [await conditionsOf(ensemble, 1e6), await conditionsOf(ensemble, 1e9)];
  for (const [lane, condition] of high.entries()) {
    expect(Math.abs(condition / low[lane] - 1)).toBeLessThan(0.1);
    expect(condition).toBeLessThan(20);
  }
});

test("without them, it grows in step with the contrast", async () => {
  const plain = { ...ensemble, threshold: 0 };
  const [low, high] = [await conditionsOf(plain, 1e6), await conditionsOf(plain, 1e9)];
  for (const [lane, condition] of high.entries()) expect(Math.log10(condition / low[lane])).toBeCloseTo(3, 1);
});

test("the coarse solve alone is better with the local modes, and reports its error", async () => {
  const errorWith = async (threshold: number) =>
    Number((await flowBy({ ...ensemble, iterate: false, threshold }, channels(1e4))).samples[0].flow?.error?.flux);
  expect(await errorWith(0.5)).toBeLessThan(await errorWith(0));
});

const wells = [
  { at: [0.25, 0.3], rate: 0.7 },
  { at: [0.75, 0.8], rate: -0.7 },
];
test.each([
  ["linear", { boundaries: { west: { head: 2, leakance: 3 }, north: { flux: 0.4 } }, wells }],
  ["multiscale", { wells }],
  ["energy", { boundaries: { west: { head: 1 }, east: { head: 0 } } }],
])("with the %s partition, the iteration ends at the fine solve", async (partition, model) => {
  const flow = { ...unitSquare([14, 11], 3, 0.3), model };
  const [found, fine] = [await flowBy({ ...ensemble, partition }, flow), await flowBy(multigrid, flow)];
  expect(relativeGap(found.heads, fine.heads)).toBeLessThan(1e-7);
  expect(relativeGap(found.fluxes, fine.fluxes)).toBeLessThan(1e-6);
});

test("a flood by it is the fine one", async () => {
  const flood = async (solver: object) => {
    const setting = { cells: [8, 8], field: roughField, device: await openWasmDevice("double") };
    const outputs = { water: { quantity: "saturation", time: 0.1 } };
    return (await runFlood(setting, { wells: quarterFiveSpot, solver }, outputs)).map("water");
  };
  expect(meanGap(await flood({ ...ensemble, coarse: 2 }), await flood(multigrid))).toBeLessThan(1e-6);
});

const square = unitSquare(12);
const scenarioWith = (options: object) => ({
  ...square,
  model: { ...square.model, solver: { ...ensemble, ...options } },
});

test("a run that is out of iterations says so", async () => {
  expect((await solve(scenarioWith({ maxIterations: 3 }))).warnings.join()).toMatch(/did not converge/);
});

test("particles over the coarse solve alone are refused by name", () => {
  const outputs = { arrival: { quantity: "travelTime", from: [0.1, 0.5] } };
  expect(() => parseScenario({ ...scenarioWith({ iterate: false }), outputs })).toThrow(/solver\.iterate.*balance/);
});
