import {
  cellCentre,
  cellCount,
  cellIndex,
  cellsIn,
  forEachCell,
  type Grid,
  mapAxes,
  type Point,
} from "../math/grid.ts";
import type { Field } from "./field.ts";

function distanceToSegment([x, y, z = 0]: Point, [ax, ay, az = z]: Point, [bx, by, bz = z]: Point): number {
  const [dx, dy, dz] = [bx - ax, by - ay, bz - az];
  const projection = (x - ax) * dx + (y - ay) * dy + (z - az) * dz;
  const along = Math.min(1, Math.max(0, projection / (dx * dx + dy * dy + dz * dz) || 0));
  return Math.hypot(x - ax - along * dx, y - ay - along * dy, z - az - along * dz);
}

/** The mean of ln K in each cell, with the zones painted on. A path without z is painted through every layer. */
export function meanMap(grid: Grid, { mean, zones }: Field): Float64Array {
  const map = new Float64Array(cellCount(grid));
  for (const { path, radius, shift } of zones) {
    path.forEach((end, index) => {
      const start = path[Math.max(0, index - 1)];
      const low = mapAxes(grid.origin, (edge, axis) =>
        axis < end.length ? Math.min(start[axis], end[axis]) - radius : edge,
      );
      const high = mapAxes(low, (edge, axis) =>
        axis < end.length ? Math.max(start[axis], end[axis]) + radius : edge + grid.size[axis],
      );
      forEachCell(cellsIn(grid, [low, high]), (cell) => {
        if (distanceToSegment(cellCentre(grid, cell), start, end) <= radius) map[cellIndex(grid, cell)] = shift;
      });
    });
  }
  for (let cell = 0; cell < map.length; cell++) map[cell] += typeof mean === "number" ? mean : mean[cell];
  return map;
}
