import { expect, test } from "vitest";
import { drawScatter } from "./drawScatter.ts";

const scenario = {
  grid: { cells: [2, 1], size: [20, 10] },
  field: { mean: [1, 7], covariance: { model: "exponential", variance: 4, length: 10 } },
} as never;
const points = [
  [5, 5],
  [15, 5],
];

test("points take their cell's mean, and the model's covariance", () => {
  const { sample } = drawScatter(scenario, { points });
  const products = Array.from({ length: 4000 }, (_, number) => sample(number)).map(([a, b]) => (a - 1) * (b - 7));
  const covariance = products.reduce((sum, product) => sum + product) / 4000;
  expect(Math.abs(covariance - 4 / Math.E)).toBeLessThan(4 * 4 * Math.sqrt((1 + Math.E ** -2) / 4000));
});

test("bad input is refused by name", () => {
  expect(() => drawScatter(scenario, { points: [[1, 2, 3]] })).toThrow(/points\[0\]: must be .* every axis/);
  expect(() => drawScatter(scenario, { points, bound: 0 })).toThrow(/bound: must be from 1 to 10/);
  expect(() => drawScatter(scenario, { points }).ensemble({ samples: 1, trials: 1 })).toThrow(/samples: must be/);
});
