import { framedIndex } from "../backend/frame.ts";
import { type Grid, mapAxes, type Point, toCellUnits } from "../math/grid.ts";
import type { Site } from "../models/groundwater/site.ts";

/**
 * A particle's time to a side or a pumped cell through one lane of a device's confined fluxes, and the cell where it
 * ends. It takes short steps of Heun's method, and shorter ones over a face, with none of Pollock's formulas.
 */
export function steppedJourney(grid: Grid, site: Site, fluxes: ArrayLike<number>[], lane: number, from: Point) {
  const lanes = fluxes[0].length / site.sinks.length;
  const cellOf = (point: Point) => mapAxes(point, Math.floor);
  const velocityAt = (point: Point, cell: Point) =>
    point.map((place, axis) => {
      const [low, high] = [0, 1].map((side) => {
        const face = mapAxes(cell, (index, k) => (k === axis ? index + side : index));
        return fluxes[axis][framedIndex(site.shape, ...face) * lanes + lane];
      });
      return low + (high - low) * (place - cell[axis]);
    });

  let [point, time, length] = [toCellUnits(grid, from), 0, 0.02];
  for (;;) {
    const cell = cellOf(point);
    const hasLeft = cell.some((index, axis) => index < 0 || index >= grid.cells[axis]);
    if (hasLeft || site.sinks[framedIndex(site.shape, ...cell)] > 0)
      return { time: time * site.units.time, cell, hasLeft };
    const first = velocityAt(point, cell);
    const step = length / Math.hypot(...first);
    const second = velocityAt(
      mapAxes(point, (place, axis) => place + step * first[axis]),
      cell,
    );
    const next = mapAxes(point, (place, axis) => place + (step * (first[axis] + second[axis])) / 2);
    const crosses = cellOf(next).some((index, axis) => index !== cell[axis]);
    if (crosses && length > 1e-6) length /= 4;
    else [point, time, length] = [next, time + step, crosses ? 0.02 : length];
  }
}
