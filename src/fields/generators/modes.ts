import { probe } from "../../math/eigen/basis.ts";
import { leadingEigenpairs } from "../../math/eigen/leading.ts";
import { cellCount, cellNumbered, type Grid } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { parityClasses } from "../../math/parity.ts";
import type { Kernel } from "../../math/realFft.ts";
import { toeplitzProduct } from "../../math/toeplitz.ts";
import { dot, scale } from "../../math/vectors.ts";
import type { Covariance } from "../covariance/covariance.ts";
import { type Lattice, latticeOf, smallestTorus } from "../covariance/lattice.ts";

/** A Karhunen–Loève expansion over the cell centres. */
export interface Modes {
  /** In descending order, and never negative. */
  eigenvalues: Float64Array;
  /** At `[mode * cells + cell]`. Orthonormal, though only nearly so where they are functions read at the centres. */
  vectors: Float64Array;
  /** The share of the total variance that these modes hold. */
  keptVariance: number;
  /** The largest error of their covariance between two cells, over the largest variance. */
  covarianceError?: number;
  /** Likewise, the part that comes from taking correlated weights to be independent. */
  bias?: number;
}

const negligibleCorrelation = 1e-16;

/** Of a stationary model's matrix over the cells. Throws if the eigenvectors do not converge. */
export function leadingModes(grid: Grid, covariance: Covariance, count: number): Modes {
  const cells = cellCount(grid);
  const lattice = latticeOf(grid, covariance);
  const { kernel, shift, spread } = withoutWhiteNoise(lattice);
  const multiplyMap = toeplitzProduct(kernel, grid.cells, smallestTorus(lattice, negligibleCorrelation * spread));
  const classes = parityClasses(grid.cells, kernel.mirrored);

  const map = new Float64Array(cells);
  const multiply = (parts: Float64Array[]): Float64Array[] => {
    map.fill(0);
    for (const [block, part] of parts.entries()) classes[block].addTo(map, part);
    multiplyMap(map);
    return classes.map((parity) => parity.partOf(map));
  };
  const pairs = leadingEigenpairs({ sizes: classes.map(({ size }) => size), multiply }, count);

  const vectors = new Float64Array(count * cells);
  const corner = cornerWeights(grid);
  pairs.forEach(({ block, vector }, mode) => {
    const target = vectors.subarray(mode * cells, (mode + 1) * cells);
    classes[block].addTo(target, vector);
    if (dot(target, corner) < 0) scale(target, -1);
  });

  const { variance, nugget } = covariance;
  const eigenvalues = Float64Array.from(
    pairs,
    ({ value }) => variance * (shift + spread * Math.max(0, value)) + nugget,
  );
  const kept = sumOf(eigenvalues);
  const trace = cells * (variance + nugget);
  return { eigenvalues, vectors, keptVariance: trace > 0 ? Math.min(1, kept / trace) : 1 };
}

/**
 * Writes the correlation matrix as shift·I + spread·K, with K still positive semi-definite by Gershgorin's theorem.
 * With a length far below a cell, the modes would otherwise be lost in the rounding of the diagonal.
 */
function withoutWhiteNoise({ cells, kernel }: Lattice): { kernel: Kernel; shift: number; spread: number } {
  const [nx, ny, nz = 1] = cells;
  let offDiagonal = 0;
  // Over half the lags, since the others are their opposites.
  for (let k = 0; k < nz; k++) {
    for (let j = k === 0 ? 0 : 1 - ny; j < ny && offDiagonal < 1; j++) {
      for (let i = j === 0 && k === 0 ? 1 : 1 - nx; i < nx; i++) offDiagonal += 2 * Math.abs(kernel.at(i, j, k));
    }
  }
  const spread = Math.min(1, Math.max(offDiagonal, 1e-100));
  // Only lags inside the grid enter a product; the others could be far larger than the spread.
  const at = (i: number, j: number, k = 0): number => {
    if (Math.abs(i) >= nx || j >= ny || k >= nz) return 0;
    return i === 0 && j === 0 && k === 0 ? 1 : kernel.at(i, j, k) / spread;
  };
  return { kernel: { ...kernel, at }, shift: 1 - spread, spread };
}

/**
 * A mode's sign makes its sum with these weights positive. They gather at the first corner, which a mode's nodal
 * lines seldom cross as the length changes; they are lopsided and a little noisy, so that no symmetry cancels the sum.
 */
export function cornerWeights(grid: Grid): Float64Array {
  return probe(0, cellCount(grid)).map((noise, cell) => {
    const [i, j, k = 0] = cellNumbered(grid, cell);
    return 0.5 ** i * 0.3 ** j * 0.4 ** k + 1e-7 * noise;
  });
}
