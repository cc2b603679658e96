// The CDF equation along a streamline (Yang 2022, 4.26 and 4.33), for X = τ or ln τ with mean m(r) and deviation s(r):
//   q ∂F/∂r + U ∂F/∂X = 0,   U = q · (m′ + (X − m) · s′/s).
// F is constant where dX/dr = U/q. The speed q cancels, however it varies, and that integrates to (X − m)/s = constant.
// So the equation is solved exactly by its characteristics, with none of the numerical diffusion of a grid in X.
import { normalCdf } from "../../../../math/normal.ts";
import type { Options } from "./branch.ts";

/** Of a logarithm. The mean is −Infinity for a time of 0, and Infinity for one that never ends. */
export interface LogMoments {
  mean: number;
  variance: number;
}

/** The characteristics at one place on a streamline, each named by its score (X − m)/s. */
export interface Characteristics {
  timeAt(score: number): number;
  scoreAt(time: number): number;
}

/** In standard deviations: Φ is 0 or 1 to rounding beyond. */
export const farthest = 8;

/** The starting shape: the value of F that a characteristic carries. */
export function chanceOn(score: number): number {
  return Math.abs(score) < farthest ? Math.max(0, Math.min(1, normalCdf(score))) : Number(score > 0);
}

/** Both shapes give τ the same mean and variance. What "normal" has below 0 is put at 0. */
export function characteristicsOf({ mean, variance }: LogMoments, shape: Options["startingShape"]): Characteristics {
  if (!(variance > 0 && Number.isFinite(mean))) {
    const only = Math.exp(mean);
    return { timeAt: () => only, scoreAt: (time) => (time >= only && only < Infinity ? Infinity : -Infinity) };
  }
  if (shape === "lognormal") {
    const deviation = Math.sqrt(variance);
    return {
      timeAt: (score) => Math.exp(mean + deviation * score),
      scoreAt: (time) => (Math.log(time) - mean) / deviation,
    };
  }
  const centre = Math.exp(mean + variance / 2);
  const deviation = centre * Math.sqrt(Math.expm1(variance));
  return {
    timeAt: (score) => Math.max(0, centre + deviation * score),
    scoreAt: (time) => (time - centre) / deviation,
  };
}
