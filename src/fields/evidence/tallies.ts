import { normalCdf } from "../../math/normal.ts";
import type { Evidence, HistogramEvidence, VariogramEvidence } from "./evidence.ts";

/** The mean of one number a sample, and its standard error. */
class MeanTally {
  mean = 0;
  private count = 0;
  private squares = 0;

  add(value: number): void {
    const before = this.mean;
    this.mean += (value - before) / ++this.count;
    this.squares += (value - before) * (value - this.mean);
  }

  get standardError(): number {
    return this.count > 1 ? Math.sqrt(this.squares / (this.count - 1) / this.count) : 0;
  }
}

/** In standard deviations. Values beyond the reach are in no bin. */
const [reach, binWidth] = [4, 0.25];
const edges = Array.from({ length: (2 * reach) / binWidth + 1 }, (_, edge) => edge * binWidth - reach);

class HistogramTally {
  private readonly counts = new Float64Array(edges.length - 1);
  /** Of the values' powers 0 to 4. */
  private readonly sums = new Float64Array(5);

  /** Returns the values' mean square. */
  add(values: ArrayLike<number>): number {
    let [first, second, third, fourth] = [0, 0, 0, 0];
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      const square = value * value;
      if (Math.abs(value) < reach) this.counts[Math.floor((value + reach) / binWidth)]++;
      first += value;
      second += square;
      third += square * value;
      fourth += square * square;
    }
    for (const [power, sum] of [values.length, first, second, third, fourth].entries()) this.sums[power] += sum;
    return second / values.length;
  }

  get evidence(): HistogramEvidence {
    const [, mean, second, third, fourth] = this.sums.map((sum) => sum / this.sums[0]);
    const variance = second - mean ** 2;
    const standardised = (moment: number, power: number): number => (variance > 0 ? moment / variance ** power : 0);
    return {
      edges,
      shares: Array.from(this.counts, (count) => count / this.sums[0]),
      target: edges.slice(1).map((edge) => normalCdf(edge) - normalCdf(edge - binWidth)),
      skewness: standardised(third - 3 * mean * second + 2 * mean ** 3, 1.5),
      kurtosis: standardised(fourth - 4 * mean * third + 6 * mean ** 2 * second - 3 * mean ** 4, 2),
    };
  }
}

export type VariogramTarget = Pick<VariogramEvidence, "direction" | "lags" | "target">;

/** What the samples cannot tell. */
type Provenance = Pick<Evidence, "title" | "covarianceError" | "ergodicError" | "setUpSeconds" | "secondsPerSample"> & {
  /** The share of the variance that the generator says it loses. */
  statedLoss?: number;
  warnings?: string[];
};

/**
 * Gathers independent samples of a field, on any points. The values within a sample are correlated, so each sample
 * counts as one observation of each figure, and standard errors come from the scatter between samples.
 */
export class EvidenceTally {
  samples = 0;
  private readonly targets: VariogramTarget[];
  private readonly variograms: MeanTally[][];
  private readonly histogram = new HistogramTally();
  private readonly variance = new MeanTally();

  constructor(targets: VariogramTarget[]) {
    this.targets = targets;
    this.variograms = targets.map(({ lags }) => lags.map(() => new MeanTally()));
  }

  /**
   * One sample: its values, less their target mean and over their target standard deviation; and, for each target and
   * each of its lags, half the mean squared difference of its pairs, in the target's unit. Where the target variance
   * differs from point to point, `varianceShare` is the sample's total over the target's.
   */
  add(standardised: ArrayLike<number>, variograms: ArrayLike<number>[], varianceShare?: number): void {
    this.samples++;
    const meanSquare = this.histogram.add(standardised);
    this.variance.add(varianceShare ?? meanSquare);
    for (const [direction, tallies] of this.variograms.entries()) {
      for (const [lag, tally] of tallies.entries()) tally.add(variograms[direction][lag]);
    }
  }

  evidence({ statedLoss, warnings = [], ...provenance }: Provenance): Evidence {
    const { mean, standardError } = this.variance;
    return {
      ...provenance,
      samples: this.samples,
      variograms: this.targets.map(({ direction, lags, target }, index) => ({
        direction,
        lags,
        empirical: this.variograms[index].map((tally) => tally.mean),
        standardError: this.variograms[index].map((tally) => tally.standardError),
        target,
      })),
      histogram: this.histogram.evidence,
      lostVariance: { measured: 1 - mean, standardError, stated: statedLoss },
      warnings,
    };
  }
}

/** Half the mean squared difference of pairs of values, whose indices stand side by side in `pairs`. */
export function semivariance(values: ArrayLike<number>, pairs: ArrayLike<number>): number {
  let sum = 0;
  for (let pair = 0; pair < pairs.length; pair += 2) sum += (values[pairs[pair]] - values[pairs[pair + 1]]) ** 2;
  return sum / pairs.length;
}
