import type * as z from "zod";
import type { Method } from "../../definition/method.ts";

/** ρ at a lag that is already rotated and divided by the lengths. A plane has no `hz`. */
export type Correlation = (hx: number, hy: number, hz?: number) => number;

type Values<Options extends z.ZodRawShape> = z.output<z.ZodObject<Options>>;

export interface CovarianceModel<Name extends string = string, Options extends z.ZodRawShape = z.ZodRawShape>
  extends Method<Name, Options> {
  /** ρ(h), in TeX. */
  formula: string;
  /** Whether ρ depends on the size of the scaled lag alone. No model's ρ is larger off an axis than on it. */
  isRadial: boolean;
  correlation(options: Values<Options>): Correlation;
  /** ∫ρ dh along an axis, in lengths. */
  integralScale(options: Values<Options>): number;
  /** Where ρ has fallen to 0.05 along an axis, in lengths. */
  practicalRange(options: Values<Options>): number;
}

export function defineCovarianceModel<const Name extends string, Options extends z.ZodRawShape>(
  model: CovarianceModel<Name, Options>,
): CovarianceModel<Name, Options> {
  return model;
}

export function radial(profile: (h: number) => number): Correlation {
  return (hx, hy, hz = 0) => profile(Math.sqrt(hx * hx + hy * hy + hz * hz));
}

export const practicalCorrelation = 0.05;

/** The scaled lag along an axis beyond which ρ is at most `level`, by bisection. */
export function rangeAt(correlation: Correlation, level: number): number {
  let [low, high] = [0, 1];
  while (correlation(high, 0) > level) high *= 2;
  while (high - low > 1e-14 * high) {
    const middle = (low + high) / 2;
    if (correlation(middle, 0) > level) low = middle;
    else high = middle;
  }
  return high;
}
