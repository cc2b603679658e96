import { highestOf } from "../../math/numbers.ts";
import type { MapDistribution } from "../estimate.ts";

export type MapStatistic = "mean" | "standardDeviation" | "variance" | "standardError" | "above" | "below";

/** Of the highest variance. A plume's fringe is often this slightly negative, however good the rule. */
export const slightShare = 1e-4;

/** NaN where negative weights, or corrections, have made it more than slightly negative. */
function possibleVariance(map: MapDistribution): Float64Array {
  const variances = map.rawVariance?.() ?? map.variance();
  const least = -slightShare * Math.max(0, highestOf(variances));
  return variances.map((variance) => (variance < least ? Number.NaN : Math.max(0, variance)));
}

export function mapStatistic(map: MapDistribution, statistic: MapStatistic, threshold: number): Float64Array {
  if (statistic === "standardDeviation") return possibleVariance(map).map(Math.sqrt);
  if (statistic === "variance") return possibleVariance(map);
  if (statistic === "above") return map.cdf(threshold).map((below) => 1 - below);
  if (statistic === "standardError") return map.standardError?.() ?? map.mean().fill(Number.NaN);
  return statistic === "below" ? map.cdf(threshold) : map.mean();
}

/** The mean, less and plus two standard deviations: where most single values lie. */
export function likelyValues(map: MapDistribution): Float64Array[] {
  const [mean, variance] = [map.mean(), map.variance()];
  return [-2, 2].map((deviations) => mean.map((value, cell) => value + deviations * Math.sqrt(variance[cell])));
}

export function mapDifference(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((value, cell) => value - second[cell]);
}
