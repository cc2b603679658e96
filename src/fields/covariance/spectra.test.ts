import { describe, expect, test } from "vitest";
import { correlationOf, covarianceSchema } from "./covariance.ts";
import { stationaryModels } from "./models.ts";
import { gaussIntegral } from "./shares.ts";
import { radialSpectrumOf, spectralDensityOf } from "./spectra.ts";

const parsed = (options) => covarianceSchema.parse({ length: 1, ...options });

function besselJ0(x) {
  const nodes = Math.ceil(x / 3) + 10;
  let sum = 0;
  for (let node = 0.5; node < nodes; node++) sum += Math.cos(x * Math.sin((Math.PI * node) / (2 * nodes)));
  return sum / nodes;
}

/** The mean of cos(k·h) over the directions of k. */
const meanWave = [Math.cos, besselJ0, (x) => Math.sin(x) / x];

describe.each([
  ...stationaryModels.filter(({ isRadial }) => isRadial).map(({ name }) => ({ model: name })),
  { model: "matern", smoothness: 0.1 },
  { model: "matern", smoothness: 20 },
  { model: "fractal", exponent: 1.1 },
  { model: "fractal", exponent: 2 },
  { model: "fractal", exponent: 2.9 },
])("%o", (options) => {
  const covariance = parsed(options);

  test.each([1, 2, 3])("the spectrum in %i dimensions transforms back to ρ", (dimensions) => {
    const { energy } = radialSpectrumOf(covariance, dimensions);
    for (const h of [0.4, 0.7, 1.6]) {
      // A smooth window ends the integral, and the panels meet at the spectra's edges.
      const wave = (k) => energy(k) * meanWave[dimensions - 1](k * h) * Math.exp(-((k / 200) ** 8));
      let sum = 0;
      for (let k = 0, step = Math.PI / 64; k < 300; k += step) {
        if (k > 7) step = 1;
        sum += gaussIntegral(wave, k, k + step);
      }
      expect(Math.abs(sum - correlationOf(covariance)(h, 0))).toBeLessThan(2e-5);
    }
  });

  test.each([1, 2, 3])("in %i dimensions the shares add up to 1, and the quantiles invert them", (dimensions) => {
    const { shareBelow, shareAbove, quantile, upperQuantile } = radialSpectrumOf(covariance, dimensions);
    for (const k of [0, 0.3, 4, 7, 1e3, 1e9, Infinity]) expect(shareBelow(k) + shareAbove(k)).toBeCloseTo(1, 8);
    for (const share of [1e-9, 0.01, 0.3, 0.5, 0.9]) {
      expect(shareBelow(quantile(share)) / share).toBeCloseTo(1, 5);
      expect(shareAbove(upperQuantile(share)) / share).toBeCloseTo(1, 5);
    }
  });
});

test("tails keep their relative accuracy", () => {
  const [exponential, gaussian] = ["exponential", "gaussian"].map((model) => radialSpectrumOf(parsed({ model }), 2));
  const fractal = radialSpectrumOf(parsed({ model: "fractal" }), 3);
  for (const share of [0.4, 1e-3, 1e-8, 1e-30]) {
    expect(exponential.upperQuantile(share) / Math.sqrt(share ** -2 - 1)).toBeCloseTo(1, 10);
    expect(gaussian.upperQuantile(share) / Math.sqrt(-4 * Math.log(share))).toBeCloseTo(1, 10);
    expect(fractal.upperQuantile(share) / (2 * Math.PI * share ** -1.5)).toBeCloseTo(1, 10);
  }
  expect([gaussian.quantile(0), gaussian.quantile(1)]).toEqual([0, Infinity]);
  expect(fractal.quantile(0)).toBeCloseTo(2 * Math.PI, 12);
});

test("the separable exponential is a product of Cauchy densities", () => {
  const covariance = parsed({ model: "separableExponential" });
  expect(spectralDensityOf(covariance, 2)(1, -2)).toBeCloseTo(1 / (10 * Math.PI ** 2), 14);
  expect(radialSpectrumOf(covariance, 1).quantile(0.3)).toBeCloseTo(Math.tan(0.15 * Math.PI), 12);
  expect(() => radialSpectrumOf(covariance, 2)).toThrow(/not radial/);
});
