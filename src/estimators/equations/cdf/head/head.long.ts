// The figures of docs/methods/estimators/head-cdf.md and docs/methods/estimators/covariance-equations.md, against 10,000 samples on the same cells.
import { expect, test } from "vitest";
import { solve, unitSquare } from "../../../../testing/engine.ts";

const steps = 128;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Gives a function that measures a scenario's head against the ensemble of this one, between two levels. */
async function judgeBy(site: object, [low, high]: number[]) {
  const thresholds = Array.from({ length: steps }, (_, k) => low + ((k + 0.5) * (high - low)) / steps);
  const outputs = { head: { quantity: "head", thresholds } };
  const reference = (await solve({ ...site, outputs, estimator: { method: "mc", samples: 10_000 } })).outputs.head;
  return async (estimator: object, change = {}) => {
    const { mean, variance, cdf } = (await solve({ ...site, ...change, outputs, estimator })).outputs.head;
    const gaps = cdf.flatMap((map, k) => map.map((chance, cell) => Math.abs(chance - reference.cdf[k][cell])));
    const squares = mean.map((head, cell) => (head - reference.mean[cell]) ** 2);
    return {
      distance: ((high - low) * sum(gaps)) / gaps.length,
      worstChance: gaps.reduce((a, b) => Math.max(a, b)),
      meanError: Math.sqrt(sum(squares) / sum(reference.variance)),
      varianceRatio: sum(variance) / sum(reference.variance),
    };
  };
}

function square(variance: number, model = {}, length = 0.3, cells = 33) {
  const site = unitSquare(cells, variance, length);
  return { ...site, model: { ...site.model, ...model } };
}

const level = { boundaries: { west: { head: 1 }, east: { head: 1 } } };
const well = { ...level, wells: [{ at: [0.5, 0.5], head: 0.1, radius: 0.001 }] };
const leaky = { boundaries: { west: { head: 1, leakance: 3 }, east: { head: 0, leakance: 30 } } };
const inflow = { boundaries: { west: { flux: 1 }, east: { head: 0 } } };

test.each([
  ["uniform flow at 0.25", square(0.25), [0, 1], { distance: 0.0025, mean: 0.02, variance: 0.05 }],
  ["uniform flow at 1", square(1), [0, 1], { distance: 0.015, mean: 0.02, variance: 0.15 }],
  ["uniform flow at 4", square(4), [0, 1], { distance: 0.07, mean: 0.05, variance: 0.6 }],
  ["a held well at 2", square(2, well, 0.2, 35), [0.1, 1], { distance: 0.02, mean: 0.08, variance: 0.15 }],
  ["leaky sides at 0.5", square(0.5, leaky), [0, 1], { distance: 0.004, mean: 0.02, variance: 0.07 }],
  ["an inflow at 0.25", square(0.25, inflow), [0, 3], { distance: 0.015, mean: 0.03, variance: 0.15 }],
  ["an inflow at 1", square(1, inflow), [0, 6], { distance: 0.07, mean: 0.05, variance: 0.45 }],
  [
    "a rated well at 0.25",
    square(0.25, { wells: [{ at: [0.5, 0.5], rate: -1 }] }),
    [-1, 1],
    { distance: 0.006, mean: 0.03, variance: 0.05 },
  ],
  ["recharge at 0.25", square(0.25, { recharge: 4 }), [0, 2], { distance: 0.015, mean: 0.03, variance: 0.1 }],
])("%s stays within its documented errors", async (_name, site, range, most) => {
  const judge = await judgeBy(site, range);
  const cdf = await judge({ method: "cdfEquation" });
  const [first, second] = [await judge({ method: "moments", order: 1 }), await judge({ method: "moments" })];
  console.table({ cdf, first, second });
  expect(cdf.distance).toBeLessThan(most.distance);
  expect(second.meanError).toBeLessThan(Math.min(most.mean, first.meanError));
  expect(Math.abs(second.varianceRatio - 1)).toBeLessThan(most.variance);
});

test("knowing of the facies cuts the distance more than threefold", async () => {
  const site = square(1, {}, 0.3, 24);
  const facies = {
    geometry: "inclusion",
    position: 0.5,
    deviation: 0.05,
    width: 0.5,
    materials: [{ mean: 0 }, { mean: 5 }],
  };
  const judge = await judgeBy({ ...site, field: { ...site.field, facies } }, [0, 1]);
  const divided = await judge({ method: "cdfEquation" });
  // One field with the mean and the variance that the two materials have together.
  const field = { mean: 2.5, covariance: { ...site.field.covariance, variance: 1 + 2.5 ** 2 } };
  const merged = await judge({ method: "cdfEquation" }, { field });
  console.table({ divided, merged });
  expect(merged.distance / divided.distance).toBeGreaterThan(3);
});
