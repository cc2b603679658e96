import { symmetricRows } from "../../../math/eigen/dense.ts";
import { cellCount, cellNumbered, type Grid, mapAxes, spacing } from "../../../math/grid.ts";
import { toeplitzProduct } from "../../../math/toeplitz.ts";
import { coordinates } from "../../../math/vectors.ts";
import { pairCorrelationOf } from "../../covariance/between.ts";
import { type Covariance, isStationary } from "../../covariance/covariance.ts";
import { latticeOf, smallestTorus } from "../../covariance/lattice.ts";

/** An entry of a matrix over the cells. */
export type Entry = (first: number, second: number) => number;
export type Product = (map: Float64Array) => Float64Array;

/** Without the variance and the nugget. */
export function cellCorrelation(grid: Grid, covariance: Covariance): Entry {
  const [between, widths] = [pairCorrelationOf(covariance), spacing(grid)];
  const centres = Array.from({ length: cellCount(grid) }, (_, cell) =>
    mapAxes(cellNumbered(grid, cell), (index, axis) => (index + 0.5) * widths[axis]),
  );
  return (first, second) => between(centres[first], centres[second]);
}

export function cellCovariance(grid: Grid, covariance: Covariance): Entry {
  const [correlation, { variance, nugget }] = [cellCorrelation(grid, covariance), covariance];
  return (first, second) => variance * correlation(first, second) + (first === second ? nugget : 0);
}

export function diagonalOf(entry: Entry, cells: number): Float64Array {
  return new Float64Array(cells).map((_, cell) => entry(cell, cell));
}

/** Multiplies by the matrix of `cellCorrelation`: by FFT if the model is stationary, and otherwise entry by entry. */
export function correlationProduct(grid: Grid, covariance: Covariance): Product {
  if (!isStationary(covariance)) {
    const rows = symmetricRows(cellCount(grid), cellCorrelation(grid, covariance));
    return (map) => coordinates(map, rows);
  }
  const lattice = latticeOf(grid, covariance);
  const correlate = toeplitzProduct(lattice.kernel, grid.cells, smallestTorus(lattice, 1e-16));
  return (map) => {
    const product = map.slice();
    correlate(product);
    return product;
  };
}
