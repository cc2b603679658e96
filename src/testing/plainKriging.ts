import { inverse, Matrix } from "ml-matrix";
import { pairCorrelationOf } from "../fields/covariance/between.ts";
import { cellCentre, cellCount, cellNumbered } from "../math/grid.ts";
import type { Scenario } from "../scenario/schema.ts";

/** The conditional mean and covariance over the cells, from the textbook equations with Lagrange multipliers. */
export function plainKriging({ grid, field: { covariance, data, kriging, mean } }: Scenario) {
  const correlation = pairCorrelationOf(covariance);
  const fromCorner = (point) => point.map((position, axis) => position - grid.origin[axis]);
  const between = (a, b) => {
    const lag = a.map((position, axis) => position - b[axis]);
    return (
      covariance.variance * correlation(fromCorner(a), fromCorner(b)) +
      (Math.hypot(...lag) < 1e-12 ? covariance.nugget : 0)
    );
  };
  const trendAt = (place) =>
    ({ simple: [], ordinary: [1], linear: [1, ...place.map((x, axis) => x - grid.origin[axis])] })[kriging];
  const basisAt = (place) => [...data.map(({ at }) => between(place, at)), ...trendAt(place)];
  const rows = data.map(({ at, error }, i) => basisAt(at).map((value, j) => value + (i === j ? error ** 2 : 0)));
  const multipliers = trendAt(grid.origin).map((_, k) => [
    ...data.map(({ at }) => trendAt(at)[k]),
    ...trendAt(grid.origin).fill(0),
  ]);
  const centres = Array.from({ length: cellCount(grid) }, (_, c) => cellCentre(grid, cellNumbered(grid, c)));
  const basis = new Matrix(centres.map(basisAt));
  const weights = basis.mmul(inverse(new Matrix([...rows, ...multipliers])));
  return {
    mean: weights.to2DArray().map((row) => data.reduce((sum, { value }, i) => sum + row[i] * (value - mean), mean)),
    covariance: new Matrix(centres.map((a) => centres.map((b) => between(a, b)))).sub(weights.mmul(basis.transpose())),
  };
}
