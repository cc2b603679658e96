/** In 3-D it has a z too. */
export type Point = [x: number, y: number, ...z: number[]];
export type Box = [low: Point, high: Point];
/** Cell counts, or a cell's indices, along each axis. */
export type Cells = Point;

/** A regular grid in two or three dimensions. Maps over it are flat arrays, x fastest, from the low corner. */
export interface Grid {
  cells: Cells;
  size: Point;
  origin: Point;
}

export const axisNames = ["x", "y", "z"] as const;
/** The low and the high side of each axis in turn. */
export const sides = ["west", "east", "south", "north", "bottom", "top"] as const;
export type Side = (typeof sides)[number];

/** The cells from `low` up to, but not including, `high`. */
export interface CellRange {
  low: Cells;
  high: Cells;
}

export function isSolid({ cells }: Pick<Grid, "cells">): boolean {
  return cells.length === 3;
}

export function sidesOf({ cells }: Pick<Grid, "cells">): Side[] {
  return sides.slice(0, 2 * cells.length);
}

/** A point in the plane. */
export function perAxis(value: (axis: 0 | 1) => number): Point {
  return [value(0), value(1)];
}

/** A point with as many axes as the given one. */
export function mapAxes(point: Point, value: (entry: number, axis: number) => number): Point {
  return point.map(value) as Point;
}

export function cellCount({ cells }: Pick<Grid, "cells">): number {
  return cells[0] * cells[1] * (cells[2] ?? 1);
}

export function spacing({ cells, size }: Grid): Point {
  return mapAxes(cells, (count, axis) => size[axis] / count);
}

/**
 * A point in cell widths from the low corner. Decimal input rarely lands on a face or a centre exactly
 * (0.3 / 0.1 < 3), so what is within rounding of one is put on it.
 */
export function toCellUnits(grid: Grid, point: Point): Point {
  return mapAxes(grid.cells, (count, axis) => {
    const width = grid.size[axis] / count;
    const position = (point[axis] - grid.origin[axis]) / width;
    const magnitude = Math.abs(point[axis]) + Math.abs(grid.origin[axis]);
    const nearest = Math.round(2 * position) / 2;
    return Math.abs(position - nearest) <= (8 * Number.EPSILON * magnitude) / width ? nearest : position;
  });
}

export function fromCellUnits(grid: Grid, position: Point): Point {
  return mapAxes(position, (widths, axis) => grid.origin[axis] + (widths * grid.size[axis]) / grid.cells[axis]);
}

export function contains(grid: Grid, point: Point): boolean {
  return toCellUnits(grid, point).every((position, axis) => position >= 0 && position <= grid.cells[axis]);
}

/** A point on a face belongs to the higher cell, and one on the outer edge to the cell inside. */
export function cellAt(grid: Grid, point: Point): Cells {
  return mapAxes(toCellUnits(grid, point), (position, axis) =>
    Math.max(0, Math.min(grid.cells[axis] - 1, Math.floor(position))),
  );
}

export function cellIndex({ cells }: Pick<Grid, "cells">, [i, j, k = 0]: Cells): number {
  return i + cells[0] * (j + cells[1] * k);
}

/** The inverse of `cellIndex`. */
export function cellNumbered({ cells }: Pick<Grid, "cells">, index: number): Cells {
  const row = Math.floor(index / cells[0]);
  return cells.length === 3 ? [index % cells[0], row % cells[1], Math.floor(row / cells[1])] : [index % cells[0], row];
}

export function cellCentre(grid: Grid, cell: Cells): Point {
  return fromCellUnits(
    grid,
    mapAxes(cell, (index) => index + 0.5),
  );
}

export function centreOfLargest(grid: Grid, map: Float64Array): Point {
  const cell = map.reduce((best, value, index) => (value > map[best] ? index : best), 0);
  return cellCentre(grid, cellNumbered(grid, cell));
}

/** The grid as it is seen from above. */
export function planOf({ cells, size, origin }: Grid): Grid {
  return { cells: [cells[0], cells[1]], size: [size[0], size[1]], origin: [origin[0], origin[1]] };
}

export function singleCell(cell: Cells): CellRange {
  return { low: [...cell], high: mapAxes(cell, (index) => index + 1) };
}

export function allCells(cells: Cells): CellRange {
  return { low: mapAxes(cells, () => 0), high: [...cells] };
}

/** The cells whose centres lie in the box. */
export function cellsIn(grid: Grid, box: Box): CellRange {
  const [low, high] = box.map((corner) => toCellUnits(grid, corner));
  return {
    low: mapAxes(low, (position) => Math.max(0, Math.ceil(position - 0.5))),
    high: mapAxes(high, (position, axis) => Math.min(grid.cells[axis], Math.floor(position - 0.5) + 1)),
  };
}

export function middleOf([low, high]: Box): Point {
  return mapAxes(low, (start, axis) => (start + high[axis]) / 2);
}

/** A box that has lost its last centre is stretched to the nearest one. */
export function boxOn(grid: Grid, box: Box): Box {
  if (rangeSize(cellsIn(grid, box)) > 0) return box;
  const centre = cellCentre(grid, cellAt(grid, middleOf(box)));
  return [
    mapAxes(centre, (middle, axis) => Math.min(box[0][axis], middle)),
    mapAxes(centre, (middle, axis) => Math.max(box[1][axis], middle)),
  ];
}

/** The axis that crosses a side, and the sign of the outward direction along it. */
export function outwardNormal(side: Side): { axis: number; sign: 1 | -1 } {
  const index = sides.indexOf(side);
  return { axis: index >> 1, sign: index & 1 ? 1 : -1 };
}

/** The cells that touch a side. */
export function cellsAlong(cells: Cells, side: Side): CellRange {
  const [range, { axis, sign }] = [allCells(cells), outwardNormal(side)];
  if (sign > 0) range.low[axis] = cells[axis] - 1;
  else range.high[axis] = 1;
  return range;
}

export function rangeSize({ low, high }: CellRange): number {
  return low.reduce((size, first, axis) => size * Math.max(0, high[axis] - first), 1);
}

export function forEachCell({ low, high }: CellRange, visit: (cell: Cells) => void): void {
  for (let k = low[2] ?? 0; k < (high[2] ?? 1); k++) {
    for (let j = low[1]; j < high[1]; j++) {
      for (let i = low[0]; i < high[0]; i++) visit(low.length === 3 ? [i, j, k] : [i, j]);
    }
  }
}
