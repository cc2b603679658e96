import { type Box, type Cells, type Grid, perAxis, planOf, spacing, toCellUnits } from "../../math/grid.ts";
import type { Groundwater } from "./schema.ts";

/** A well, or a recharge area. */
export interface Scheduled {
  rate?: number;
  periods?: { start: number; rate: number }[];
}

export function rateAt({ rate = 0, periods = [] }: Scheduled, time: number): number {
  return periods.findLast(({ start }) => start <= time)?.rate ?? rate;
}

export function ratesOf({ rate = 0, periods = [] }: Scheduled): number[] {
  return [rate, ...periods.map((period) => period.rate)];
}

export function boxOf({ origin, size }: Grid, { over }: Pick<Groundwater["rechargeAreas"][number], "over">): Box {
  return over ?? [perAxis((axis) => origin[axis]), perAxis((axis) => origin[axis] + size[axis])];
}

export function areaOf([low, high]: Box): number {
  return (high[0] - low[0]) * (high[1] - low[1]);
}

/** Each column under a box in plan, with the area of it that is covered: the total is the same on any grid. */
export function forEachCovered(grid: Grid, box: Box, visit: (cell: Cells, area: number) => void): void {
  const [[low, high], [dx, dy]] = [box.map((corner) => toCellUnits(planOf(grid), corner)), spacing(grid)];
  const overlap = (index: number, axis: number): number => Math.min(high[axis], index + 1) - Math.max(low[axis], index);
  for (let j = Math.floor(low[1]); j < high[1]; j++) {
    for (let i = Math.floor(low[0]); i < high[0]; i++) visit([i, j], overlap(i, 0) * overlap(j, 1) * dx * dy);
  }
}
