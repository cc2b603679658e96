import { expect, test } from "vitest";
import { quickNormalQuantile } from "../../math/normal.ts";
import { hash, unitOf } from "../../math/sampling/hash.ts";
import { EvidenceTally, semivariance } from "./tallies.ts";
import { verdictOf } from "./verdict.ts";

const provenance = { title: "Noise", setUpSeconds: 0, secondsPerSample: 0 };

/** Of independent values, in which each of five pairs is a lag of its own. */
function whiteNoise(seed: number, samples: number, valueAt = quickNormalQuantile, points = 10) {
  const lags = [0, 1, 2, 3, 4];
  const tally = new EvidenceTally([{ direction: "x", lags, target: lags.map(() => 1) }]);
  for (let sample = 0; sample < samples; sample++) {
    const values = Array.from({ length: points }, (_, point) => valueAt(unitOf(hash(seed, sample, point))));
    tally.add(values, [lags.map((lag) => semivariance(values, [2 * lag, 2 * lag + 1]))]);
  }
  return tally.evidence(provenance);
}

test("standard errors are those of chi-squared laws", () => {
  const { variograms, lostVariance } = whiteNoise(1, 20_000);
  for (const error of variograms[0].standardError) expect(error / Math.sqrt(2 / 20_000)).toBeCloseTo(1, 1);
  expect(lostVariance.standardError / Math.sqrt(2 / 200_000)).toBeCloseTo(1, 1);
});

test("the histogram has the shape of the values' law", () => {
  const { histogram } = whiteNoise(1, 10_000);
  for (const [bin, share] of histogram.target.entries())
    expect(Math.abs(histogram.shares[bin] - share)).toBeLessThan(4 * Math.sqrt(share / 100_000));
  expect(whiteNoise(1, 10_000, (unit) => 5 + unit).histogram.kurtosis).toBeCloseTo(1.8, 1);
  expect(whiteNoise(1, 10_000, Math.sqrt).histogram.skewness).toBeCloseTo((-2 * Math.SQRT2) / 5, 1);
});

test("false alarms come at the nominal rate, even where each figure is one square", () => {
  const [runs, rate] = [2000, 0.05];
  let alarms = 0;
  for (let seed = 0; seed < runs; seed++) alarms += Number(verdictOf(whiteNoise(seed, 100), rate).finding !== "agrees");
  expect(Math.abs(alarms - runs * rate)).toBeLessThan(3 * Math.sqrt(runs * rate));
});

test("a verdict tells a small fault from a large one, and waits for samples", () => {
  const scaled = (variance: number, samples: number) =>
    verdictOf(whiteNoise(1, samples, (unit) => Math.sqrt(variance) * quickNormalQuantile(unit), 4000));
  expect(scaled(0.98, 100)).toMatchObject({ finding: "close", text: expect.stringContaining("too low") });
  expect(scaled(1.2, 20)).toMatchObject({ finding: "differs", text: expect.stringContaining("too high") });
  expect(scaled(0, 20).finding).toBe("differs");
  expect(scaled(9, 19).finding).toBe("undecided");
});
