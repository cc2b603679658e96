// The equations of steady flow, cell by cell, in double precision and in the scenario's own units.
import {
  cellAt,
  cellCount,
  cellIndex,
  cellNumbered,
  type Grid,
  outwardNormal,
  sidesOf,
  spacing,
} from "../math/grid.ts";
import type { Groundwater } from "../models/groundwater/schema.ts";

/** Each cell's net inflow at the given heads, without rivers and recharge areas, and with every rate met. */
export function plainImbalances(
  grid: Grid,
  model: Groundwater,
  logK: ArrayLike<number>,
  heads: ArrayLike<number>,
): number[] {
  const [dx, dy, dz = model.thickness] = spacing(grid);
  const [lengths, layers] = [[dx, dy, dz], grid.cells[2] ?? 1];
  const floorOf = (layer: number): number =>
    model.unconfined ? (model.unconfined.base ?? grid.origin[2] ?? 0) + layer * dz : -Infinity;
  const depthOf = (head: number, layer: number): number =>
    model.unconfined ? Math.max(0, Math.min(head - floorOf(layer), layer < layers - 1 ? dz : Infinity)) : dz;
  /** The depth between two heads in a layer, times the fall from the first to the second. */
  const sideways = (from: number, to: number, layer: number): number =>
    ((depthOf(from, layer) + depthOf(to, layer)) / 2) * (Math.max(from, floorOf(layer)) - Math.max(to, floorOf(layer)));

  const imbalances = Array.from({ length: cellCount(grid) }, (_, index) => {
    const [cell, head] = [cellNumbered(grid, index), heads[index]];
    const layer = cell[2] ?? 0;
    let inflow = layer === layers - 1 ? model.recharge * dx * dy : 0;
    for (const side of sidesOf(grid)) {
      const { axis, sign } = outwardNormal(side);
      const resistanceOf = (c: number): number =>
        lengths[axis] / 2 / Math.exp(logK[c]) / (axis === 2 ? model.verticalRatio : 1);
      const drive = (from: number): number =>
        axis === 2 ? dx * dy * (from - head) : lengths[1 - axis] * sideways(from, head, layer);
      const beside = cellNumbered(grid, index);
      beside[axis] += sign;
      const boundary = model.boundaries[side] ?? { flux: 0 };
      if (beside[axis] >= 0 && beside[axis] < grid.cells[axis]) {
        const other = cellIndex(grid, beside);
        inflow += drive(heads[other]) / (resistanceOf(index) + resistanceOf(other));
      } else if ("head" in boundary)
        inflow += drive(boundary.head) / (resistanceOf(index) + 1 / (boundary.leakance ?? Infinity));
      else inflow += boundary.flux * (axis === 2 ? dx * dy : lengths[1 - axis] * depthOf(head, layer));
    }
    return inflow;
  });
  for (const { at, rate = 0, head, radius = 1 } of model.wells) {
    const cell = cellAt(grid, at);
    const index = cellIndex(grid, cell);
    const reach = Math.log((0.14 * Math.hypot(dx, dy)) / radius);
    imbalances[index] +=
      head === undefined
        ? rate
        : (2 * Math.PI * Math.exp(logK[index]) * sideways(head, heads[index], cell[2] ?? 0)) / reach;
  }
  return imbalances;
}
