import { expect, test } from "vitest";
import { largestGap } from "../testing/devices.ts";
import { BandedCholesky } from "./banded.ts";
import { NotPositiveDefiniteError } from "./cholesky.ts";

test.each([0, 1, 4, 12])("a matrix of band %i, factored in runs, gives back what it multiplied", (band) => {
  const n = 11;
  const [matrix, product] = [new BandedCholesky(n, band), new Float64Array(n)];
  const x = product.map((_, i) => Math.cos(i));
  for (let i = 0; i < n; i++) {
    for (let j = Math.max(0, i - band); j <= i; j++) {
      const entry = i === j ? 2 * n : Math.sin(7 * i + j);
      matrix.add(j, i, entry);
      product[i] += entry * x[j];
      if (j < i) product[j] += entry * x[i];
    }
  }
  expect(largestGap(matrix.factor(0, 4).factor(4, 99).solve(product), x)).toBeLessThan(1e-14);
});

test("a singular matrix is refused", () => {
  const matrix = new BandedCholesky(2, 1);
  for (const [i, j] of [
    [0, 0],
    [1, 0],
    [1, 1],
  ])
    matrix.add(i, j, 4);
  expect(() => matrix.factor()).toThrow(NotPositiveDefiniteError);
});
