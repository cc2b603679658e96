import type { Reals } from "../../backend/device.ts";
import type { Encoding } from "../../backend/frame.ts";
import type { Distribution, MapDistribution } from "../estimate.ts";
import { CellHistograms } from "./histograms.ts";
import { wilsonInterval } from "./intervals.ts";
import type { MapSums } from "./mapAccumulator.ts";
import { sampleVariance } from "./moments.ts";
import { Replicates, rootSumOfSquares } from "./replicates.ts";

/** The streaming statistics of one map, merged from what devices have added up. */
export class MapTally implements MapDistribution {
  count = 0;
  readonly encoding: Encoding;
  readonly means: Float64Array;
  readonly squaredDeviations: Float64Array;
  readonly below: Uint32Array;
  readonly cellHistograms?: CellHistograms;
  readonly replicates?: Replicates;

  constructor(
    first: MapSums,
    private readonly thresholds: number[],
  ) {
    const cells = first.moments.length / 4;
    this.encoding = first.encoding;
    this.means = new Float64Array(cells);
    this.squaredDeviations = new Float64Array(cells);
    this.below = new Uint32Array(first.below.length);
    this.cellHistograms = first.histograms && new CellHistograms(cells, first.histograms.counts.length / cells);
    this.replicates = first.replicates && new Replicates(first.replicates.length / cells, cells);
    this.merge(first);
  }

  /** The pairwise update of Chan, Golub and LeVeque. */
  merge({ moments, below, histograms, replicates }: MapSums): void {
    const added = moments[0];
    if (replicates) this.mergeReplicates(moments, replicates);
    const share = added / (this.count + added);
    for (let cell = 0; cell < this.means.length; cell++) {
      const sum = moments[4 * cell + 2];
      const gap = moments[4 * cell + 1] + sum / added - this.means[cell];
      this.means[cell] += gap * share;
      this.squaredDeviations[cell] +=
        Math.max(0, moments[4 * cell + 3] - (sum * sum) / added) + gap * gap * this.count * share;
    }
    this.count += added;
    for (let k = 0; k < below.length; k++) this.below[k] += below[k];
    if (histograms) this.cellHistograms?.merge(histograms);
  }

  mean(): Float64Array {
    return this.mapOf((cell) => this.meanAt(cell));
  }

  variance(): Float64Array {
    return this.mapOf((cell) => this.varianceAt(cell));
  }

  standardError(): Float64Array {
    if (this.replicates) return rootSumOfSquares(this.replicateErrors());
    return this.mapOf((cell) => Math.sqrt(this.varianceAt(cell) / this.count));
  }

  /** See `Replicates.errors`. */
  replicateErrors(): Float64Array[] {
    return this.replicates?.errors(this.means).map((map) => map.map((error) => this.encoding.scale * error)) ?? [];
  }

  cdf(threshold: number): Float64Array {
    return this.mapOf((cell) => this.cdfAt(cell, threshold));
  }

  quantile(probability: number): Float64Array {
    return this.mapOf((cell) => this.quantileAt(cell, probability));
  }

  cell(cell: number): Distribution {
    const [min, max] = this.histograms.extremes(cell).map((binned) => this.fromBinned(binned));
    const variance = this.varianceAt(cell);
    const cdf = (threshold: number): number => (threshold >= max ? 1 : this.cdfAt(cell, threshold));
    return {
      count: this.count,
      never: 0,
      mean: this.meanAt(cell),
      variance,
      standardError: this.replicates ? this.standardError()[cell] : Math.sqrt(variance / this.count),
      min,
      max,
      cdf,
      interval: (threshold) => wilsonInterval(cdf(threshold), this.count),
      quantile: (probability) => this.quantileAt(cell, probability),
    };
  }

  private mergeReplicates(moments: Reals, deviations: Reals): void {
    const { replicates, means } = this;
    for (let turn = 0; replicates && turn < Math.min(replicates.size, moments[0]); turn++) {
      const added = Math.ceil((moments[0] - turn) / replicates.size);
      const sums = replicates.sumsOf(this.count + turn, added);
      for (let cell = 0; cell < means.length; cell++)
        sums[cell] += added * moments[4 * cell + 1] + deviations[turn * means.length + cell];
    }
  }

  private get histograms(): CellHistograms {
    if (!this.cellHistograms)
      throw new RangeError("This map keeps no histograms, so only its own thresholds can be asked for.");
    return this.cellHistograms;
  }

  private mapOf(value: (cell: number) => number): Float64Array {
    return this.means.map((_, cell) => value(cell));
  }

  private meanAt(cell: number): number {
    return this.encoding.offset + this.encoding.scale * this.means[cell];
  }

  private varianceAt(cell: number): number {
    return this.encoding.scale ** 2 * sampleVariance(this.squaredDeviations[cell], this.count);
  }

  cdfAt(cell: number, threshold: number): number {
    const counted = this.thresholds.indexOf(threshold);
    if (counted >= 0) return this.below[counted * this.means.length + cell] / this.count;
    return this.histograms.rank(cell, this.toBinned(threshold)) / this.count;
  }

  private quantileAt(cell: number, probability: number): number {
    return this.fromBinned(this.histograms.valueAt(cell, probability * (this.count - 1), this.count));
  }

  /** A skewed map is binned by its fourth root, which gives small values bins of their own. */
  private toBinned(value: number): number {
    const { offset, scale, spread } = this.encoding;
    const stored = (value - offset) / scale;
    if (spread === "binary") return Math.floor(stored) + 0.5;
    return spread === "skewed" && stored > 0 ? Math.sqrt(Math.sqrt(stored)) : stored;
  }

  private fromBinned(binned: number): number {
    const { offset, scale, spread } = this.encoding;
    if (spread === "binary") return Math.round(binned);
    return offset + scale * (spread === "skewed" ? binned ** 4 : binned);
  }
}
