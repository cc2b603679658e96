import type { SobolIndices } from "../math/quadrature/chaos.ts";
import type { Interval } from "./statistics/intervals.ts";

/** A surrogate's value, given the weights of the leading modes; the others are 0. Collocation has one, but for Stroud's. */
type AtWeights<Value> = (weights: ArrayLike<number>) => Value;

/** What is known so far about one uncertain number. */
export interface Distribution {
  /** All samples, with those that have no value (a particle that never arrives). */
  readonly count: number;
  /** Samples without a value. They count as later than every threshold, and stay out of the moments. */
  readonly never: number;
  /** NaN while no sample has a value. */
  readonly mean: number;
  readonly variance: number;
  /** Of the mean. Quadrature has none, nor an `interval`. */
  readonly standardError?: number;
  /** The standard error of `variance`, where replicates give one. */
  readonly varianceError?: number;
  readonly min: number;
  readonly max: number;
  /** P[value ≤ threshold]. */
  cdf(threshold: number): number;
  /** The 95% confidence interval of `cdf`. */
  interval?(threshold: number): Interval;
  /** Infinity where it falls among the samples without a value. */
  quantile(probability: number): number;
}

/** What is known so far about an uncertain map. Each array is new, and the caller's to keep. */
export interface MapDistribution {
  mean(): Float64Array;
  variance(): Float64Array;
  /** Where `variance` holds a sum of corrections to 0: the sum itself. */
  rawVariance?(): Float64Array;
  standardError?(): Float64Array;
  /** Counted exactly at the output's own thresholds; elsewhere read from the cells' histograms. */
  cdf(threshold: number): Float64Array;
  /** Read from the cells' histograms, like `cell`. */
  quantile(probability: number): Float64Array;
  cell(index: number): Distribution;
  at?: AtWeights<Float64Array>;
}

export interface ConvergencePoint {
  samples: number;
  mean: number;
  standardError?: number;
}

export interface NumberEstimate {
  kind: "number";
  distribution: Distribution;
  /** The realizations that gave the smallest and the largest value. */
  extremes?: { lowest: number; highest: number };
  /** The estimate at geometrically spaced sample counts. */
  history: ConvergencePoint[];
  /** For a particle: how many ended in each way. */
  fates?: Record<string, number>;
  /** With `dataWorth`: the share of the variance that a borehole in each cell would remove. */
  dataWorth?(): Float64Array | undefined;
  at?: AtWeights<number>;
  /** From the surrogate. Undefined if the output does not vary, or lacks a value somewhere. */
  sobol?(): SobolIndices | undefined;
}

export interface CurveEstimate {
  kind: "curve";
  times: number[];
  points: Distribution[];
  at?: AtWeights<Float64Array>;
}

export interface MapEstimate {
  kind: "map";
  /** Present when the output lists several times; there is then a frame for each. */
  times?: number[];
  frames: MapDistribution[];
}

export type Estimate = NumberEstimate | CurveEstimate | MapEstimate;
