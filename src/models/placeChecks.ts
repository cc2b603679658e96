import type { Problem } from "../definition/errors.ts";
import { inEach, type Path, unless } from "../definition/rules.ts";
import { quote, rounded } from "../definition/wording.ts";
import {
  axisNames,
  type Box,
  cellsIn,
  contains,
  type Grid,
  type Point,
  rangeSize,
  type Side,
  sidesOf,
} from "../math/grid.ts";

export function axisProblems({ cells }: Grid, entries: Point, ...path: Path): Problem[] {
  return unless(
    entries.length === cells.length && entries.at(-1) !== undefined,
    path,
    `must have ${cells.length} entries, one for each axis of the grid, not ${quote(entries)}`,
  );
}

export function sideProblems(grid: Grid, side: Side, ...path: Path): Problem[] {
  return unless(sidesOf(grid).includes(side), path, `only a 3-D grid has the side "${side}"`);
}

export function pointProblems(grid: Grid, point: Point, ...path: Path): Problem[] {
  const ofAxes = axisProblems(grid, point, ...path);
  if (ofAxes.length || contains(grid, point)) return ofAxes;
  const spans = grid.origin.map(
    (low, axis) => `${axisNames[axis]} is ${rounded(low)} to ${rounded(low + grid.size[axis])}`,
  );
  const where = `${spans.slice(0, -1).join(", ")} and ${spans.at(-1)}`;
  return [{ path, message: `${quote(point)} is outside the grid, where ${where}` }];
}

/** Of a box at the key `over`. */
export function areaProblems(grid: Grid, box: Box): Problem[] {
  const strays = inEach("over", box, (corner) => pointProblems(grid, corner));
  if (strays.length) return strays;
  const [low, high] = box;
  const corners = `${quote(low)} then ${quote(high)}`;
  if (low.some((start, axis) => start > high[axis])) {
    return [{ path: ["over"], message: `must be the low corner then the high one, not ${corners}` }];
  }
  return unless(rangeSize(cellsIn(grid, box)) > 0, ["over"], `the box ${corners} holds no cell's centre; widen it`);
}
