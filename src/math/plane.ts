import {
  axisNames,
  type Box,
  type Cells,
  cellAt,
  cellCentre,
  cellCount,
  cellIndex,
  cellsIn,
  type Grid,
  isSolid,
  mapAxes,
  type Point,
  perAxis,
} from "./grid.ts";

/** Across an axis, through the cells that hold a coordinate; by default the middle ones. */
export interface Slice {
  axis: (typeof axisNames)[number];
  at?: number;
}

/** One sheet of a grid's cells. A planar grid is its own only one. */
export interface Plane {
  whole: Grid;
  /** The sheet as a planar grid. */
  grid: Grid;
  /** The whole grid's axes that run to the right and upward. */
  axes: [number, number];
  /** The axis that crosses it, and its place among the sheets along that. */
  normal: number;
  index: number;
}

export function planeNumbered(whole: Grid, normal: number, index: number): Plane {
  const axes = [0, 1, 2].filter((axis) => axis !== normal) as Plane["axes"];
  const [cells, size, origin] = [whole.cells, whole.size, whole.origin].map((entries) => project({ axes }, entries));
  return { whole, grid: { cells, size, origin }, axes, normal, index };
}

export function planeOf(whole: Grid, { axis, at }: Slice = { axis: "z" }): Plane {
  if (![whole.cells, whole.size, whole.origin].every((entries) => entries.length === 3))
    return planeNumbered(whole, 2, 0);
  const normal = axisNames.indexOf(axis);
  const point = mapAxes(whole.origin, (low, along) => at ?? low + whole.size[along] / 2);
  return planeNumbered(whole, normal, cellAt(whole, point)[normal]);
}

export function isSection({ normal }: Plane): boolean {
  return normal !== 2;
}

/** Where the centres of its cells lie along the normal. */
export function depthOf({ whole, normal, index }: Plane): number {
  const cell = mapAxes(whole.cells, () => index);
  return cellCentre(whole, cell)[normal] ?? 0;
}

export function project({ axes }: Pick<Plane, "axes">, point: Point): Point {
  return perAxis((axis) => point[axes[axis]]);
}

/** The point of the whole grid that is seen at a point of the plane. */
export function lift(plane: Plane, seen: Point, depth = depthOf(plane)): Point {
  return isSolid(plane.whole) ? (seen.toSpliced(plane.normal, 0, depth) as Point) : seen;
}

/** What has no coordinate along the normal is in every sheet. */
export function holds({ whole, normal, index }: Plane, point: Point): boolean {
  return point[normal] === undefined || cellAt(whole, point)[normal] === index;
}

export function meetsBox({ whole, normal, index }: Plane, box: Box): boolean {
  if (!isSolid(whole) || box[0][normal] === undefined) return true;
  const { low, high } = cellsIn(whole, box);
  return index >= low[normal] && index < high[normal];
}

/** The plane's part of a map over the whole grid. */
export function cut({ whole, grid, normal, index }: Plane, map: ArrayLike<number>): Float64Array {
  const [columns, values] = [grid.cells[0], new Float64Array(cellCount(grid))];
  const numberOf = (seen: Cells): number => cellIndex(whole, seen.toSpliced(normal, 0, index) as Cells);
  const first = numberOf([0, 0]);
  const [right, up] = [numberOf([1, 0]) - first, numberOf([0, 1]) - first];
  for (let cell = 0; cell < values.length; cell++)
    values[cell] = map[first + right * (cell % columns) + up * Math.floor(cell / columns)];
  return values;
}

/** How many times a section's heights are stretched: 1, 2, 5, 10 and so on, to be at most about four to one. */
export function exaggerationOf(plane: Plane): number {
  const needed = plane.grid.size[0] / plane.grid.size[1] / 4;
  if (!isSection(plane) || needed <= 1) return 1;
  const power = 10 ** Math.floor(Math.log10(needed));
  return power * ([1, 2, 5].find((step) => step * power >= needed) ?? 10);
}
