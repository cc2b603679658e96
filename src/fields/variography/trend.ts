import { dot } from "../../math/vectors.ts";
import { FitError, type Measurement } from "./measurements.ts";

export const trends = ["constant", "linear"] as const;
export type Trend = (typeof trends)[number];

/** The kriging that takes such a trend as unknown. */
export const krigingFor = { constant: "ordinary", linear: "linear" } as const;

/** What is left of a vector after its projection on orthonormal ones. */
export function residualOf(vector: Float64Array, basis: Float64Array[]): Float64Array {
  return basis.reduce((rest, unit) => {
    const share = dot(rest, unit);
    return rest.map((value, k) => value - share * unit[k]);
  }, vector);
}

/** Gram–Schmidt. `norms` is the diagonal of R in the columns' QR factorisation. */
export function orthonormalize(columns: Float64Array[]): { basis: Float64Array[]; norms: number[] } {
  const basis: Float64Array[] = [];
  const norms = columns.map((column) => {
    const rest = residualOf(column, basis);
    const norm = Math.sqrt(dot(rest, rest));
    basis.push(rest.map((value) => value / norm));
    return norm;
  });
  return { basis, norms };
}

function planeColumns(points: Measurement[]): Float64Array[] {
  const along = (axis: number): Float64Array => Float64Array.from(points, ({ at }) => at[axis] - points[0].at[axis]);
  return [new Float64Array(points.length).fill(1), along(0), along(1)];
}

export function refuseCollinear(points: Measurement[], wanted: string): void {
  const [, x, y] = orthonormalize(planeColumns(points)).norms;
  if (!(Math.min(x, y) > 1e-6 * Math.max(x, y))) {
    throw new FitError(`The points lie on one line, so they do not determine ${wanted}.`);
  }
}

/** Orthonormal vectors that span the trend's values at the points. */
export function trendBasis(points: Measurement[], trend: Trend): Float64Array[] {
  if (trend === "linear") refuseCollinear(points, "a linear trend");
  return orthonormalize(planeColumns(points).slice(0, trend === "linear" ? 3 : 1)).basis;
}

/** The values less their ordinary least-squares trend. */
export function detrended(points: Measurement[], trend: Trend): Float64Array {
  return residualOf(
    Float64Array.from(points, ({ value }) => value),
    trendBasis(points, trend),
  );
}
