import { expect, test } from "vitest";
import { coefficientOf, kernelAt, lineCovariance, lineField, lineKernels, lineStructure } from "./line.ts";
import { meyerWindow } from "./meyer.ts";

const kolmogorov = lineKernels({ spectrum: (k) => (k >= 1 ? k ** (-5 / 3) : 0), largestScale: 1, octaves: 40 });
const scaling = (lag: number): number => 27.365533 * lag ** (2 / 3);

test("the squares of Meyer's window add up to 1 over the octaves", () => {
  for (const k of [0.7, 1, 1.9, 37.3])
    expect(Array.from({ length: 9 }, (_, m) => meyerWindow(k / 2 ** m) ** 2).reduce((a, b) => a + b)).toBeCloseTo(
      1,
      12,
    );
});

test("a power law's kernels are odd about ½, and shrink by 2^(−1/3) an octave", () => {
  expect(Math.abs(kernelAt(kolmogorov, 2, 0) - 0.614)).toBeLessThan(2e-4);
  expect(kernelAt(kolmogorov, 2, 1)).toBe(-kernelAt(kolmogorov, 2, 0));
  expect(kernelAt(kolmogorov, 3, 0.2) / kernelAt(kolmogorov, 2, 0.2)).toBeCloseTo(2 ** (-1 / 3), 6);
});

test("forty octaves keep the variance, and the structure function over nine decades", () => {
  for (const x of [0, 0.13, 0.37, 0.5, 0.81]) {
    expect(lineCovariance(kolmogorov, x, x)).toBeGreaterThan(2.975);
    expect(lineCovariance(kolmogorov, x, x)).toBeLessThan(2.995);
  }
  const ratio = (lag: number): number => lineStructure(kolmogorov, 0.37, 0.37 + lag) / scaling(lag);
  expect(Math.abs(ratio(1e-9) - 0.9967)).toBeLessThan(0.002);
  expect(Math.abs(ratio(1e-5) - 1)).toBeLessThan(0.002);
});

test("another spectrum and scale give their own covariance", () => {
  const spectrum = (k: number): number => 2 / (1 + (2 * Math.PI * k) ** 2);
  const kernels = lineKernels({ spectrum, largestScale: 4000, octaves: 24 });
  for (const lag of [0, 0.3, 1, 4]) expect(lineCovariance(kernels, -7.7, lag - 7.7)).toBeCloseTo(Math.exp(-lag), 2);
});

test("samples have the structure function, where indices pass 2^40", () => {
  const [samples, x, lag] = [1500, -5.37, 1e-9];
  let sum = 0;
  for (let seed = 0; seed < samples; seed++) {
    const field = lineField(kolmogorov, seed);
    sum += (field(x + lag) - field(x)) ** 2;
  }
  expect(Math.abs(sum / samples / scaling(lag) - 1)).toBeLessThan(4 * Math.sqrt(2 / samples));
  expect(coefficientOf(1, 2 ** 41 + 5)).not.toBe(coefficientOf(1, 5));
});

test("a value does not depend on what was asked before", () => {
  const field = lineField(kolmogorov, 3);
  const first = field(0.2);
  field(32.2);
  expect(field(0.2)).toBe(first);
});
