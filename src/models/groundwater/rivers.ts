import { type Cells, cellAt, type Grid, type Point, perAxis, planOf, toCellUnits } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import type { Groundwater } from "./schema.ts";

type River = Groundwater["rivers"][number];

/** A straight piece of a river within one cell, as seen from above. */
interface Reach {
  cell: Cells;
  conductance: number;
  stage: number;
}

export function stagesOf({ stage }: River): [number, number] {
  return typeof stage === "number" ? [stage, stage] : stage;
}

/** The shares of the way from one point to the next at which it crosses a face, with 0 and 1. */
function crossings(plan: Grid, from: Point, to: Point): number[] {
  const [start, end] = [from, to].map((point) => toCellUnits(plan, point));
  const shares = [0, 1];
  for (const axis of [0, 1]) {
    const [low, high] = [Math.min(start[axis], end[axis]), Math.max(start[axis], end[axis])];
    for (let face = Math.floor(low) + 1; face < high; face++)
      shares.push((face - start[axis]) / (end[axis] - start[axis]));
  }
  return shares.sort((a, b) => a - b);
}

export function lengthsOf({ path }: River): number[] {
  return path.slice(1).map(([x, y], index) => Math.hypot(x - path[index][0], y - path[index][1]));
}

/** The stage falls evenly along the course. */
export function reachesOf(grid: Grid, river: River): Reach[] {
  const [plan, lengths, [first, last]] = [planOf(grid), lengthsOf(river), stagesOf(river)];
  const whole = sumOf(lengths);
  const reaches: Reach[] = [];
  let upstream = 0;
  for (const [index, length] of lengths.entries()) {
    const [from, to] = [river.path[index], river.path[index + 1]];
    const shares = crossings(plan, from, to);
    for (let piece = 1; piece < shares.length; piece++) {
      const [middle, extent] = [(shares[piece - 1] + shares[piece]) / 2, (shares[piece] - shares[piece - 1]) * length];
      if (extent <= 1e-12 * whole) continue;
      reaches.push({
        cell: cellAt(
          plan,
          perAxis((axis) => from[axis] + middle * (to[axis] - from[axis])),
        ),
        conductance: river.conductance * extent,
        stage: first + ((upstream + middle * length) / whole) * (last - first),
      });
    }
    upstream += length;
  }
  return reaches;
}
