import { expect, test } from "vitest";
import { largest } from "../../testing/devices.ts";
import { ensembleOf } from "./ensemble.ts";
import { drawMethods } from "./options.ts";
import { ScatteredField } from "./scatter.ts";
import { meshPoints, randomPoints, testRegion, testScatter } from "./subjects.ts";

const options = { bound: 5, window: 40, method: "inverse", seed: 1 } as const;

test.each([
  ["whiteNoise", 0.247, 0.02],
  ["wiener", 0.0401, 0.25],
  ["brown", 0.0376, 0.25],
  ["shinozuka", 0.0614, 0.25],
] as const)("100 trials of 2,000 samples of %s err as Wishart's law says", (name, expected, tolerance) => {
  const scatter = testScatter(name, meshPoints(testRegion(11), 11));
  const field = new ScatteredField(scatter, options);
  const { difference, determinant } = ensembleOf(field, { samples: 2000, trials: 100 }).stages.at(-1);
  expect(Math.abs(Math.hypot(difference.mean, difference.deviation) / expected - 1)).toBeLessThan(tolerance);
  expect(Math.abs(determinant.mean - 0.02455)).toBeLessThan(0.004);
});

test("the loop and the inverse CDF give one law, at the joint start and after it", () => {
  const count = 20_000;
  const [first, second] = drawMethods.map((method, seed) => {
    const scatter = testScatter("brown", meshPoints(testRegion(3), 3));
    const field = new ScatteredField(scatter, { bound: 1.3, window: 40, method, seed });
    return Array.from({ length: count }, (_, sample) => field.draw(sample));
  });
  for (const statistic of [(x) => x[0], (x) => x[8], (x) => x[4], (x) => x[1] - x[4], (x) => x[5] * x[6]]) {
    const merged = [...first.map((x) => [statistic(x), 1]), ...second.map((x) => [statistic(x), -1])];
    let lead = 0;
    const distance = largest(merged.sort(([a], [b]) => a - b).map(([, side]) => (lead += side))) / count;
    // Kolmogorov and Smirnov's test, at 0.1%.
    expect(distance).toBeLessThan(1.95 * Math.sqrt(2 / count));
  }
});

test("more points than one window keep their covariance, and coincident ones share a value", () => {
  const points = randomPoints(testRegion(20), 520);
  const field = new ScatteredField(testScatter("brown", [...points, points[7]]), options);
  expect(field.nodes).toHaveLength(520);
  expect(field.departures.covarianceError).toBeGreaterThan(0);
  expect(field.departures.covarianceError).toBeLessThan(0.005);
  const samples = Array.from({ length: 400 }, (_, sample) => field.draw(sample));
  expect(samples[0][520]).toBe(samples[0][7]);
  // Half the mean squared increment of a Brownian field is half the distance.
  for (const point of [0, 200, 519]) {
    const distance = Math.hypot(points[point][0] - points[1][0], points[point][1] - points[1][1]);
    const squares = samples.reduce((sum, values) => sum + (values[point] - values[1]) ** 2, 0) / 400;
    expect(Math.abs(squares / distance - 1)).toBeLessThan(4 * Math.sqrt(2 / 400));
  }
});
