import { nextFftSize } from "../../math/fft.ts";
import { type Cells, type Grid, mapAxes, type Point, spacing } from "../../math/grid.ts";
import type { Kernel } from "../../math/realFft.ts";
import { type Covariance, lengthsOf, modelOf, orient } from "./covariance.ts";
import { type Correlation, radial, rangeAt } from "./model.ts";

/** A correlation as the cell centres of a grid see it. Along an axis of one cell, every lag is zero. */
export interface Lattice {
  cells: Cells;
  /** ρ at a lag in cells. */
  kernel: Kernel;
  /** ρ at a rotated and scaled lag. */
  correlation: Correlation;
  /** Turns a function of the rotated and scaled lag into one of the lag in cells. */
  inCells(correlation: Correlation): Correlation;
  /** How many cells along each axis the lags of one length span; 0 on an axis of one cell. */
  cellsPerLength: Point;
}

export function latticeOf(grid: Grid, covariance: Covariance): Lattice {
  const { cells } = grid;
  const model = modelOf(covariance);
  const correlation = model.correlation(covariance);
  const step = mapAxes(spacing(grid), (width, axis) => (cells[axis] > 1 ? width : 0));
  const inCells = (scaled: Correlation): Correlation => {
    const oriented = orient(scaled, covariance);
    const [dx, dy, dz = 0] = step;
    return (i, j, k = 0) => oriented(i * dx, j * dy, k * dz);
  };

  const [first, second, third] = lengthsOf(covariance, 3);
  const isLineInPlan = cells[0] === 1 || cells[1] === 1;
  const mirrored = isLineInPlan || covariance.angle % 90 === 0 || (model.isRadial && first === second);
  const cellsPerLength = mapAxes(cells, (count, axis) => {
    if (count === 1) return 0;
    if (axis === 2) return third / step[axis];
    if (isLineInPlan) return 1 / inCells(radial((h) => h))(1, 1);
    const radians = (covariance.angle * Math.PI) / 180 - (axis * Math.PI) / 2;
    return Math.hypot(first * Math.cos(radians), second * Math.sin(radians)) / step[axis];
  });
  return { cells, kernel: { at: inCells(correlation), mirrored }, correlation, inCells, cellsPerLength };
}

/** The least period along an axis of a torus round the cells. One layer is left as it is, so it has a plane's fields. */
export function nextPeriod(least: number, cells: Cells, axis: number): number {
  return axis === 2 && cells[axis] === 1 ? 1 : nextFftSize(least);
}

/** The smallest torus of FFT sizes on which wrapping changes ρ by at most `negligible` at any lag inside the grid. */
export function smallestTorus({ cells, kernel, correlation, cellsPerLength }: Lattice, negligible: number): Cells {
  const range = rangeAt(correlation, negligible);
  const least = mapAxes(cells, (count, axis) => {
    const longestLag = count - 1;
    // Lags of plus and minus half the period share one entry, which only a mirrored kernel allows.
    const everyLag = 2 * longestLag + (kernel.mirrored || axis === 2 ? 0 : 1);
    const diedOut = longestLag + Math.ceil(range * cellsPerLength[axis]);
    return Math.min(everyLag, diedOut);
  });
  return mapAxes(least, (period, axis) => nextPeriod(period, cells, axis));
}
