import type { Distribution, Estimate, MapDistribution } from "../estimators/estimate.ts";
import type { CdfResult } from "../estimators/multilevel/cdf/result.ts";
import type { Posterior } from "../estimators/posterior/result.ts";
import type { MapResult, NumberResult, OutputResult, Statistics } from "../io/results.ts";
import { centreOfLargest, type Grid } from "../math/grid.ts";
import type { Output } from "../models/outputs.ts";
import { formatVersion, type Scenario } from "../scenario/schema.ts";
import type { BackendName, Diagnostics, Snapshot } from "./types.ts";

export type { CurveResult, MapResult, MapSeriesResult, NumberResult, OutputResult, Statistics } from "../io/results.ts";

/** Plain data: what `darcyscope run --json` prints. */
export interface Result {
  version: typeof formatVersion;
  scenario: Scenario;
  backend: BackendName;
  solves: number;
  seconds: number;
  warnings: string[];
  diagnostics: Diagnostics;
  outputs: Record<string, OutputResult>;
  /** From the method "mlcdf". */
  cdf?: CdfResult;
  /** From a posterior method. */
  posterior?: Posterior<OutputResult>;
}

function statisticsOf<Value>(
  { thresholds, quantiles }: Output,
  hasError: boolean,
  moment: (name: "mean" | "variance" | "standardError") => Value,
  query: (name: "cdf" | "quantile", at: number) => Value,
): Statistics<Value> {
  return {
    mean: moment("mean"),
    variance: moment("variance"),
    ...(hasError && { standardError: moment("standardError") }),
    ...(thresholds && { cdf: thresholds.map((threshold) => query("cdf", threshold)) }),
    ...(quantiles && { quantiles: quantiles.map((probability) => query("quantile", probability)) }),
  };
}

function finiteOrNull(value?: number): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

function numberResult(output: Output, distribution: Distribution): NumberResult {
  const statistics = statisticsOf(
    output,
    distribution.standardError !== undefined,
    (name) => finiteOrNull(distribution[name]),
    (name, at) => finiteOrNull(distribution[name](at)),
  );
  return distribution.never ? { ...statistics, never: distribution.never / distribution.count } : statistics;
}

function mapResult(output: Output, map: MapDistribution): MapResult {
  return statisticsOf(
    output,
    map.standardError !== undefined,
    (name) => Array.from(map[name]?.() ?? []),
    (name, at) => Array.from(map[name](at)),
  );
}

function outputResult(grid: Grid, output: Output, estimate: Estimate): OutputResult {
  switch (estimate.kind) {
    case "number": {
      const [{ distribution, fates }, shares, sobol] = [estimate, estimate.dataWorth?.(), estimate.sobol?.()];
      return {
        ...numberResult(output, distribution),
        ...(fates && { fates: { ...fates } }),
        ...(sobol && { sobol }),
        ...(shares && { dataWorth: { shares: Array.from(shares), best: centreOfLargest(grid, shares) } }),
      };
    }
    case "curve":
      return {
        times: estimate.times,
        ...statisticsOf(
          output,
          estimate.points[0].standardError !== undefined,
          (name) => estimate.points.map((point) => finiteOrNull(point[name])),
          (name, at) => estimate.points.map((point) => finiteOrNull(point[name](at))),
        ),
      };
    case "map": {
      const frames = estimate.frames.map((frame) => mapResult(output, frame));
      return estimate.times ? { times: estimate.times, frames } : frames[0];
    }
  }
}

export function toResult(snapshot: Snapshot): Result {
  const { scenario, backend, solves, seconds, warnings, diagnostics, outputs, cdf, posterior } = snapshot;
  const resultsOf = (estimates: Record<string, Estimate>): Record<string, OutputResult> =>
    Object.fromEntries(
      Object.entries(estimates).map(([name, estimate]) => [
        name,
        outputResult(scenario.grid, scenario.outputs[name], estimate),
      ]),
    );
  return {
    version: formatVersion,
    scenario,
    backend,
    solves,
    seconds,
    warnings,
    diagnostics,
    outputs: resultsOf(outputs),
    ...(cdf && { cdf }),
    ...(posterior && { posterior: { ...posterior, prior: resultsOf(posterior.prior) } }),
  };
}
