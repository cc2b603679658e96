import type { Grid, Point } from "../../math/grid.ts";
import type { LagTable } from "./lags.ts";
import { chooseStencil } from "./stencil.ts";

/** How a drawn map predicts the field at a borehole, which is seldom at a cell's centre. */
export interface Reading {
  cells: number[];
  weights: number[];
}

export interface Accuracy {
  /** The covariance that a reading's error may keep with a cell; less where the error itself is small. */
  tolerance: number;
  /** Every cell this near is a candidate. */
  reach: number;
  mostCells: number;
  /** The variance below which the generator's maps cannot be trusted. */
  noise: number;
}

/** In strides. A block's cells grow with their cube in 3-D. */
const reaches = { plane: { far: 4, alongEdge: 80 }, solid: { far: 2, alongEdge: 12 } };

/** Every cell near the place, ever fewer further away, and the nearest edge cells, which stand in for all beyond them. */
function candidatesFor({ cells }: Grid, place: Point, near: number): number[] {
  const found = new Set<number>();
  const addBlock = (stride: number, reachAlong: (axis: number) => number): void => {
    const [columns, rows, layers = [0]] = cells.map((count, axis) => {
      const within = (index: number): number => Math.max(0, Math.min(count - 1, index));
      const [nearest, reach] = [within(Math.floor(place[axis])), reachAlong(axis)];
      return Array.from({ length: 2 * reach + 1 }, (_, step) => within(nearest + (step - reach) * stride));
    });
    for (const k of layers) for (const j of rows) for (const i of columns) found.add(i + cells[0] * (j + cells[1] * k));
  };
  const { far, alongEdge } = cells.length > 2 ? reaches.solid : reaches.plane;
  addBlock(1, () => near);
  for (let stride = 3; stride < Math.max(...cells); stride *= 2) addBlock(stride, () => far);
  for (const [across, count] of cells.entries()) {
    if (place[across] < 0.5 || place[across] > count - 0.5) addBlock(1, (axis) => (axis === across ? 1 : alongEdge));
  }
  return [...found];
}

/** Near cells screen off the far ones, so a few dozen give the covariance with all the rest, which `withCell` returns. */
export function readingAt(
  grid: Grid,
  lags: LagTable,
  place: Point,
  withCell: (cell: number) => number,
  { tolerance, reach, mostCells, noise }: Accuracy,
): Reading {
  const candidates = candidatesFor(grid, place, reach);
  const keys = candidates.map((cell) => lags.keyOf(cell));
  const { chosen, weights } = chooseStencil(
    Float64Array.from(candidates, withCell),
    (a, b) => lags.betweenKeys(keys[a], keys[b]),
    { most: mostCells, noise, tolerance: (variance) => tolerance * Math.min(1, 20 * variance + 5e-4) + 10 * noise },
  );
  return { cells: chosen.map((index) => candidates[index]), weights };
}

export function read({ cells, weights }: Reading, map: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < cells.length; k++) sum += weights[k] * map[cells[k]];
  return sum;
}
