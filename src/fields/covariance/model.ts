import type * as z from "zod";
import type { Method } from "../../definition/method.ts";

/** ρ at a lag that is already rotated and divided by the lengths. A plane has no `hz`. */
export type Correlation = (hx: number, hy: number, hz?: number) => number;

type Values<Options extends z.ZodRawShape> = z.output<z.ZodObject<Options>>;

export interface CovarianceModel<Name extends string = string, Options extends z.ZodRawShape = z.ZodRawShape>
  extends Method<Name, Options> {
  /** In TeX: ρ(h), or the covariance of two points a and b over the variance. */
  formula: string;
  /** Such a model is not stationary. It has no ρ of the lag, and refuses to give one. */
  dependsOnPlace?: true;
  /** Whether ρ depends on the size of the scaled lag alone. If not, it is no larger off an axis than on it. */
  isRadial: boolean;
  /** Whether its spectrum in three dimensions has an edge, and is 0 on one side of it. Its ρ then swings about zero. */
  hasEdge?: true;
  correlation(options: Values<Options>): Correlation;
  /** ∫ρ dh along an axis, in lengths. */
  integralScale(options: Values<Options>): number;
  /** Where ρ first falls to 0.05 along an axis, in lengths. */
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

/** The scaled lag along an axis at which ρ first falls to `level`, by bisection. */
export function firstFallTo(correlation: Correlation, level: number): number {
  let [low, high] = [0, 1];
  while (correlation(high, 0) > level) high *= 2;
  while (high - low > 1e-14 * high) {
    const middle = (low + high) / 2;
    if (correlation(middle, 0) > level) low = middle;
    else high = middle;
  }
  return high;
}

/** The scaled lag along an axis beyond which |ρ| is at most `level`. No model's ρ takes over 1.5 lengths to swing. */
export function rangeAt(correlation: Correlation, level: number): number {
  const peakAfter = (h: number): number =>
    Math.max(...Array.from({ length: 96 }, (_, step) => Math.abs(correlation(h + step / 64, 0))));
  return firstFallTo(peakAfter, level);
}
