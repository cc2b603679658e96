import type { CdfResult } from "../estimators/multilevel/cdf/result.ts";
import type { SobolIndices } from "../math/quadrature/chaos.ts";
import type { Scenario } from "../scenario/schema.ts";

export interface Statistics<Value> {
  mean: Value;
  variance: Value;
  /** Of the mean. Quadrature and equations have none. */
  standardError?: Value;
  /** P[value ≤ threshold], for each of the output's thresholds. */
  cdf?: Value[];
  quantiles?: Value[];
}

/** A statistic is null where it has no value, as when no particle arrives. */
export interface NumberResult extends Statistics<number | null> {
  /** The share of the realizations without a value, when there are any. */
  never?: number;
  /** For a particle: how many ended in each way. */
  fates?: Record<string, number>;
  /** The share of the variance that a borehole in each cell would remove, and the centre of the best cell. */
  dataWorth?: { shares: number[]; best: [x: number, y: number, ...z: number[]] };
  /** From collocation and stochastic Galerkin: the shares of the variance by mode. */
  sobol?: SobolIndices;
}

export interface CurveResult extends Statistics<(number | null)[]> {
  times: number[];
}

export type MapResult = Statistics<number[]>;

export interface MapSeriesResult {
  times: number[];
  frames: MapResult[];
}

export type OutputResult = NumberResult | CurveResult | MapResult | MapSeriesResult;

/** The part of a run's result that exports need. Whatever else it holds is written to `run.json`. */
export interface ExportableResult {
  scenario: Scenario;
  solves: number;
  outputs: Record<string, OutputResult>;
  cdf?: CdfResult;
}
