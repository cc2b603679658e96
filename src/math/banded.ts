import { NotPositiveDefiniteError } from "./cholesky.ts";

/** A symmetric positive definite matrix that is 0 further than `band` from its diagonal. Fill it, factor it, then solve. */
export class BandedCholesky {
  /** Entry (i, j), for j ≤ i, is at (i + 1)·band + j. */
  private readonly entries: Float64Array;

  constructor(
    readonly n: number,
    readonly band: number,
  ) {
    this.entries = new Float64Array(n * (band + 1));
  }

  /** Adds to the entry (i, j), which is also the entry (j, i). */
  add(i: number, j: number, value: number): void {
    this.entries[i < j ? (j + 1) * this.band + i : (i + 1) * this.band + j] += value;
  }

  /** In place. A large matrix may be factored in runs of rows, in order. */
  factor(from = 0, to = this.n): this {
    const { entries, band } = this;
    for (let i = from; i < Math.min(to, this.n); i++) {
      const row = (i + 1) * band;
      const first = Math.max(0, i - band);
      for (let j = first; j <= i; j++) {
        const other = (j + 1) * band;
        let rest = entries[row + j];
        for (let k = first; k < j; k++) rest -= entries[row + k] * entries[other + k];
        if (j < i) entries[row + j] = rest / entries[other + j];
        else if (rest > Number.EPSILON * entries[row + i]) entries[row + i] = Math.sqrt(rest);
        else throw new NotPositiveDefiniteError(i);
      }
    }
    return this;
  }

  /** Overwrites b with A⁻¹·b. */
  solve(b: Float64Array): Float64Array {
    const { entries, band, n } = this;
    for (let i = 0, row = band; i < n; i++, row += band) {
      let rest = b[i];
      for (let k = Math.max(0, i - band); k < i; k++) rest -= entries[row + k] * b[k];
      b[i] = rest / entries[row + i];
    }
    for (let i = n - 1, row = n * band; i >= 0; i--, row -= band) {
      const solved = b[i] / entries[row + i];
      b[i] = solved;
      for (let k = Math.max(0, i - band); k < i; k++) b[k] -= entries[row + k] * solved;
    }
    return b;
  }
}
