import { sumOf } from "../../math/numbers.ts";

/** Sums of one or more values over independent replicates, whose spread gives the error of the overall mean. */
export class Replicates {
  private readonly counts: number[];
  readonly sums: Float64Array[];

  constructor(
    readonly size: number,
    width = 1,
  ) {
    this.counts = Array(size).fill(0);
    this.sums = this.counts.map(() => new Float64Array(width));
  }

  /** Counts realizations in the replicate of the one with this number, and returns its sums to add them to. */
  sumsOf(realization: number, added = 1): Float64Array {
    this.counts[realization % this.size] += added;
    return this.sums[realization % this.size];
  }

  /** For each replicate, its part in the error of each mean: their squares add up to the squared standard error. */
  errors(means: ArrayLike<number>): Float64Array[] {
    const total = sumOf(this.counts);
    const used = this.counts.filter((count) => count > 0).length;
    const factor = used > 1 ? Math.sqrt(used / (used - 1)) / total : 0;
    return this.sums.map((sums, replicate) =>
      sums.map((sum, at) => factor * (sum - this.counts[replicate] * means[at])),
    );
  }
}

export function rootSumOfSquares(parts: Float64Array[]): Float64Array {
  const squares = new Float64Array(parts[0].length);
  for (const part of parts) for (let at = 0; at < part.length; at++) squares[at] += part[at] * part[at];
  return squares.map(Math.sqrt);
}
