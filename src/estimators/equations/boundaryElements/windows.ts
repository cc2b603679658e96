// Maps over the cells as the nodes see them: averaged over a block, so that finer detail is dropped and not aliased.
import { cellIndex, type Point, perAxis } from "../../../math/grid.ts";
import { forEachCovered } from "../../../models/groundwater/recharge.ts";
import type { Site } from "./site.ts";

/** Reads one number from a map. */
type Window = (map: Float64Array) => number;

/** By the cell's number along one axis. */
type Weights = Map<number, number>;

/** Straight lines between the cells' centres, and level beyond the outer ones. Places are in cells. */
function addPlace(weights: Weights, cells: number, place: number, weight: number): Weights {
  const clamped = Math.max(0, Math.min(cells - 1, place - 0.5));
  const [low, high] = [Math.floor(clamped), Math.ceil(clamped)];
  weights.set(low, (weights.get(low) ?? 0) + weight * (1 - clamped + low));
  return weights.set(high, (weights.get(high) ?? 0) + weight * (clamped - low));
}

function weightsAlong(cells: number, size: number, at: number, width: number, isSlope: boolean): Weights {
  const [place, half] = [at, Math.max(0, Math.min(width / 2, at, size - at))].map((length) => (length * cells) / size);
  const weights: Weights = new Map();
  if (isSlope) {
    for (const sign of [-1, 1]) addPlace(weights, cells, place + sign * half, (sign * cells) / (2 * half * size));
    return weights;
  }
  const samples = 1 + Math.ceil(8 * half);
  for (let sample = 0; sample < samples; sample++)
    addPlace(weights, cells, place + half * ((2 * sample + 1) / samples - 1), 1 / samples);
  return weights;
}

/** The average over a box about a point, or its derivative along `slopeAxis`. The box narrows to stay in the grid. */
export function windowAt(
  { grid, size }: Pick<Site, "grid" | "size">,
  at: Point,
  box: Point,
  slopeAxis?: number,
): Window {
  const [alongX, alongY] = [0, 1].map((axis) =>
    weightsAlong(grid.cells[axis], size[axis], at[axis], box[axis], axis === slopeAxis),
  );
  const [cells, weights]: number[][] = [[], []];
  for (const [j, ofRow] of alongY) {
    for (const [i, ofColumn] of alongX) {
      cells.push(j * grid.cells[0] + i);
      weights.push(ofRow * ofColumn);
    }
  }
  return (map) => {
    let sum = 0;
    for (let entry = 0; entry < cells.length; entry++) sum += weights[entry] * map[cells[entry]];
    return sum;
  };
}

/** The mean of the cells' own values over a block, so that the blocks add up to the map's total. */
export function blockMean(
  { grid, size }: Pick<Site, "grid" | "size">,
  at: Point,
  block: Point,
  map: Float64Array,
): number {
  const cornerAt = (sign: number): Point => perAxis((axis) => at[axis] + (sign * block[axis]) / 2);
  let sum = 0;
  forEachCovered({ cells: grid.cells, size, origin: [0, 0] }, [cornerAt(-1), cornerAt(1)], (cell, area) => {
    sum += area * map[cellIndex(grid, cell)];
  });
  return sum / (block[0] * block[1]);
}
