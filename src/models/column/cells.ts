import { type Grid, spacing } from "../../math/grid.ts";

/** The share of each cell that lies west of a place. */
export function sharesWestOf(grid: Grid, x: number): Float64Array {
  const cellsWest = (x - grid.origin[0]) / spacing(grid)[0];
  return new Float64Array(grid.cells[0]).map((_, cell) => Math.max(0, Math.min(1, cellsWest - cell)));
}
