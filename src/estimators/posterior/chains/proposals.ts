import { dot } from "../../../math/vectors.ts";
import type { Tuning } from "./driver.ts";

/** How a chain picks the next point to try, given a fresh draw from the prior. */
export interface Proposal {
  /** Whether it is reversible for the prior, which then drops out of the test. Otherwise it is symmetric. */
  keepsPrior: boolean;
  largestStep?: number;
  move(point: Float64Array, fresh: Float64Array, step: number): Float64Array;
}

function combined(kept: number, point: Float64Array, added: number, fresh: Float64Array): Float64Array {
  const sum = new Float64Array(point.length);
  for (let entry = 0; entry < sum.length; entry++) sum[entry] = kept * point[entry] + added * fresh[entry];
  return sum;
}

export const proposals = {
  pcn: {
    keepsPrior: true,
    largestStep: 1,
    move: (point, fresh, step) => combined(Math.sqrt(Math.max(0, 1 - step * step)), point, Math.min(1, step), fresh),
  },
  randomWalk: { keepsPrior: false, move: (point, fresh, step) => combined(1, point, step, fresh) },
} satisfies Record<string, Proposal>;

/** −ln of the prior's density, but for a constant, where the point holds standard normal weights only. */
export function priorEnergy(point: Float64Array): number {
  return dot(point, point) / 2;
}

/** Mixing is best near 23% in many dimensions and 44% in one, and changes little between. */
export function tuningOf({ largestStep }: Proposal, step?: number): Tuning {
  return step === undefined ? { first: 0.5, largest: largestStep, acceptance: 0.28 } : { first: step };
}
