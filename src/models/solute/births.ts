import {
  type CellRange,
  cellsAlong,
  outwardNormal,
  type Point,
  perAxis,
  rangeSize,
  type Side,
  sides,
} from "../../math/grid.ts";
import type { Emission, Plume } from "./plume.ts";

/** With `side`, the mass is for a unit flux through every face; the kernel multiplies it by the real one. */
type Origin = Emission & { side?: Side };

export const birthSize = 7;

/** Steps of an additive sequence that fills a square evenly at any length: the inverse powers of the plastic number. */
const evenSteps: Point = [0.7548776662466927, 0.5698402909980532];

function birthOf({ cells, mass, start, stop, side }: Origin, index: number, count: number): number[] {
  const position = perAxis(
    (axis) => cells.low[axis] + ((0.5 + index * evenSteps[axis]) % 1) * (cells.high[axis] - cells.low[axis]),
  );
  const cell = position.map(Math.floor);
  const place = position.map((value, axis) => value - cell[axis]);
  if (side) place[outwardNormal(side).axis] = Number(outwardNormal(side).sign > 0);
  const time = start + ((index + 0.5) / count) * (stop - start);
  return [...cell, ...place, time, mass / count, side ? sides.indexOf(side) + 1 : 0];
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
    const cells: CellRange = cellsAlong([shape.nx, shape.ny], side);
    return { cells, mass: inflow[side] * horizon * rangeSize(cells), start: 0, stop: horizon, side };
  };
  const origins = [...emissions, ...sides.slice(0, 4).map(fromSide)].filter(({ mass }) => mass > 0);
  const grain = origins.reduce((sum, origin) => sum + likelyMass(origin), 0) / count;
  const births = origins.flatMap((origin) => {
    const share = Math.max(1, Math.round(likelyMass(origin) / grain));
    return Array.from({ length: share }, (_, index) => birthOf(origin, index, share)).flat();
  });
  return { births, grain };
}
