import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { cellCount } from "../../math/grid.ts";
import { anyCovariance, anyGrid, covarianceMatrix, gridOf } from "../../testing/covariances.ts";
import { covarianceSchema } from "../covariance/covariance.ts";
import { leadingModes } from "./modes.ts";

const modesOf = (grid, options, count) => leadingModes(grid, covarianceSchema.parse(options), count);
const largestGap = (a, b) => a.reduce((worst, value, k) => Math.max(worst, Math.abs(value - b[k])), 0);

function expectDenseAgreement(grid, options, count) {
  const matrix = covarianceMatrix(grid, covarianceSchema.parse(options));
  const exact = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.toReversed();

  const { eigenvalues, vectors, keptVariance } = modesOf(grid, options, count);
  expect([...eigenvalues]).toEqual([...eigenvalues].sort((a, b) => b - a));
  expect(largestGap(exact.slice(0, count), eigenvalues)).toBeLessThan(1e-10 * exact[0]);
  expect(keptVariance).toBeCloseTo(exact.slice(0, count).reduce((a, b) => a + b) / matrix.trace(), 10);
  const rows = Matrix.from1DArray(count, matrix.rows, vectors);
  expect(rows.mmul(rows.transpose()).sub(Matrix.eye(count)).abs().max()).toBeLessThan(1e-10);
  const residuals = rows.mmul(matrix).sub(rows.clone().mulColumnVector([...eigenvalues]));
  expect(residuals.abs().max()).toBeLessThan(1e-10 * exact[0]);
}

test.each([
  { axes: 2, cells: 11, numRuns: 200 },
  { axes: 3, cells: 5, numRuns: 80 },
])("the modes are those of a dense solver, with $axes axes", ({ axes, cells, numRuns }) => {
  const share = fc.integer({ min: 1, max: 10 });
  fc.assert(
    fc.property(anyGrid(cells, axes), anyCovariance(0.005, 20, axes), share, (grid, covariance, tenths) => {
      expectDenseAgreement(grid, covariance, Math.ceil((cellCount(grid) * tenths) / 10));
    }),
    { seed: 1, numRuns },
  );
});

test.each(["exponential", "separableExponential"])(
  "a cube's threefold and sixfold eigenvalues are all found: %s",
  (model) => {
    expectDenseAgreement(gridOf([6, 6, 6]), { model, length: 0.3 }, 40);
    const [modes, nudged] = [1, 1 + 2 ** -50].map((height) =>
      modesOf(gridOf([8, 8, 8], [1, 1, height]), { model, length: 0.3 }, 30),
    );
    expect(largestGap(nudged.vectors, modes.vectors)).toBeLessThan(1e-7);
  },
);

const hardSpectra = [
  ["pairs on a square", { model: "exponential", length: 0.3 }],
  ["pairs of one parity", { model: "separableExponential", length: 0.3 }],
  ["pairs from a smooth product", { model: "gaussian", length: 0.2, nugget: 0.5 }],
  ["independent rows", { model: "spherical", length: [0.5, 0.01] }],
  ["independent diagonals", { model: "spherical", length: [0.4, 0.01], angle: 45 }],
  ["a length below a cell", { model: "exponential", length: 0.004 }],
  ["white noise", { model: "spherical", length: 0.01 }],
];

test.each([
  ...hardSpectra,
  ["a low rank", { model: "gaussian", length: 3 }],
  ["a nugget alone", { model: "exponential", length: 0.3, variance: 0, nugget: 2 }],
])("no repeated eigenvalue is missed with %s", (_, options) => {
  expectDenseAgreement(gridOf([16, 16]), options, 45);
});

test.each(hardSpectra)("neither the last bits nor the count change the modes, with %s", (_, options) => {
  const { vectors } = modesOf(gridOf([24, 24]), options, 60);
  for (const count of [2, 7, 30, 60]) {
    const nudged = modesOf(gridOf([24, 24], [1 + 2 ** -50, 1]), options, count);
    expect(largestGap(nudged.vectors, vectors)).toBeLessThan(1e-7);
  }
});

test("the first modes keep their signs as the length grows", () => {
  const at = (length) => modesOf(gridOf([24, 12], [2.3, 1]), { model: "exponential", length }, 3).vectors;
  for (let length = 0.1; length < 1; length *= 1.1) expect(largestGap(at(length), at(1.1 * length))).toBeLessThan(0.01);
});

/** The eigenvalues of the matrix r^|i − j|: its spectral density at the roots of a phase condition. */
function markovEigenvalues(n, r) {
  return Array.from({ length: n }, (_, k) => {
    let [low, high] = [0, Math.PI];
    for (let halving = 0; halving < 60; halving++) {
      const angle = (low + high) / 2;
      const phase = (n + 1) * angle + 2 * Math.atan2(r * Math.sin(angle), 1 - r * Math.cos(angle));
      if (phase < (k + 1) * Math.PI) low = angle;
      else high = angle;
    }
    return (1 - r * r) / (1 - 2 * r * Math.cos(low) + r * r);
  });
}

test.each([0.003, 0.02, 0.3])("the separable exponential of length %f has its closed form on 64² cells", (length) => {
  const line = markovEigenvalues(64, Math.exp(-1 / (64 * length)));
  const exact = line.flatMap((a) => line.map((b) => 2 * a * b + 0.1)).sort((a, b) => b - a);
  const options = { model: "separableExponential", length, variance: 2, nugget: 0.1 };
  const ratios = modesOf(gridOf([64, 64]), options, 80).eigenvalues.map((value, k) => value / exact[k]);
  expect(largestGap(ratios, new Array(80).fill(1))).toBeLessThan(1e-11);
});

test("a field with no variance loses none", () => {
  const { eigenvalues, keptVariance } = modesOf(gridOf([4, 3]), { model: "gaussian", length: 1, variance: 0 }, 2);
  expect([...eigenvalues, keptVariance]).toEqual([0, 0, 1]);
});
