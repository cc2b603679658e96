import { expect, test } from "vitest";
import { parseScenario } from "../scenario/parse.ts";
import { solve, unitSquare } from "../testing/engine.ts";

const site = unitSquare(8);
const multilevel = { method: "mlmc", target: "first", tolerance: 1, maxSolves: 1000 };

test.each(["moments", "galerkin", "boundaryElements"])("%s refuses the ends of a law that has none", (method) => {
  const asking = (quantiles) => () =>
    parseScenario({
      ...site,
      field: { ...site.field, generator: { method: "kl", modes: 2 } },
      outputs: { y: { quantity: "logK", quantiles } },
      estimator: { method },
    });
  for (const end of [0, 1]) expect(asking([0.5, end])).toThrow(/outputs.y.quantiles: .* no least or greatest/);
  expect(asking([0.001, 0.999])).not.toThrow();
});

test("a multilevel curve that has no value says why", async () => {
  const { outputs, warnings } = await solve({
    ...site,
    model: { ...site.model, solute: {} },
    outputs: { first: { quantity: "head", at: [0.5, 0.5] }, centre: { quantity: "plumeCentre", time: 0.01, steps: 1 } },
    estimator: multilevel,
  });
  expect(outputs.centre.mean).toEqual([null, null]);
  expect(warnings.join()).toContain('"centre" has no value at times when the grid holds no solute');
});

test("a multilevel run that is cut short before any arrival does not know its error", async () => {
  const { warnings } = await solve({
    ...site,
    model: {},
    outputs: { first: { quantity: "travelTime", from: [0.5, 0.5] } },
    estimator: { ...multilevel, method: "mlqmc", replicates: 256 },
  });
  expect(warnings.join()).toContain("with an unknown error in the mean");
});

test("scramblings that agree exactly do not make plain sampling cost without end", async () => {
  const { diagnostics, outputs } = await solve({
    grid: { cells: [13, 1], size: [2, 1] },
    model: { type: "burgers", logVariance: 0.91, largest: 0.1, courant: 0.41 },
    outputs: { first: { quantity: "energy", time: 240 } },
    estimator: { ...multilevel, method: "mlqmc", tolerance: 0.27, replicates: 4 },
  });
  expect([outputs.first.variance > 0, outputs.first.standardError]).toEqual([true, 0]);
  expect(diagnostics.multilevel.monteCarloCost).toBe(1);
});

test("a map whose variance overflows is refused, and the remedy works", async () => {
  const scenario = {
    grid: { cells: [4, 1], size: [1, 1] },
    field: { covariance: { model: "exponential", variance: 36, length: 1e-3, nugget: 36 }, mean: [20, 20, 20, -20] },
    model: { boundaries: { west: { head: 0 }, east: { flux: 1 } } },
    outputs: { head: { quantity: "head" } },
    estimator: { method: "mc", samples: 400 },
  };
  await expect(solve(scenario)).rejects.toThrow(/outputs.head: varies too widely/);
  const { outputs } = await solve({ ...scenario, precision: "double" });
  expect(outputs.head.variance.every(Number.isFinite)).toBe(true);
});

test("a fluid that is drawn down to nothing names its compressibility", async () => {
  const model = { compressible: { compressibility: 1 }, initialHead: 0, boundaries: { west: { flux: -100 } } };
  const outputs = { head: { quantity: "head", time: 1 } };
  await expect(solve({ ...site, model, outputs })).rejects.toThrow("the compressibility");
});

test("a multilevel map's quantiles rise in every cell", async () => {
  const quantiles = [0.5, 0.51, 0.52, 0.53];
  const outputs = { first: { quantity: "head", at: [0.5, 0.5] }, head: { quantity: "head", quantiles } };
  const { outputs: results } = await solve({ ...unitSquare(16, 1, 1), outputs, estimator: multilevel });
  const cells = results.head.mean.map((_, cell) => results.head.quantiles.map((map) => map[cell]));
  expect(cells).toEqual(cells.map((values) => values.toSorted((a, b) => a - b)));
});
