import type { Evidence } from "./evidence.ts";
import type { Lattice } from "./lattice.ts";

/** Below this weight, a map would chase observations that no aquifer gives. */
export const leastWeight = 1e-3;

/** What every method is given. */
export interface Search {
  lattice: Lattice;
  evidence: Evidence;
  start: Float64Array;
  /** Of the penalty, beside half the sum of the squared residuals. Left out, it is chosen to give the `misfit`. */
  weight?: number;
  /** A mean square residual. */
  misfit: number;
  /** The search has converged when an iterate's `imbalance` is less. */
  tolerance: number;
}

/** A search yields these until it has converged, or can go no further. */
export interface Iterate {
  map: Float64Array;
  residuals: Float64Array;
  /** Infinity if the data need not pull at all. */
  weight: number;
  /** How far it is from the method's own equations. */
  imbalance: number;
  converged: boolean;
}

/** Whether a misfit is what the discrepancy principle asks for, or as near as any weight comes. */
export function isSettled({ weight, misfit }: Search, reached: number, chosen: number): boolean {
  if (weight !== undefined || chosen <= leastWeight * (1 + 1e-9)) return true;
  return reached < 1.02 * misfit && (reached > 0.98 * misfit || chosen > 1 / leastWeight ** 2);
}
