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
import { recordOf } from "../groundwater/positions.ts";
import type { Emission, Plume } from "./plume.ts";

/** With `side`, the mass is for a unit flux through every face; the kernel multiplies it by the real one. */
type Origin = Emission & { side?: Side };

export const birthSize = positionSize + 3;

/**
 * Steps of additive sequences that fill a square or a cube evenly at any length: the inverse powers of the roots of
 * x³ = x + 1 and x⁴ = x + 1.
 */
const evenSteps = [
  [0.7548776662466927, 0.5698402909980532],
  [0.8191725133961645, 0.6710436067037893, 0.5497004779019703],
];

function birthOf(shape: Shape, { cells, mass, start, stop, side }: Origin, index: number, count: number): number[] {
  const steps = evenSteps[cells.low.length - 2];
  const position = mapAxes(
    cells.low,
    (low, axis) => low + ((0.5 + index * steps[axis]) % 1) * (cells.high[axis] - low),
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
