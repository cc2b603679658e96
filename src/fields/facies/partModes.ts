import { type CellRange, type Cells, cellCount, cellIndex, cellNumbered, type Grid, mapAxes } from "../../math/grid.ts";
import type { Modes } from "../generators/modes.ts";

/** Some of a grid's cells, as a grid of their own at zero. */
export function gridOver({ low, high }: CellRange, { cells, size }: Grid): Grid {
  const counts = mapAxes(low, (first, axis) => high[axis] - first);
  return {
    cells: counts,
    size: mapAxes(counts, (count, axis) => (count === cells[axis] ? size[axis] : (count * size[axis]) / cells[axis])),
    origin: mapAxes(low, () => 0),
  };
}

/** A window's modes on the whole grid. Cells outside repeat the nearest one inside, which keeps coarser levels close. */
export function widened(modes: Modes, { low, high }: CellRange, cells: Cells): Modes {
  const window = { cells: mapAxes(low, (first, axis) => high[axis] - first) };
  const nearest = Int32Array.from({ length: cellCount({ cells }) }, (_, cell) => {
    const inside = (index: number, axis: number): number => Math.min(Math.max(index, low[axis]), high[axis] - 1);
    return cellIndex(
      window,
      mapAxes(cellNumbered({ cells }, cell), (index, axis) => inside(index, axis) - low[axis]),
    );
  });
  const [before, after] = [cellCount(window), nearest.length];
  const vectors = new Float64Array(modes.eigenvalues.length * after);
  for (const mode of modes.eigenvalues.keys())
    for (let cell = 0; cell < after; cell++)
      vectors[mode * after + cell] = modes.vectors[mode * before + nearest[cell]];
  return { ...modes, vectors };
}

/** Scaled so that every cell has a variance of 1 again, as thresholds and normal scores assume. */
export function withUnitVariance(modes: Modes): Modes {
  const { eigenvalues, vectors } = modes;
  const cells = vectors.length / eigenvalues.length;
  const variances = new Float64Array(cells);
  vectors.forEach((value, entry) => {
    variances[entry % cells] += eigenvalues[Math.floor(entry / cells)] * value * value;
  });
  return { ...modes, vectors: vectors.map((value, entry) => value / (Math.sqrt(variances[entry % cells]) || 1)) };
}
