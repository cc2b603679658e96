import { expect, test } from "vitest";
import { estimateOf } from "./laws.ts";

function numberOf(mean: number, variance: number, shape) {
  const law = { mean: Float64Array.of(mean), variance: Float64Array.of(variance), shape };
  return estimateOf({ quantity: "discharge", side: "east" }, [law], 3).distribution;
}

test("normal and lognormal laws have their tabled chances", () => {
  const normal = numberOf(2, 4, "normal");
  expect(normal.cdf(4)).toBeCloseTo(0.841344746, 8);
  expect(normal.quantile(0.975)).toBeCloseTo(2 + 2 * 1.959963985, 7);
  expect([normal.cdf(-1e6), normal.cdf(1e6), normal.never]).toEqual([0, 1, 0]);
  const lognormal = numberOf(Math.exp(0.5), Math.E * (Math.E - 1), "lognormal");
  expect(lognormal.cdf(Math.E)).toBeCloseTo(0.841344746, 8);
  expect(lognormal.quantile(0.5)).toBeCloseTo(1, 8);
  expect(lognormal.cdf(-1)).toBe(0);
});

test("a law without variance is a step", () => {
  const { cdf, quantile } = numberOf(2, 0, "normal");
  expect([cdf(1.9), cdf(2), quantile(0.05)]).toEqual([0, 1, 2]);
});

test("a table may jump, and may leave a share without a value", () => {
  const table = { levels: Float64Array.of(0, 1, 1, 3), chances: Float32Array.of(0, 0.25, 0.5, 0.75) };
  const { cdf, quantile, never, count } = numberOf(1, 1, { table });
  expect([-1, 0.5, 1, 2, 9].map(cdf)).toEqual([0, 0.125, 0.5, 0.625, 0.75]);
  expect([0, 0.125, 0.4, 0.625, 0.9].map(quantile)).toEqual([0, 0.5, 1, 2, Infinity]);
  expect(never / count).toBe(0.25);
});
