import type { Distribution, MapDistribution } from "../../estimate.ts";
import { wilsonInterval } from "../../statistics/intervals.ts";
import type { MapSums } from "../../statistics/mapAccumulator.ts";
import { Replicates, rootSumOfSquares } from "../../statistics/replicates.ts";

/** Intervals of chances are those of as many independent samples as would give this standard error. */
export function withError(of: Distribution, standardError: number, varianceError?: number): Distribution {
  const { count, never, mean, variance, min, max } = of;
  const effective = Math.max(1, Math.min(count, variance / standardError ** 2 || count));
  return {
    ...{ count, never, mean, variance, min, max, standardError, varianceError },
    cdf: (threshold) => of.cdf(threshold),
    quantile: (probability) => of.quantile(probability),
    interval: (threshold) => wilsonInterval(of.cdf(threshold), effective),
  };
}

/** A map's sums by chain. The chains are independent, however correlated each is, so their spread gives the error. */
export class MapErrors {
  private readonly sums: Replicates;

  constructor(chains: number, cells: number) {
    this.sums = new Replicates(chains, cells);
  }

  add(chain: number, { moments, encoding: { offset, scale } }: MapSums): void {
    const added = moments[0];
    const sums = this.sums.sumsOf(chain, added);
    for (let cell = 0; cell < sums.length; cell++)
      sums[cell] += added * offset + scale * (added * moments[4 * cell + 1] + moments[4 * cell + 2]);
  }

  on(map: MapDistribution): MapDistribution {
    const standardError = (): Float64Array => rootSumOfSquares(this.sums.errors(map.mean()));
    return {
      mean: () => map.mean(),
      variance: () => map.variance(),
      cdf: (threshold) => map.cdf(threshold),
      quantile: (probability) => map.quantile(probability),
      standardError,
      cell: (index) => withError(map.cell(index), standardError()[index]),
    };
  }
}
