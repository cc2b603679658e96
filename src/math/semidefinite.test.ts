import { expect, test } from "vitest";
import { clipEigenvalues, PivotedCholesky } from "./semidefinite.ts";

test("a singular matrix is factored to its rank, largest pivot first", () => {
  const cholesky = new PivotedCholesky(3, 1e-14);
  // The outer product of (1, 0, −2).
  expect(cholesky.factor(Float64Array.of(1, 0, 0, -2, 0, 4))).toBe(0);
  const { rank, order, lower } = cholesky;
  expect([rank, [...order], [lower[0], lower[1], lower[3]]]).toEqual([1, [2, 1, 0], [2, 0, -1]]);
});

test("an indefinite matrix leaves a remainder, even if its diagonal does not show it", () => {
  expect(new PivotedCholesky(2, 1e-14).factor(Float64Array.of(0, 3, 0))).toBe(3);
});

test("clipping keeps the positive part", () => {
  // Its eigenvalues are 3 and −1.
  const matrix = Float64Array.of(1, 2, 1);
  const { lowest, gained } = clipEigenvalues(matrix, 2);
  expect([lowest, ...gained, ...matrix]).toEqual([-1, 0.5, 0.5, 1.5, 1.5, 1.5].map((x) => expect.closeTo(x, 14)));
});
