import type { Grid } from "../math/grid.ts";

/** A map's rows as rasters and MODFLOW order them: from the north, and in 3-D the top layer first. Ours are the reverse. */
export function rowsFromNorth({ cells: [columns] }: Grid, map: ArrayLike<number>): Float64Array[] {
  const values = Float64Array.from(map);
  const length = values.length / columns;
  return Array.from({ length }, (_, row) => values.subarray(row * columns, (row + 1) * columns)).reverse();
}
