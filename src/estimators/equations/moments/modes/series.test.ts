import { expect, test } from "vitest";
import { Algebra } from "./series.ts";

const slopes = [0.3, -0.2, 0.4];
const sumOfPowers = (power: number, count = slopes.length) =>
  slopes.slice(0, count).reduce((sum, slope) => sum + slope ** power, 0);

/** e^(Σ slope × ξ), as the square of its root, so that products are tested too. */
function exponential(algebra: Algebra) {
  const half = algebra.constant(0);
  half.set(
    slopes.map((slope) => slope / 2),
    1,
  );
  const root = algebra.compose([1, 1, 1, 1], half, algebra.constant(0));
  return algebra.multiply(root, root, algebra.constant(0));
}

test.each([3, 9 / 5])("an exponential has its moments to σ⁴, with a kurtosis of %f", (kurtosis) => {
  const algebra = new Algebra({ modes: 3, paired: 3, kurtosis }, 3);
  const [variance, fourthCumulant] = [sumOfPowers(2), (kurtosis - 3) * sumOfPowers(4)];
  expect(algebra.mean(exponential(algebra))).toBeCloseTo(1 + variance / 2, 14);
  expect(algebra.variance(exponential(algebra))).toBeCloseTo(
    variance + 1.5 * variance ** 2 + (7 / 12) * fourthCumulant,
    14,
  );
});

test("modes that are not paired still count in the mean and the first-order variance", () => {
  const algebra = new Algebra({ modes: 3, paired: 2, kurtosis: 3 }, 3);
  expect(algebra.mean(exponential(algebra))).toBeCloseTo(1 + sumOfPowers(2) / 2, 14);
  expect(algebra.variance(exponential(algebra))).toBeCloseTo(sumOfPowers(2) + 1.5 * sumOfPowers(2, 2) ** 2, 14);
});
