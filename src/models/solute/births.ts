import { countsOf, type Shape } from "../../backend/frame.ts";
import { positionSize } from "../../backend/kernels/transport.ts";
import {
  type CellRange,
  cellsAlong,
  mapAxes,
  outwardNormal,
  rangeSize,
  type Side,
  sides,
  sidesOf,
} from "../../math/grid.ts";
import { evenShare, recordOf } from "../groundwater/positions.ts";
import type { Emission, Plume } from "./plume.ts";

/** With `side`, the mass is for a unit flux through every face; the kernel multiplies it by the real one. */
type Origin = Emission & { side?: Side };

export const birthSize = positionSize + 3;

function birthOf(shape: Shape, { cells, mass, start, stop, side }: Origin, index: number, count: number): number[] {
  const position = mapAxes(
    cells.low,
    (low, axis) => low + evenShare(index, axis, cells.low.length) * (cells.high[axis] - low),
  );
  if (side) {
    const { axis, sign } = outwardNormal(side);
    position[axis] = (sign > 0 ? cells.high : cells.low)[axis];
  }
  const time = start + ((index + 0.5) / count) * (stop - start);
  return [...recordOf(shape, position), time, mass / count, side ? sides.indexOf(side) + 1 : 0];
}

/** A side's flow is not known in advance, but the device's units put it near 1. */
function likelyMass({ cells, mass, side }: Origin): number {
  return side ? mass / rangeSize(cells) : mass;
}

/** When and where about `count` particles appear, as the kernel `walk` reads it, and the likely mass of one. */
export function birthsOf(
  { shape, emissions, inflow, horizon }: Plume,
  count: number,
): { births: number[]; grain: number } {
  const fromSide = (side: Side): Origin => {
    const cells: CellRange = cellsAlong(countsOf(shape), side);
    return { cells, mass: inflow[side] * horizon * rangeSize(cells), start: 0, stop: horizon, side };
  };
  const origins = [...emissions, ...sidesOf({ cells: countsOf(shape) }).map(fromSide)].filter(({ mass }) => mass > 0);
  const grain = origins.reduce((sum, origin) => sum + likelyMass(origin), 0) / count;
  const births = origins.flatMap((origin) => {
    const share = Math.max(1, Math.round(likelyMass(origin) / grain));
    return Array.from({ length: share }, (_, index) => birthOf(shape, origin, index, share)).flat();
  });
  return { births, grain };
}
