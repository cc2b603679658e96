import { sumOf } from "../../math/numbers.ts";
import { type Interval, meanInterval, wilsonInterval } from "../statistics/intervals.ts";
import type { Level } from "./level.ts";
import { arrivedShare, asProbability, Telescope, type Term } from "./telescope.ts";

/** What a level adds to the error of a mean: its samples' variance, and that of their mean. */
interface Spread {
  variance: number;
  squaredError: number;
}

/** A number, or a point of a curve, over the levels in use. */
export class MultilevelNumber extends Telescope {
  constructor(
    private readonly levels: Level[],
    private readonly name: string,
    private readonly point: number,
    thresholds?: number[],
  ) {
    const terms = levels.flatMap(({ fine, coarse, isBase, weight }): Term[] => {
      const added: Term = [weight, fine.tally(name, point)];
      return isBase ? [added] : [added, [-weight, coarse.tally(name, point)]];
    });
    super(terms, thresholds, levels.filter(({ isBase }) => isBase).length);
  }

  get standardError(): number {
    if (Number.isNaN(this.mean)) return Number.NaN;
    return Math.sqrt(this.spreads().reduce((sum, { squaredError }) => sum + squaredError, 0));
  }

  spreads(): Spread[] {
    const arrived = arrivedShare(this) || 1;
    return this.levels.map((level) => {
      const moments = level.isBase ? level.fine.tally(this.name, this.point) : level.correction(this.name, this.point);
      const share = arrivedShare(moments);
      return {
        variance: (share * moments.variance) / arrived ** 2 || 0,
        squaredError: ((level.weight * share * moments.standardError) / arrived) ** 2 || 0,
      };
    });
  }

  interval(threshold: number): Interval {
    const [bases, finer] = [true, false].map((wanted) => this.levels.filter(({ isBase }) => isBase === wanted));
    const chance = this.cdf(threshold);
    const variances = finer.map((level) => {
      const { ends, count } = level.correction(this.name, this.point);
      // Half a sample more, since a level on which no pair has yet disagreed is not exact.
      return (level.weight ** 2 * ((ends ? ends[0].cdf(threshold) - ends[1].cdf(threshold) : 1) + 0.5 / count)) / count;
    });
    const [, margin] = meanInterval(0, Math.sqrt(sumOf(variances)));
    // Strata do at least as well as plain samples at the density of the thinnest.
    const [low, high] = wilsonInterval(chance, Math.min(...bases.map(({ size, weight }) => size / weight)));
    return [
      asProbability(chance - Math.hypot(chance - low, margin)),
      asProbability(chance + Math.hypot(high - chance, margin)),
    ];
  }
}
