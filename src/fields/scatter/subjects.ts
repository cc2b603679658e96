import * as z from "zod";
import { ScenarioError } from "../../definition/errors.ts";
import { allCells, cellAt, cellIndex, forEachCell, type Grid, mapAxes, type Point } from "../../math/grid.ts";
import type { PairCorrelation } from "../covariance/between.ts";
import { isStationary, orient } from "../covariance/covariance.ts";
import { checkCovariance } from "../covariance/validity.ts";
import type { Field } from "../field.ts";
import { windowOf } from "../generators/rejection/cost.ts";
import { rejection } from "../generators/rejection/rejection.ts";
import { SiteCovariance } from "../generators/rejection/sites.ts";
import { uniformsOf } from "../generators/rejection/truncated.ts";
import { meanMap } from "../mean.ts";
import type { ScatterOptions } from "./options.ts";
import type { Scatter } from "./scatter.ts";

/** The four classic test fields, in the units of a mesh whose nodes are at 1, 2, 3, … */
const testFields = {
  whiteNoise: ([x1, y1], [x2, y2]) => (x1 === x2 && y1 === y2 ? 1 : 0),
  wiener: ([x1, y1], [x2, y2]) => Math.min(x1, x2) * Math.min(y1, y2),
  brown: ([x1, y1], [x2, y2]) => (Math.hypot(x1, y1) + Math.hypot(x2, y2) - Math.hypot(x1 - x2, y1 - y2)) / 2,
  shinozuka: ([x1, y1], [x2, y2]) => Math.exp(-((x1 - x2) ** 2 + (y1 - y2) ** 2) / 16),
} satisfies Record<string, PairCorrelation>;

export type TestField = keyof typeof testFields;

export function testScatter(name: TestField, points: Point[]): Scatter {
  return {
    points,
    covariance: new SiteCovariance(testFields[name], { variance: 1, nugget: 0 }),
    separation: (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2,
  };
}

/** A scenario's ln K less its mean, at points in its coordinates. */
export function scenarioScatter({ origin }: Grid, { covariance }: Field, points: Point[]): Scatter {
  if (!covariance || covariance.variance + covariance.nugget === 0) {
    const message = "is needed, with some variance: this field is only its mean";
    throw new ScenarioError([{ path: ["field", "covariance"], message }]);
  }
  const fromCorner = points.map((point) => mapAxes(point, (position, axis) => position - origin[axis]));
  if (!isStationary(covariance)) checkCovariance(covariance, fromCorner);
  const squaredLag = orient((h1, h2, h3 = 0) => h1 * h1 + h2 * h2 + h3 * h3, covariance);
  return {
    points: fromCorner,
    covariance: SiteCovariance.of(covariance),
    separation: (a, b) => squaredLag(a[0] - b[0], a[1] - b[1], a.length > 2 ? a[2] - b[2] : 0),
  };
}

/** What of a scenario's field the points do not have. */
export function omissionsOf({ data, facies }: Field): string[] {
  return [
    ...(data.length > 0 ? ["These samples are not conditioned on the scenario's boreholes."] : []),
    ...(facies ? ["These samples have the field's covariance alone, without its facies."] : []),
  ];
}

type Region = Pick<Grid, "origin" | "size">;

/** The centres of `side` × `side` equal parts of a region, halfway up a block. */
export function meshPoints({ origin, size }: Region, side: number): Point[] {
  const points: Point[] = [];
  forEachCell(allCells([side, side]), (cell) =>
    points.push(
      mapAxes(origin, (low, axis) => low + (axis < 2 ? ((cell[axis] + 0.5) * size[axis]) / side : size[axis] / 2)),
    ),
  );
  return points;
}

/** The same ones every time, halfway up a block. */
export function randomPoints({ origin, size }: Region, length: number): Point[] {
  const uniform = uniformsOf(0, -1);
  return Array.from({ length }, () => mapAxes(origin, (low, axis) => low + size[axis] * (axis < 2 ? uniform() : 0.5)));
}

/** Where a test field lives: its mesh of `side` × `side` is at 1, 2, 3, … */
export function testRegion(side: number): Region {
  return { origin: [0.5, 0.5], size: [side, side] };
}

/** A point outside the grid takes the mean of the nearest cell. */
export function meansAt(grid: Grid, field: Field, points: Point[]): number[] {
  const { mean, zones } = field;
  // A grid of tiles may be too large for a map.
  if (typeof mean === "number" && zones.length === 0) return points.map(() => mean);
  const map = meanMap(grid, field);
  return points.map((point) => map[cellIndex(grid, cellAt(grid, point))]);
}

/** What the points take from a scenario. */
interface Setting {
  grid: Grid;
  field: Field;
  estimator: { method: string; seed?: number };
}

/** The scenario's own, where it has them. */
export function optionsOf({ grid, field: { generator }, estimator }: Setting): ScatterOptions {
  const own = generator.method === "rejection" ? generator : z.object(rejection.options).parse({});
  return { bound: own.bound, window: windowOf(own, grid), method: "inverse", seed: estimator.seed ?? 1 };
}
