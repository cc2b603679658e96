import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { pairCorrelationOf } from "../fields/covariance/between.ts";
import { type Covariance, correlationOf, covarianceSchema } from "../fields/covariance/covariance.ts";
import { classicModels } from "../fields/covariance/models.ts";
import { type Cells, cellCount, cellNumbered, type Grid, mapAxes, type Point, spacing } from "../math/grid.ts";

export function gridOf(cells: Cells, size: Point = mapAxes(cells, () => 1)): Grid {
  return { cells, size, origin: mapAxes(cells, () => 0) };
}

/** C at a lag in cells, straight from its definition. */
export function covarianceAtLag(grid: Grid, covariance: Covariance): (i: number, j: number, k?: number) => number {
  const correlation = correlationOf(covariance);
  const [dx, dy, dz = 0] = spacing(grid);
  return (i, j, k = 0) =>
    covariance.variance * correlation(i * dx, j * dy, k * dz) + (i || j || k ? 0 : covariance.nugget);
}

/** C between every two cells. */
export function covarianceMatrix(grid: Grid, covariance: Covariance): Matrix {
  const [{ variance, nugget }, between, widths] = [covariance, pairCorrelationOf(covariance), spacing(grid)];
  const centres = Array.from({ length: cellCount(grid) }, (_, cell) =>
    mapAxes(cellNumbered(grid, cell), (index, axis) => (index + 0.5) * widths[axis]),
  );
  return new Matrix(centres.map((a) => centres.map((b) => variance * between(a, b) + (a === b ? nugget : 0))));
}

/** Any classic model, with lengths spread evenly over the orders of magnitude between the two given. */
export function anyCovariance(shortest: number, longest: number, axes = 2): fc.Arbitrary<Covariance> {
  const length = fc.nat(100).map((step) => shortest * (longest / shortest) ** (step / 100));
  const lengths = fc.tuple(...new Array(axes).fill(length));
  return fc
    .record({
      model: fc.constantFrom(...classicModels.map(({ name }) => name)),
      length: fc.oneof(length, lengths, lengths),
      angle: fc.oneof(fc.constantFrom(0, 45, 90), fc.integer({ min: -180, max: 180 })),
      variance: fc.constantFrom(0.3, 1, 4),
      nugget: fc.constantFrom(0, 0, 0.2),
      smoothness: fc.constantFrom(0.2, 1, 1.3, 3),
    })
    .map(({ smoothness, ...rest }) => covarianceSchema.parse(rest.model === "matern" ? { ...rest, smoothness } : rest));
}

export function anyGrid(mostCells: number, axes = 2): fc.Arbitrary<Grid> {
  const counts = new Array(axes).fill(fc.integer({ min: 1, max: mostCells }));
  return fc
    .tuple(...counts, fc.constantFrom(1, 1.5))
    .map((drawn) => gridOf(drawn.slice(0, axes), [drawn[axes], 1, 0.7].slice(0, axes)));
}
