import { count, rounded } from "../../definition/wording.ts";
import { type Point, perAxis } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { byPlace } from "../../math/places.ts";

export interface Measurement {
  at: Point;
  value: number;
  /** The standard deviation of the measurement's error. Left out, the value is exact. */
  error?: number;
}

/** The data or the options allow no answer. The message says why, and what to try. */
export class FitError extends Error {
  override readonly name = "FitError";
}

export const fitLimits = {
  points: 10_000,
  fewestPlaces: 5,
  /** Up to this many places the likelihood is exact. */
  exactLikelihood: 500,
  crossValidation: 3000,
  bins: 200,
  directions: 36,
} as const;

export function checkMeasurements(points: Measurement[]): void {
  if (points.length > fitLimits.points) {
    throw new FitError(`There are ${count(points.length)} points, but the limit is ${count(fitLimits.points)}.`);
  }
  const bad = points.findIndex(
    ({ at, value, error = 0 }) => ![at[0], at[1], value, error].every(Number.isFinite) || error < 0,
  );
  if (bad >= 0) throw new FitError(`Point ${bad + 1} needs finite coordinates and value, and an error of 0 or more.`);
  const places = byPlace(points).length;
  if (places < fitLimits.fewestPlaces) {
    throw new FitError(`Points at ${fitLimits.fewestPlaces} or more different places are needed, not ${places}.`);
  }
}

/** Of the bounding box. */
export function diagonalOf(points: Measurement[]): number {
  const along = (axis: 0 | 1): number[] => points.map(({ at }) => at[axis]);
  return Math.hypot(...perAxis((axis) => Math.max(...along(axis)) - Math.min(...along(axis))));
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/**
 * Points at one place share the field's value, nugget and all, so exact values that differ there cannot all be exact.
 * They are given their pooled standard deviation as an error.
 */
export function reconcile(points: Measurement[]): { points: Measurement[]; warnings: string[] } {
  const conflicts = byPlace(points)
    .map((group) => group.filter(({ error }) => !error))
    .filter((exact) => exact.some(({ value }) => value !== exact[0].value));
  if (!conflicts.length) return { points, warnings: [] };
  let squares = 0;
  for (const group of conflicts) {
    const mean = group.reduce((sum, { value }) => sum + value, 0) / group.length;
    for (const { value } of group) squares += (value - mean) ** 2;
  }
  const doubted = new Set(conflicts.flat());
  const error = Math.sqrt(squares / (doubted.size - conflicts.length));
  const where = conflicts.length === 1 ? "one place" : `${count(conflicts.length)} places`;
  return {
    points: points.map((point) => (doubted.has(point) ? { ...point, error } : point)),
    warnings: [
      `${count(doubted.size)} points at ${where} differ from others at the same place, so they were given a ` +
        `measurement error of ${rounded(error, 3)}, their pooled standard deviation.`,
    ],
  };
}

/** One measurement a place, in order of first appearance, that says all that the points there say about the field. */
export function placesOf(points: Measurement[]): Measurement[] {
  return byPlace(reconcile(points).points).map((group) => {
    const exact = group.find(({ error }) => !error);
    if (exact || group.length === 1) return exact ?? group[0];
    const weights = group.map(({ error = 0 }) => error ** -2);
    const total = sumOf(weights);
    const value = group.reduce((sum, point, k) => sum + weights[k] * point.value, 0) / total;
    return { at: group[0].at, value, error: total ** -0.5 };
  });
}
