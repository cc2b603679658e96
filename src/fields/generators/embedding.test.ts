import fc from "fast-check";
import { expect, test } from "vitest";
import { nextFftSize } from "../../math/fft.ts";
import { anyCovariance, anyGrid, covarianceAtLag, gridOf } from "../../testing/covariances.ts";
import { covarianceSchema } from "../covariance/covariance.ts";
import { embed } from "./embedding.ts";
import { nestedEmbeddings } from "./nestedEmbeddings.ts";
import { acceptedClippedShare, leadingWaves, waveIndex } from "./spectrum.ts";

/** Inverts the spectrum by plain sums, and compares it with the covariance at every lag inside the grid. */
function expectCovariance(grid, covariance, { size, eigenvalues, clippedShare }) {
  const [[nx, ny, nz = 1], [width, height, depth = 1]] = [grid.cells, size];
  expect(eigenvalues.length).toBe((width / 2 + 1) * height * depth);
  expect(eigenvalues.every((eigenvalue) => eigenvalue >= 0)).toBe(true);

  const exact = covarianceAtLag(grid, covariance);
  let worst = 0;
  for (let k = 1 - nz; k < nz; k++) {
    for (let j = 1 - ny; j < ny; j++) {
      const turns = Array.from(
        { length: height * depth },
        (_, at) => (at * j) / height + (Math.floor(at / height) * k) / depth,
      );
      const [cosines, sines] = [Math.cos, Math.sin].map((part) => turns.map((turn) => part(2 * Math.PI * (turn % 1))));
      const row = new Float64Array(nx);
      for (let kx = 0; kx <= width / 2; kx++) {
        let [re, im] = [0, 0];
        for (let at = 0; at < turns.length; at++) {
          re += eigenvalues[kx * turns.length + at] * cosines[at];
          im += eigenvalues[kx * turns.length + at] * sines[at];
        }
        const weight = (kx === 0 || kx === width / 2 ? 1 : 2) / (width * height * depth);
        for (let i = 0; i < nx; i++) {
          const angle = (2 * Math.PI * kx * i) / width;
          row[i] += weight * (re * Math.cos(angle) - im * Math.sin(angle));
        }
      }
      for (let i = 0; i < nx; i++) worst = Math.max(worst, Math.abs(row[i] - exact(i, j, k)));
    }
  }
  // Clipping adds exactly its share at lag zero, and no more elsewhere.
  expect(Math.abs(worst - clippedShare * exact(0, 0))).toBeLessThanOrEqual(2e-10 * exact(0, 0));
}

function checkedEmbedding(grid, options) {
  const covariance = covarianceSchema.parse(options);
  const embedding = embed(grid, covariance);
  const allowed = grid.cells.map((count, axis) =>
    axis === 2 && count === 1 ? 1 : nextFftSize(Math.max(count, embedding.size[axis])),
  );
  expect(embedding.size).toEqual(allowed);
  expectCovariance(grid, covariance, embedding);
  return embedding;
}

test.each([
  { axes: 2, cells: 20, longest: 2, numRuns: 200 },
  { axes: 3, cells: 6, longest: 0.7, numRuns: 60 },
])("the spectrum gives back the covariance at every lag, with $axes axes", ({ axes, cells, longest, numRuns }) => {
  fc.assert(
    fc.property(anyGrid(cells, axes), anyCovariance(0.02, longest, axes), (grid, covariance) => {
      expect(checkedEmbedding(grid, covariance).clippedShare).toBeLessThanOrEqual(acceptedClippedShare);
    }),
    { seed: 1, numRuns },
  );
});

test.each([
  [{ model: "exponential", length: 0.1 }, [256, 256]],
  [{ model: "gaussian", length: 0.1 }, [192, 192]],
  [{ model: "spherical", length: [0.5, 0.1] }, [192, 144]],
  [{ model: "separableExponential", length: 50 }, [256, 256]],
  [{ model: "exponential", length: 0.5, variance: 0, nugget: 2 }, [128, 128]],
  [{ model: "exponential", length: 0.5, variance: 0 }, [128, 128]],
])("%o on 128² cells takes %j", (options, size) => {
  expect(checkedEmbedding(gridOf([128, 128]), options).size).toEqual(size);
});

