import { cellCount, cellIndex, type Grid, mapAxes, type Point, spacing } from "../../math/grid.ts";
import { pairCorrelationOf } from "../covariance/between.ts";
import { type Covariance, correlationOf, isStationary } from "../covariance/covariance.ts";
import type { KrigingKind } from "./schema.ts";
import { KrigingSystem } from "./system.ts";

/** Boreholes in cell widths, and in standard deviations from the known mean. Plain data. */
export interface Survey {
  grid: Grid;
  /** Its variance and nugget add up to 1. */
  covariance: Covariance;
  kriging: KrigingKind;
  places: Point[];
  values: number[];
  errors: number[];
}

type Covariogram = (a: Point, b: Point) => number;

/** In cell widths. Written out, since sequential simulation asks for dozens at each cell. */
export function centreOf({ cells }: Grid, cell: number): Point {
  const x = (cell % cells[0]) + 0.5;
  const row = Math.floor(cell / cells[0]);
  return cells.length > 2 ? [x, (row % cells[1]) + 0.5, Math.floor(row / cells[1]) + 0.5] : [x, row + 0.5];
}

export function cellCentredAt(grid: Grid, place: Point): number | undefined {
  const cell = mapAxes(place, (position) => position - 0.5);
  const isCentre = cell.every((index, axis) => Number.isInteger(index) && index >= 0 && index < grid.cells[axis]);
  return isCentre ? cellIndex(grid, cell) : undefined;
}

/** Between two places in cell widths. The nugget is variation below any distance, so only a place shares it with itself. */
export function covariogramOf({ grid, covariance }: Pick<Survey, "grid" | "covariance">): Covariogram {
  const [dx, dy, dz] = spacing(grid);
  const { variance, nugget } = covariance;
  if (!isStationary(covariance)) {
    const between = pairCorrelationOf(covariance);
    const pointAt = (at: Point): Point => (dz ? [at[0] * dx, at[1] * dy, at[2] * dz] : [at[0] * dx, at[1] * dy]);
    return (a, b) =>
      variance * between(pointAt(a), pointAt(b)) + (a[0] === b[0] && a[1] === b[1] && a[2] === b[2] ? nugget : 0);
  }
  const correlation = correlationOf(covariance);
  return (a, b) => {
    const x = (a[0] - b[0]) * dx;
    const y = (a[1] - b[1]) * dy;
    const z = a.length > 2 ? (a[2] - b[2]) * dz : 0;
    return x === 0 && y === 0 && z === 0 ? variance + nugget : variance * correlation(x, y, z);
  };
}

/** The unknown parts of the mean, at a place: none, a constant, or a slope along each axis, across the boreholes' extent. */
export function trendOf({ kriging, places }: Survey): (place: Point) => number[] {
  if (kriging !== "linear") return () => (kriging === "ordinary" ? [1] : []);
  const centre = mapAxes(places[0], (_, axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length);
  const reach = centre.map((middle, axis) => Math.max(1, ...places.map((place) => Math.abs(place[axis] - middle))));
  return (place) => [1, ...place.map((position, axis) => (position - centre[axis]) / reach[axis])];
}

/** What multiplies [α, β] at a place: its covariance with each borehole, then the trend. */
export function basisOf(survey: Survey): (place: Point) => Float64Array {
  const [between, trendAt, { places }] = [covariogramOf(survey), trendOf(survey), survey];
  return (place) => {
    const trend = trendAt(place);
    const basis = new Float64Array(places.length + trend.length);
    for (let k = 0; k < places.length; k++) basis[k] = between(place, places[k]);
    basis.set(trend, places.length);
    return basis;
  };
}

/** Cells spread evenly over the grid, by the golden ratio; all of them where there are no more. */
export function spreadCells(grid: Grid, count: number): number[] {
  const [cells, golden] = [cellCount(grid), (Math.sqrt(5) - 1) / 2];
  return Array.from({ length: Math.min(count, cells) }, (_, k) =>
    count >= cells ? k : Math.floor(cells * ((k * golden) % 1)),
  );
}

export function mapOver(grid: Grid, value: (centre: Point) => number): Float64Array {
  const [nx, ny, nz] = grid.cells;
  const map = new Float64Array(cellCount(grid));
  for (let z = 0.5, cell = 0; cell < map.length; z++) {
    for (let y = 0.5; y < ny; y++) for (let x = 0.5; x < nx; x++) map[cell++] = value(nz ? [x, y, z] : [x, y]);
  }
  return map;
}

/** The covariance of the measurements, errors included. `between` gives that of the field at two boreholes. */
export function measurementCovariance(survey: Survey, between?: (i: number, j: number) => number): Float64Array {
  const { places, errors } = survey;
  const [n, covariogram] = [places.length, covariogramOf(survey)];
  const matrix = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++)
      matrix[i * n + j] = matrix[j * n + i] = between ? between(i, j) : covariogram(places[i], places[j]);
    matrix[i * n + i] += errors[i] ** 2;
  }
  return matrix;
}

export function systemOf(survey: Survey, matrix = measurementCovariance(survey)): KrigingSystem {
  const rows = survey.places.map(trendOf(survey));
  return new KrigingSystem(
    matrix,
    rows.length,
    rows[0].map((_, k) => Float64Array.from(rows, (row) => row[k])),
  );
}
