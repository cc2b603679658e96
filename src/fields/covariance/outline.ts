import { type Grid, mapAxes, type Point } from "../../math/grid.ts";
import { pairCorrelationOf } from "./between.ts";
import type { Covariance } from "./covariance.ts";

/** What a covariance that is not stationary looks like, at the centres of a coarse grid. Without the nugget. */
export interface Outline {
  /** By rows from the south, through the middle layer. */
  variances: number[];
  /** Likewise: the correlation of each place with the grid's centre. */
  correlations: number[];
  /** Of the variance, in every layer. */
  least: number;
  most: number;
}

export function outlineOf(covariance: Covariance, { size }: Grid, columns: number, rows: number): Outline {
  const between = pairCorrelationOf(covariance);
  const layerAt = (height: number): Point[] =>
    Array.from({ length: columns * rows }, (_, cell) => {
      const shares = [((cell % columns) + 0.5) / columns, (Math.floor(cell / columns) + 0.5) / rows, height];
      return mapAxes(size, (extent, axis) => extent * shares[axis]);
    });
  const varianceAt = (point: Point): number => covariance.variance * between(point, point);
  const [middle, centre] = [layerAt(0.5), mapAxes(size, (extent) => extent / 2)];
  const all = [0.02, 0.5, 0.98].flatMap(layerAt).map(varianceAt);
  return {
    variances: middle.map(varianceAt),
    correlations: middle.map(
      (point) => between(point, centre) / Math.sqrt(between(point, point) * between(centre, centre)) || 0,
    ),
    least: Math.min(...all),
    most: Math.max(...all),
  };
}
