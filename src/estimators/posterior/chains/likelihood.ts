import type { Turn } from "./driver.ts";
import type { Link, Target } from "./metropolis.ts";

export interface Datum {
  value: number;
  error: number;
}

/** The squared residual of a prediction without a value. It is finite, so that a chain which starts there can leave. */
const impossible = 1e100;

/** Of the finest level's predictions less a coarser one's. */
interface Discrepancy {
  means: Float64Array;
  variances: Float64Array;
}

/**
 * Independent Gaussian errors. A coarser level's are widened by `coarseError`, or else shifted and widened by how far
 * it was from the finest in the warm-up (Cui, Fox and O'Sullivan 2011).
 */
export class Likelihood implements Target {
  readonly finest: number;
  private readonly discrepancies: Discrepancy[];

  constructor(
    readonly data: Datum[],
    levels: number,
    private readonly coarseError?: number,
  ) {
    this.finest = levels - 1;
    this.discrepancies = Array.from({ length: levels }, (_, level) => ({
      means: new Float64Array(data.length),
      variances: Float64Array.from(data, ({ error }) =>
        level < this.finest ? ((coarseError ?? 1) ** 2 - 1) * error ** 2 : 0,
      ),
    }));
  }

  energy(link: Link, level: number): number {
    return this.squares(link, level) / 2;
  }

  /** The sum of squared residuals, in errors. `noise` is added to the predictions, in the observations' own errors. */
  squares({ predictions }: Link, level: number, noise?: Float64Array): number {
    const { means, variances } = this.discrepancies[level];
    let sum = 0;
    for (let at = 0; at < this.data.length; at++) {
      const { value, error } = this.data[at];
      const residual = predictions[level][at] + means[at] + (noise ? error * noise[at] : 0) - value;
      if (Number.isFinite(residual)) sum += residual ** 2 / (error ** 2 + variances[at]);
      // A coarser level must rule nothing out, or the chains could never get there.
      else sum += level === this.finest ? impossible : 1;
    }
    return sum;
  }

  learn(links: Link[], { index, isWarmUp }: Turn): void {
    if (!isWarmUp || this.coarseError !== undefined) return;
    for (const [level, { means, variances }] of this.discrepancies.slice(0, -1).entries()) {
      for (const [chain, { predictions }] of links.entries()) {
        // This forgets the first turns, which are far from the posterior.
        const share = 5 / (5 + index * links.length + chain);
        for (let at = 0; at < means.length; at++) {
          const gap = predictions[this.finest][at] - predictions[level][at] - means[at];
          if (!Number.isFinite(gap)) continue;
          means[at] += share * gap;
          variances[at] = (1 - share) * (variances[at] + share * gap * gap);
        }
      }
    }
  }
}
