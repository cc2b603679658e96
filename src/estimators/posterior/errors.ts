import type { Distribution, Estimate, MapDistribution } from "../estimate.ts";
import { wilsonInterval } from "../statistics/intervals.ts";

function distributionWorth(distribution: Distribution, share: number): Distribution {
  const { count, never, mean, variance, standardError = Number.NaN, min, max } = distribution;
  return {
    ...{ count, never, mean, variance, min, max },
    standardError: standardError / Math.sqrt(share),
    cdf: (threshold) => distribution.cdf(threshold),
    interval: (threshold) => wilsonInterval(distribution.cdf(threshold), count * share),
    quantile: (probability) => distribution.quantile(probability),
  };
}

function mapWorth(map: MapDistribution, share: number): MapDistribution {
  return {
    mean: () => map.mean(),
    variance: () => map.variance(),
    standardError: () => (map.standardError?.() ?? new Float64Array()).map((error) => error / Math.sqrt(share)),
    cdf: (threshold) => map.cdf(threshold),
    quantile: (probability) => map.quantile(probability),
    cell: (index) => distributionWorth(map.cell(index), share),
  };
}

/** The estimate of states that are not independent, and are each worth only a `share` of an independent one. */
export function withErrors(estimate: Estimate, share: number): Estimate {
  switch (estimate.kind) {
    case "number":
      return { ...estimate, distribution: distributionWorth(estimate.distribution, share), history: [] };
    case "curve":
      return { ...estimate, points: estimate.points.map((point) => distributionWorth(point, share)) };
    case "map":
      return { ...estimate, frames: estimate.frames.map((frame) => mapWorth(frame, share)) };
  }
}
