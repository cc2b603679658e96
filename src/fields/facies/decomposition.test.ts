import { describe, expect, test } from "vitest";
import type { MapResult, NumberResult } from "../../engine/result.ts";
import {
  type Composite,
  closedFormMean,
  compositeScenario,
  exactHead,
  published,
  resistancesOf,
} from "../../testing/composite.ts";
import { solve } from "../../testing/engine.ts";

const wide: Composite = { ...published, deviation: 1.08 };
const certain: Composite = { ...wide, variances: [0, 0] };

/** The head in one cell, and how far it is from the exact one at that cell's centre. */
async function headBy(estimator: object, composite: Composite, modes: number[], cells = 120, cell = 0) {
  const result = await solve({ ...compositeScenario(composite, modes, cells), estimator });
  const { mean, variance } = result.outputs.head as MapResult;
  const [exact, deviation] = [exactHead(composite, (6 * (cell + 0.5)) / cells), Math.sqrt(variance[cell])];
  const errors = [mean[cell] / exact.mean, deviation / exact.deviation].map((ratio) => Math.abs(ratio - 1));
  return { ...result, mean: mean[cell], deviation, errors };
}

describe("the exact solution", () => {
  test.each([
    [[0.1, 0.2], 0, 3.60252, 0.95175],
    [[0.1, 0.2], 3, 0.51899, 0.17002],
    [[0.1, 0.2], 4.5, 0.22435, 0.08339],
    [[0.01, 0.04], 0, 3.42925, 0.3212],
    [[0.01, 0.04], 3, 0.48178, 0.10403],
  ])("with variances %j at %d", (variances, x, mean, deviation) => {
    const exact = exactHead({ ...published, variances }, x);
    expect(Math.abs(exact.mean - mean)).toBeLessThan(1e-5);
    expect(Math.abs(exact.deviation - deviation)).toBeLessThan(1e-5);
  });

  test("has a closed form for a truncated Gaussian contact", () => {
    const gaussian: Composite = { ...wide, law: "gaussian" };
    for (const mean of [closedFormMean(gaussian, 2), exactHead(gaussian, 2).mean])
      expect(Math.abs(mean - 1.587968)).toBeLessThan(1e-6);
  });
});

describe("collocation over a contact", () => {
  test("matches it with 99% of each material's variance", async () => {
    const { errors, diagnostics } = await headBy({ method: "hdmr", level: 2, share: 0.999 }, published, [15, 69], 240);
    for (const material of diagnostics.field?.materials ?? [null]) expect(material?.keptVariance).toBeGreaterThan(0.99);
    expect(errors[0]).toBeLessThan(0.005);
    expect(errors[1]).toBeLessThan(0.02);
  });

  test("keeps the variance of the conditional means", async () => {
    const { deviation, errors, solves } = await headBy({ method: "smolyak", level: 2 }, wide, [3, 5]);
    expect(solves).toBe(8 * 129);
    expect(exactHead(wide, 0).deviation).toBeCloseTo(1.378, 3);
    expect(exactHead(wide, 0).within).toBeCloseTo(0.975, 3);
    expect(Math.abs(deviation / 1.378 - 1)).toBeLessThan(0.02);
    expect(errors[1]).toBeLessThan(0.02);
  });

  test("follows a truncated Gaussian contact past the probe", async () => {
    const gaussian: Composite = { ...wide, law: "gaussian" };
    const { mean, errors } = await headBy(
      { method: "smolyak", level: 1, interfacePoints: 32 },
      gaussian,
      [10, 30],
      120,
      40,
    );
    expect(Math.abs(mean / closedFormMean(gaussian, 2.025) - 1)).toBeLessThan(0.005);
    expect(errors[1]).toBeLessThan(0.02);
  });

  // The head upstream is linear in the position, even on five cells, so two points of the right rule are exact.
  test.each([
    { method: "tensor", points: 2 },
    { method: "smolyak", level: 0, interfacePoints: 2 },
    { method: "hdmr", level: 1 },
    { method: "anova", level: 1 },
    { method: "stroud", variant: "plain" },
  ])("has no staircase by $method", async (estimator) => {
    const { errors } = await headBy(estimator, { ...certain, deviation: 1 }, [1, 1], 5);
    expect(Math.max(...errors)).toBeLessThan(1e-7);
  });

  test("has a surrogate and chances in the position's own law", async () => {
    const [first, second] = resistancesOf(certain);
    const headAt = (contact: number) => (contact - 0.025) * first + (6 - contact) * second;
    const thresholds = [headAt(3 + (Math.sqrt(3) * 1.08) / 2)];
    const { outputs } = await solve({
      ...compositeScenario({ ...wide, variances: [1e-10, 1e-10] }, [1, 1]),
      outputs: { inlet: { quantity: "head", at: [0, 0], thresholds } },
      estimator: { method: "smolyak", level: 1 },
    });
    const { cdf, sobol } = outputs.inlet as NumberResult;
    expect(cdf?.[0]).toBeCloseTo(0.75, 2);
    expect(sobol?.first[0]).toBeCloseTo(1, 6);
  });
});

test.each([
  [0.18, [5, 1]],
  [1.1, [2, 2]],
])("an inclusion's mean head at the inlet does not depend on its deviation %d", async (deviation, lengths) => {
  const { field, ...rest } = compositeScenario({ ...published, lengths, deviation }, [40, 40]);
  const facies = { ...field.facies, geometry: "inclusion", width: 2, materials: [...field.facies.materials].reverse() };
  const { outputs } = await solve({
    ...rest,
    field: { ...field, facies },
    estimator: { method: "hdmr", level: 1, share: 0.01 },
  });
  // Half a cell of the host lies between the inlet and the first centre.
  const atInlet = (outputs.head as MapResult).mean[0] + 0.025 * resistancesOf(published)[1];
  expect(Math.abs(atInlet / 2.70082 - 1)).toBeLessThan(0.005);
});

describe.each([
  ["a plane", [7, 3], "x"],
  ["a plane", [3, 7], "y"],
  ["a solid", [2, 3, 7], "z"],
])("a contact in %s of %j cells", (_, cells, axis) => {
  const sides = { x: ["west", "east"], y: ["south", "north"], z: ["bottom", "top"] };
  const discharge = async (along: keyof typeof sides, blend: string) => {
    const [low, high] = sides[along];
    const { outputs } = await solve({
      precision: "double",
      grid: { cells, size: cells.map(() => 1), origin: cells.map(() => 10) },
      field: { facies: { geometry: "contact", axis, position: 10.4, deviation: 0.1, blend } },
      model: { boundaries: { [low]: { head: 1 }, [high]: { head: 0 } } },
      outputs: { out: { quantity: "discharge", side: high } },
      estimator: { method: "tensor", points: 6 },
    });
    return outputs.out as NumberResult;
  };

  test("conducts in series across it", async () => {
    const [resistance, reach] = [(at: number) => at + (1 - at) * Math.exp(-2), 0.1 * Math.sqrt(3)];
    const exact = Math.log(resistance(0.4 + reach) / resistance(0.4 - reach)) / (2 * reach * (1 - Math.exp(-2)));
    expect((await discharge(axis as "x", "harmonic")).mean).toBeCloseTo(exact, 6);
  });

  test("conducts in parallel along it", async () => {
    const { mean, variance } = await discharge(axis === "x" ? "y" : "x", "arithmetic");
    expect(mean).toBeCloseTo(0.4 + 0.6 * Math.exp(2), 6);
    expect(variance).toBeCloseTo((0.1 * Math.expm1(2)) ** 2, 6);
  });
});
