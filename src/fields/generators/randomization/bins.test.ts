import { expect, test } from "vitest";
import { logGamma } from "../../../math/gamma.ts";
import { drawLine, valueOnLine } from "../../../testing/lineWaves.ts";
import { type Binning, binsOf, powerLawTail, wavenumberIn } from "./bins.ts";

// E = |k|^(−5/3) for |k| ≥ 1, whose variance is 3 (Kramer, Kurbanmuradov and Sabelfeld 2005).
const [exponent, variance] = [5 / 3, 3];
const kolmogorov = powerLawTail(exponent, 1);
const gammaOfOneLessExponent = Math.exp(logGamma(2 - exponent)) / (1 - exponent);
const J =
  -(2 ** (1 + exponent)) * Math.PI ** (exponent - 1) * gammaOfOneLessExponent * Math.sin((exponent * Math.PI) / 2);
const octaves: Binning = { binning: "geometric", bins: 40, firstEdge: 2, ratio: 2 };
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** The structure function over its power law, by the series of 1 − cos integrated term by term. */
function exactG2(lag: number): number {
  let missing = 0;
  for (let n = 2, term = (2 * Math.PI) ** 2 / 2; n < 30; term *= -((2 * Math.PI) ** 2) / ((n + 1) * (n + 2)), n += 2)
    missing += (term * lag ** (n + 1 - exponent)) / (n + 1 - exponent);
  return 1 - (4 / J) * missing;
}

function incrementMoments(way: Binning, wavesPerBin: number, samples: number, lags: number[]) {
  const bins = binsOf(kolmogorov, way);
  const squares = Array.from({ length: samples }, (_, number) => {
    const waves = drawLine(kolmogorov, bins, wavesPerBin, 1, number);
    const start = valueOnLine(waves, 0);
    return lags.map((lag) => variance * (valueOnLine(waves, lag) - start) ** 2);
  });
  return lags.map((lag, index) => {
    const [second, fourth] = [1, 2].map((power) => mean(squares.map((row) => row[index] ** power)));
    return { G2: second / (J * lag ** (exponent - 1)), G4: fourth / second ** 2 };
  });
}

test.each<Binning>([{ binning: "single" }, { binning: "equalEnergy", bins: 40 }, octaves])(
  "$binning bins hold the whole variance",
  (way) => {
    const total = binsOf(kolmogorov, way).reduce((sum, { energy }) => sum + variance * energy, 0);
    expect(Math.abs(total - 3)).toBeLessThan(1e-12);
  },
);

test("a geometric bin has the integral of the spectrum, and draws between its edges", () => {
  for (const [index, bin] of binsOf(kolmogorov, octaves).slice(0, -1).entries()) {
    const [low, high] = [2 ** index, 2 ** (index + 1)].map((edge) => edge ** (1 - exponent));
    expect(bin.energy / (low - high)).toBeCloseTo(1, 12);
    expect(wavenumberIn(kolmogorov, bin, 0.3) / (low - 0.3 * (low - high)) ** (1 / (1 - exponent))).toBeCloseTo(1, 12);
  }
});

test("bins beyond the end of a spectrum are left out", () => {
  const flat = {
    shareAbove: (wavenumber) => 1 - Math.min(1, wavenumber / 8),
    wavenumberAt: (share) => 8 * (1 - share),
  };
  const bins = binsOf(flat, octaves);
  expect(bins.map(({ energy }) => energy)).toEqual([0.25, 0.25, 0.5]);
  expect(wavenumberIn(flat, bins[2], 0.25)).toBe(5);
});

test("the reference structure function has the known values", () => {
  expect(Math.abs(J - 27.365533)).toBeLessThan(1e-5);
  for (const [lag, value] of [
    [0.001, 0.99978],
    [0.01, 0.99534],
    [0.1, 0.90087],
  ])
    expect(Math.abs(exactG2(lag) - value)).toBeLessThan(1e-5);
});

test("160 waves in octaves give Gaussian increments of the right size down to 1e-9", () => {
  for (const { G2, G4 } of incrementMoments(octaves, 4, 20_000, [1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3])) {
    expect(Math.abs(G2 - 1)).toBeLessThan(0.04);
    expect(Math.abs(G4 - 3)).toBeLessThan(0.2);
  }
});

test("160 waves in one bin are right at long lags, and far from Gaussian at short ones", () => {
  const [long, short] = incrementMoments({ binning: "single" }, 160, 4000, [0.1, 1e-6]);
  expect(Math.abs(long.G2 / exactG2(0.1) - 1)).toBeLessThan(4 * Math.sqrt(2 / 4000));
  expect(short.G4).toBeGreaterThan(10);
});
