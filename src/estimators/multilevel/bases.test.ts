import { expect, test } from "vitest";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { planOf } from "../../fields/source.ts";
import { levelBasisOf, levelsOf } from "../../models/levels.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve, unitSquare } from "../../testing/engine.ts";
import { flowBy } from "../../testing/multiscale.ts";
import { type Chunk, Sampler } from "../sampler.ts";

const square = unitSquare(8, 1, 0.5);
const solver = { method: "gmsfem", coarse: 2, basis: 4, snapshots: 3 };
const outputs = { head: { quantity: "head" }, probe: { quantity: "head", at: [0.35, 0.55] } };
const estimator = { method: "mlmc", target: "probe", tolerance: 0.02 };

function scenarioWith(options: object, rest: object = {}) {
  return { ...square, model: { ...square.model, solver: { ...solver, ...options } }, outputs, estimator, ...rest };
}

test("GMsFEM's levels are halvings of its basis, or of the grid if asked", () => {
  const levels = (options: object) =>
    levelsOf(parseScenario(scenarioWith(options))).map((level) => [level.grid.cells[0], levelBasisOf(level)]);
  expect(levels({ basis: 6 })).toEqual([6, 3, 1].map((basis) => [8, basis]));
  expect(levels({ levels: "grids" })).toEqual([8, 4].map((cells) => [cells, undefined]));
});

test("a generator that has no coarser grids serves basis levels", () => {
  const field = { ...square.field, generator: { method: "sequential" } };
  expect(() => parseScenario(scenarioWith({}, { field }))).not.toThrow();
  expect(() => parseScenario(scenarioWith({ levels: "grids" }, { field }))).toThrow(/several grids/);
});

test("a run's map and number agree, and it reports the solver's error on its largest basis alone", async () => {
  const { outputs: found, diagnostics } = await solve(scenarioWith({}));
  const levels = diagnostics.multilevel?.levels ?? [];
  expect(levels.map(({ basis }) => basis)).toEqual([1, 2, 4]);
  expect(levels.filter(({ isUsed }) => isUsed).length).toBeGreaterThan(1);
  expect(levels[2].correction?.variance).toBeLessThan(levels[2].variance / 20);
  expect(Reflect.get(found.head, "mean")[34]).toBeCloseTo(Reflect.get(found.probe, "mean"), 5);
  const { samples } = await flowBy({ ...solver, basis: 1 }, square);
  expect(diagnostics.flow?.multiscaleError?.checked).toBe(4);
  expect(diagnostics.flow?.multiscaleError?.flux).toBeLessThan(Number(samples[0].flow?.error?.flux));
});

test("one basis function is plain sampling, and the run says so", async () => {
  const { warnings } = await solve(scenarioWith({ basis: 1 }));
  expect(warnings.join()).toMatch(/A basis of 1 basis function cannot be halved/);
});

test("on the same realizations, the levels' sum is plain sampling with the largest basis", async () => {
  const scenario = parseScenario(scenarioWith({}, { precision: "double" }));
  const plan = await planOf(scenario.grid, scenario.field);
  const recipes = levelsOf(scenario).map((experiment) => ({ experiment, plan, seed: scenario.estimator.seed }));
  const meanOf = (chunk?: Chunk) =>
    chunk?.samples.reduce((sum, { readings }) => sum + readings.probe.values[0] / 8, 0) ?? 0;
  const terms: number[] = [];
  for (const [level, recipe] of recipes.entries()) {
    const job = { ...recipe, coarse: recipes[level + 1], histograms: false };
    const chunk = await (await Sampler.open(await openWasmDevice("double"), job)).draw(0, 8);
    terms.push(meanOf(chunk) - meanOf(chunk.coarse));
  }
  const plain = await solve(scenarioWith({}, { precision: "double", estimator: { method: "mc", samples: 8 } }));
  expect(terms).not.toContain(0);
  expect(terms[0] + terms[1] + terms[2]).toBeCloseTo(Reflect.get(plain.outputs.probe, "mean"), 12);
});
