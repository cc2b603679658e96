import { type Grid, mapAxes, type Point } from "../../math/grid.ts";
import type { Field } from "../field.ts";
import type { Scatter } from "./scatter.ts";
import { meshPoints, randomPoints, scenarioScatter, type TestField, testRegion, testScatter } from "./subjects.ts";

export interface Choice {
  covariance: "scenario" | TestField;
  layout: "mesh" | "random" | "boreholes";
  /** A mesh has this many points each way, and a random layout as many in all. */
  side: number;
}

/** The points of a layout, in the coordinates of the covariance's region. Boreholes keep their share of the way across. */
export function laidOut(
  grid: Grid,
  field: Field,
  { covariance, layout, side }: Choice,
): { scatter: Scatter; points: Point[] } {
  const region = covariance === "scenario" ? grid : testRegion(side);
  const moved = (at: Point): Point =>
    mapAxes(region.origin, (low, axis) => low + ((at[axis] - grid.origin[axis]) / grid.size[axis]) * region.size[axis]);
  const points = {
    mesh: () => meshPoints(region, side),
    random: () => randomPoints(region, side * side),
    boreholes: () => field.data.map(({ at }) => (covariance === "scenario" ? at : moved(at))),
  }[layout]();
  return {
    points,
    scatter: covariance === "scenario" ? scenarioScatter(grid, field, points) : testScatter(covariance, points),
  };
}
