import { rounded } from "../../definition/wording.ts";
import { largestSize } from "../../math/numbers.ts";
import { dot } from "../../math/vectors.ts";
import { basisOf, mapOver, type Survey } from "./survey.ts";
import type { KrigingSystem } from "./system.ts";

/** In standard deviations of ln K. */
const noticeable = { misfit: 0.01, overshoot: 5 };

export interface KrigedMean {
  /** In standard deviations from the known mean. */
  kriged: Float64Array;
  warnings: string[];
}

/** Says when smoothness and the boreholes are at odds: the mean then misses them, or swings far beyond them. */
export function fitWarnings(
  { values }: Survey,
  system: KrigingSystem,
  weights: Float64Array,
  kriged: Float64Array,
): string[] {
  const misfit = system.jitter * largestSize(weights.subarray(0, system.n));
  const overshoot = largestSize(kriged) - largestSize(Float64Array.from(values));
  const advice = 'Give the boreholes an "error", or the covariance a nugget.';
  return [
    misfit > noticeable.misfit &&
      `The covariance is too smooth to pass through every borehole: the mean misses by up to ${rounded(misfit, 2)} standard deviations. ${advice}`,
    overshoot > noticeable.overshoot &&
      `The kriged mean swings ${rounded(overshoot, 2)} standard deviations beyond the boreholes' values. ${advice}`,
  ].filter((warning) => warning !== false);
}

export function krigedMean(survey: Survey, system: KrigingSystem): KrigedMean {
  const weights = system.solve(Float64Array.from(survey.values));
  const basisAt = basisOf(survey);
  const kriged = mapOver(survey.grid, (centre) => dot(basisAt(centre), weights));
  return { kriged, warnings: fitWarnings(survey, system, weights, kriged) };
}
