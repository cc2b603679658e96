import { normalCdf, quickNormalQuantile } from "../../math/normal.ts";
import { kindOf, type Output, timesOf } from "../../models/outputs.ts";
import type { Distribution, Estimate, MapDistribution } from "../estimate.ts";
import { chaosDistribution, surrogateOf } from "./galerkin/chaosLaw.ts";
import type { CdfTable, Law } from "./solution.ts";

type Chances = Pick<Distribution, "cdf" | "quantile">;

/** In standard deviations: Φ is 0 or 1 to rounding beyond. */
const farthest = 8;
/** Where charts of an unbounded law begin and end. */
const rareChance = 1e-4;

function normalChances(mean: number, variance: number): Chances {
  if (!(variance > 0)) return { cdf: (threshold) => Number(threshold >= mean), quantile: () => mean };
  const deviation = Math.sqrt(variance);
  return {
    cdf(threshold): number {
      const score = (threshold - mean) / deviation;
      return Math.abs(score) < farthest ? Math.max(0, Math.min(1, normalCdf(score))) : Number(score > 0);
    },
    quantile: (chance) => mean + deviation * (chance % 1 ? quickNormalQuantile(chance) : (chance - 0.5) * Infinity),
  };
}

function lognormalChances(mean: number, variance: number): Chances {
  if (!(variance > 0 && mean > 0)) return normalChances(mean, 0);
  const ofLogarithm = Math.log1p(variance / mean ** 2);
  const { cdf, quantile } = normalChances(Math.log(mean) - ofLogarithm / 2, ofLogarithm);
  return {
    cdf: (threshold) => (threshold > 0 ? cdf(Math.log(threshold)) : 0),
    quantile: (chance) => Math.exp(quantile(chance)),
  };
}

/** Along the line from entry `above` − 1 to entry `above`. */
function between(at: number, above: number, from: ArrayLike<number>, to: ArrayLike<number>): number {
  return to[above - 1] + ((at - from[above - 1]) / (from[above] - from[above - 1])) * (to[above] - to[above - 1]);
}

function tabledChances(table: CdfTable, value: number, values: number): Chances {
  const width = table.chances.length / values;
  const chances = table.chances.subarray(value * width, (value + 1) * width);
  const levels =
    table.levels.length === width ? table.levels : table.levels.subarray(value * width, (value + 1) * width);
  return {
    cdf(threshold): number {
      const above = levels.findIndex((level) => level > threshold);
      return above < 0 ? chances[width - 1] : above && between(threshold, above, levels, chances);
    },
    quantile(wanted): number {
      const above = chances.findIndex((chance) => chance >= wanted && chance > 0);
      return above < 0 ? Infinity : above ? between(wanted, above, chances, levels) : levels[0];
    },
  };
}

function distributionOf(law: Law, solves: number): MapDistribution {
  const { mean, variance, shape } = law;
  if (typeof shape === "object" && "chaos" in shape) return chaosDistribution(law, shape.chaos, solves);
  const chancesAt = (value: number): Chances =>
    typeof shape === "object"
      ? tabledChances(shape.table, value, mean.length)
      : (shape === "normal" ? normalChances : lognormalChances)(mean[value], variance[value]);
  return {
    mean: () => mean.slice(),
    variance: () => variance.map((value) => Math.max(0, value)),
    ...(variance.some((value) => value < 0) && { rawVariance: () => variance.slice() }),
    cdf: (threshold) => mean.map((_, value) => chancesAt(value).cdf(threshold)),
    quantile: (chance) => mean.map((_, value) => chancesAt(value).quantile(chance)),
    cell(value): Distribution {
      const chances = chancesAt(value);
      const [count, present] = [Math.max(1, solves), chances.cdf(Number.MAX_VALUE)];
      const [min, max] = [rareChance, 1 - rareChance].map((chance) => chances.quantile(chance * present));
      return {
        ...chances,
        count,
        never: count * (1 - present),
        mean: mean[value],
        variance: Math.max(0, variance[value]),
        min,
        max,
      };
    },
  };
}

export function estimateOf(output: Output, laws: Law[], solves: number): Estimate {
  const [frames, times, kind] = [laws.map((law) => distributionOf(law, solves)), timesOf(output), kindOf(output)];
  if (kind === "map") return { kind, frames, ...(times && { times }) };
  if (kind === "curve") return { kind, times: times ?? [], points: frames.map((frame) => frame.cell(0)) };
  return { kind, distribution: frames[0].cell(0), history: [], ...surrogateOf(frames[0]) };
}
