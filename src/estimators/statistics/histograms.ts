/**
 * A histogram for each cell, which widens itself to hold whatever comes. A cell's range is (low, high, scale): its bins
 * are 1 / scale wide, with scale the largest power of two at which low to high fits, and their edges are whole
 * multiples of the width. Histograms therefore merge exactly, in any order, and at least half the bins are in use.
 */
export interface HistogramData {
  ranges: ArrayLike<number>;
  counts: Uint32Array;
}

/** Bin numbers must stay exact in single precision. */
const largestIndex = 2 ** 22;
const emptyRange = [1e37, -1e37, 2 ** 60];

export function emptyRanges(cells: number): Float64Array {
  const ranges = new Float64Array(3 * cells);
  for (let cell = 0; cell < cells; cell++) ranges.set(emptyRange, 3 * cell);
  return ranges;
}

export class CellHistograms {
  readonly ranges: Float64Array;
  readonly counts: Uint32Array;

  constructor(
    private readonly cells: number,
    private readonly bins: number,
  ) {
    this.ranges = emptyRanges(cells);
    this.counts = new Uint32Array(cells * bins);
  }

  merge(other: HistogramData): void {
    const { ranges, bins } = this;
    const own = { ranges: new Float64Array(3), counts: new Uint32Array(bins) };
    for (let cell = 0; cell < this.cells; cell++) {
      const [at, first] = [3 * cell, cell * bins];
      const low = Math.min(ranges[at], other.ranges[at]);
      const high = Math.max(ranges[at + 1], other.ranges[at + 1]);
      let scale = Math.min(ranges[at + 2], other.ranges[at + 2]);
      while (Math.max(-low, high) * scale > largestIndex || Math.floor(high * scale) - Math.floor(low * scale) >= bins)
        scale /= 2;

      const moves =
        ranges[at] <= ranges[at + 1] &&
        (scale !== ranges[at + 2] || Math.floor(low * scale) !== Math.floor(ranges[at] * scale));
      if (moves) {
        own.ranges.set(ranges.subarray(at, at + 3));
        own.counts.set(this.counts.subarray(first, first + bins));
        this.counts.fill(0, first, first + bins);
      }
      ranges[at] = low;
      ranges[at + 1] = high;
      ranges[at + 2] = scale;
      if (moves) this.pour(own, 0, cell);
      this.pour(other, cell, cell);
    }
  }

  extremes(cell: number): [low: number, high: number] {
    return [this.ranges[3 * cell], this.ranges[3 * cell + 1]];
  }

  /** How many of a cell's values are at most `threshold`, taking those in a bin to be spread evenly. */
  rank(cell: number, threshold: number): number {
    let rank = 0;
    this.forEachBin(cell, (count, from, to) => {
      rank += threshold >= to ? count : (count * Math.max(0, threshold - from)) / (to - from || 1);
      return threshold < to;
    });
    return rank;
  }

  /** The value at a position in a cell's sorted values, from 0; between two values, on the line that joins them. */
  valueAt(cell: number, position: number, total: number): number {
    const whole = Math.floor(position);
    const below = this.sortedValue(cell, whole, total);
    return position === whole ? below : below + (position - whole) * (this.sortedValue(cell, whole + 1, total) - below);
  }

  private sortedValue(cell: number, position: number, total: number): number {
    const [low, high] = this.extremes(cell);
    if (position === 0) return low;
    let value = high;
    let before = 0;
    if (position === total - 1) return value;
    this.forEachBin(cell, (count, from, to) => {
      value = from + ((to - from) * (position - before + 0.5)) / count;
      before += count;
      return before > position;
    });
    return value;
  }

  /** Visits the bins that are not empty, cut to the cell's extremes, until `visit` returns true. */
  private forEachBin(cell: number, visit: (count: number, from: number, to: number) => boolean): void {
    const [low, high] = this.extremes(cell);
    const scale = this.ranges[3 * cell + 2];
    const start = Math.floor(low * scale);
    for (let bin = 0; bin < this.bins; bin++) {
      const count = this.counts[cell * this.bins + bin];
      if (count && visit(count, Math.max(low, (start + bin) / scale), Math.min(high, (start + bin + 1) / scale)))
        return;
    }
  }

  /** Adds a histogram to that of a cell whose range already covers it. */
  private pour({ ranges, counts }: HistogramData, from: number, cell: number): void {
    const scale = this.ranges[3 * cell + 2];
    const shrink = scale / ranges[3 * from + 2];
    const start = Math.floor(ranges[3 * from] * ranges[3 * from + 2]);
    const last = Math.floor(ranges[3 * from + 1] * ranges[3 * from + 2]) - start;
    const first = cell * this.bins - Math.floor(this.ranges[3 * cell] * scale);
    for (let bin = 0; bin <= last; bin++) {
      const count = counts[from * this.bins + bin];
      if (count) this.counts[first + Math.floor((start + bin) * shrink)] += count;
    }
  }
}
