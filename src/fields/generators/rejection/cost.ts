import { cellCount, type Grid } from "../../../math/grid.ts";
import { isStationary } from "../../covariance/covariance.ts";
import type { Subject } from "../generator.ts";

export interface BoundedOptions {
  bound: number;
  window?: number;
}

/** A block's cells have more neighbours to hear from. */
export function windowOf({ window }: BoundedOptions, { cells }: Grid): number {
  return window ?? (cells.filter((count) => count > 1).length > 2 ? 64 : 40);
}

/** Roughly. Cells near a side or a borehole, and all of a non-stationary field, need weights of their own. */
export function setUpSeconds(options: BoundedOptions, { covariance, data }: Subject, grid: Grid): number {
  const window = windowOf(options, grid);
  const near = covariance && !isStationary(covariance) ? Infinity : window * (60 + 20 * data.length);
  return Math.min(cellCount(grid), near) * 4e-4 * (window / 40) ** 2.3;
}

/** For a cell of a realization, beyond its noise. A tight bound makes most cells evaluate the inverse CDF. */
export function cellNanoseconds(options: BoundedOptions, grid: Grid): number {
  return windowOf(options, grid) / 3 + (options.bound < 4 ? 60 : 0);
}
