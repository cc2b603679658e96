import type { MapTally } from "../statistics/mapTally.ts";

type Strata = [weight: number, tally: MapTally][];

const halvings = 16;

/** One map on one grid, as the mixture of its strata. */
export class StratifiedMap {
  constructor(readonly strata: Strata) {}

  mean(): Float64Array {
    return this.mixed((tally) => tally.mean());
  }

  variance(): Float64Array {
    const overall = this.mean();
    return this.mixed((tally) => {
      const own = tally.mean();
      return tally.variance().map((variance, cell) => variance + (own[cell] - overall[cell]) ** 2);
    });
  }

  cdf(threshold: number): Float64Array {
    return this.mixed((tally) => tally.cdf(threshold));
  }

  /** It lies among the strata's own. */
  quantile(probability: number): Float64Array {
    const owns = this.strata.map(([, tally]) => tally.quantile(probability));
    return owns[0].map((_, cell) => {
      let [low, high] = [Math.min, Math.max].map((pick) => pick(...owns.map((own) => own[cell])));
      for (let halving = 0; halving < halvings && low < high; halving++) {
        const middle = (low + high) / 2;
        const chance = this.strata.reduce((sum, [weight, tally]) => sum + weight * tally.cdfAt(cell, middle), 0);
        if (chance >= probability) high = middle;
        else low = middle;
      }
      return high;
    });
  }

  replicateErrors(): Float64Array[] {
    return this.strata.flatMap(([weight, tally]) =>
      tally.replicateErrors().map((errors) => errors.map((error) => weight * error)),
    );
  }

  private mixed(statistic: (tally: MapTally) => Float64Array): Float64Array {
    return this.strata
      .map(([weight, tally]) => statistic(tally).map((value) => weight * value))
      .reduce((sum, part) => sum.map((value, cell) => value + part[cell]));
  }
}