test.each([
  { model: "exponential", length: 6 },
  { model: "exponential", length: 600 },
  { model: "exponential", length: [8, 0.5] },
  { model: "spherical", length: [9, 4], angle: 30 },
  { model: "matern", length: 3 },
  { model: "separableExponential", length: 4, angle: 30 },
])("the long correlation %o needs little padding", (options) => {
  const { size, clippedShare } = checkedEmbedding(gridOf([30, 20], [3, 2]), options);
  expect(clippedShare).toBeLessThanOrEqual(acceptedClippedShare);
  expect(size[0] * size[1]).toBeLessThan(30 * 600);
});

test.each([
  [1, 1],
  [40, 1],
  [1, 40],
])("an axis of one cell takes size 2, on %i×%i cells", (...cells) => {
  const { size } = checkedEmbedding(gridOf(cells), { model: "gaussian", length: [2, 1], angle: 20, nugget: 0.1 });
  expect(size.map((period) => period === 2)).toEqual(cells.map((count) => count === 1));
});

test.each([
  ["powerLaw", acceptedClippedShare],
  ["fractal", acceptedClippedShare],
  ["triangular", 1e-3],
  ["lowPass", 1e-3],
])("%s is embedded at every lag, negative ρ included, to within %f", (model, share) => {
  const { clippedShare } = checkedEmbedding(gridOf([24, 16]), { model, length: [0.2, 0.1], angle: 30 });
  expect(clippedShare).toBeLessThanOrEqual(share);
});

test("growth stops at a limit, and what is clipped is reported", () => {
  const { size, clippedShare } = checkedEmbedding(gridOf([64, 64]), { model: "gaussian", length: 8 });
  expect(clippedShare).toBeGreaterThan(acceptedClippedShare);
  expect(size[0] * size[1]).toBeLessThanOrEqual(2 ** 20);
});

test("a grid whose smallest embedding is over the limit is refused by name", () => {
  const covariance = covarianceSchema.parse({ model: "exponential", length: 0.1 });
  expect(() => embed(gridOf([1440, 1440]), covariance)).toThrow(/grid\.cells.*2916 × 2916/);
  expect(() => embed(gridOf([130, 130, 120]), covariance)).toThrow(/grid\.cells.*288 × 288 × 256/);
});

test.each([
  [[64, 64, 64], [1, 1, 1], 0.1, [128, 128, 128]],
  [
    [128, 64, 16],
    [2000, 1000, 20],
    [300, 100, 2],
    [256, 128, 32],
  ],
])("a block of %j cells needs no more than doubling", (cells, extent, length, size) => {
  const embedding = embed(gridOf(cells, extent), covarianceSchema.parse({ model: "exponential", length }));
  expect([embedding.size, embedding.clippedShare]).toEqual([size, 0]);
});

test.each([
  [[8, 8, 8], 1],
  [
    [9, 6, 4],
    [2, 1, 0.5],
  ],
  [[12, 1, 8], 2],
])("the exponential on %j cells, of length %j, is exact where doubling is not", (cells, length) => {
  const { size, clippedShare } = checkedEmbedding(gridOf(cells), { model: "exponential", length, angle: 20 });
  expect(clippedShare).toBeLessThanOrEqual(acceptedClippedShare);
  expect(size[0]).toBeGreaterThan(nextFftSize(2 * cells[0]));
});

test("what is clipped in a block is reported", () => {
  const { clippedShare } = checkedEmbedding(gridOf([4, 3, 12]), { model: "gaussian", length: [2, 2, 8] });
  expect(clippedShare).toBeGreaterThan(acceptedClippedShare);
});

const tilted = covarianceSchema.parse({ model: "exponential", length: [0.3, 0.1, 0.2], angle: 30, nugget: 0.1 });

test("each nested level has the covariance of its own cells", () => {
  const grids = [
    [12, 8, 8],
    [6, 4, 4],
    [3, 4, 2],
  ].map((cells) => gridOf(cells));
  for (const [level, embedding] of nestedEmbeddings(grids, tilted).entries())
    expectCovariance(grids[level], tilted, embedding);
});

test("the leading waves are those of the largest eigenvalues", () => {
  const embedding = embed(gridOf([24, 20, 12]), tilted);
  const indices = leadingWaves(embedding).map(({ kx, ky, kz }) => waveIndex(embedding.size, kx, ky, kz));
  const largest = embedding.eigenvalues.toSorted().toReversed().slice(0, new Set(indices).size);
  expect([...new Set(indices)].map((index) => embedding.eigenvalues[index])).toEqual([...largest]);
  expect(largest.length).toBe(129);
});
