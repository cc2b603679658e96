import { percent } from "../../definition/shares.ts";
import { count, quote } from "../../definition/wording.ts";
import { kindOf, timesOf } from "../../models/outputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import type { ConvergencePoint, Estimate } from "../estimate.ts";
import type { MapTally } from "../statistics/mapTally.ts";
import type { Level } from "./level.ts";
import { MultilevelMap } from "./maps.ts";
import { MultilevelNumber } from "./numbers.ts";
import { StratifiedMap } from "./stratifiedMap.ts";

const historyGrowth = 1.1;

/** Every output, as the levels in use now give it. A grid is listed once for each of its strata. */
export class MultilevelEstimates {
  private readonly histories = new Map<string, ConvergencePoint[]>();

  constructor(private readonly experiment: Experiment) {}

  of(levels: Level[], solves: number): Record<string, Estimate> {
    return Object.fromEntries(
      Object.keys(this.experiment.outputs).map((name) => [name, this.estimate(name, levels, solves)]),
    );
  }

  private estimate(name: string, levels: Level[], solves: number): Estimate {
    const output = this.experiment.outputs[name];
    const [kind, times] = [kindOf(output), timesOf(output)];
    const numberAt = (point: number): MultilevelNumber => new MultilevelNumber(levels, name, point, output.thresholds);
    if (kind === "curve" && times) return { kind, times, points: times.map((_, point) => numberAt(point)) };
    if (kind === "number")
      return { kind, distribution: numberAt(0), history: this.remember(name, numberAt(0), solves) };
    const frames = (times ?? [0]).map((_, frame) => {
      const maps = [...new Set(levels.map(({ index }) => index))].map((index) => {
        const strata = levels.filter((level) => level.index === index);
        const { cells } = strata[0].resolution;
        const on = (grid: "fine" | "coarse"): StratifiedMap =>
          new StratifiedMap(strata.map((level) => [level.weight, (level[grid].maps.get(name) as MapTally[])[frame]]));
        return { cells, fine: on("fine"), coarse: strata[0].isBase ? undefined : on("coarse") };
      });
      return new MultilevelMap(maps, this.experiment.grid.cells, output);
    });
    return { kind: "map", times, frames };
  }

  private remember(name: string, { mean, standardError }: MultilevelNumber, samples: number): ConvergencePoint[] {
    const history = this.histories.get(name) ?? [];
    if (samples >= historyGrowth * (history.at(-1)?.samples ?? 0)) history.push({ samples, mean, standardError });
    this.histories.set(name, history);
    return history;
  }
}

function rawVariances(estimate: Estimate): number[] {
  const parts =
    estimate.kind === "map" ? estimate.frames : estimate.kind === "curve" ? estimate.points : [estimate.distribution];
  return parts.flatMap((part) =>
    part instanceof MultilevelMap ? Array.from(part.rawVariance()) : (part as MultilevelNumber).rawVariance,
  );
}

/** Of finished estimates. */
export function estimateWarnings(outputs: Record<string, Estimate>): string[] {
  return Object.entries(outputs).flatMap(([name, estimate]) => {
    const variances = rawVariances(estimate);
    const largest = variances.reduce((most, variance) => Math.max(most, variance || 0), 0);
    // What is far below the output's own scale is rounding, as in clean water.
    const negative = variances.filter((variance) => variance < -1e-6 * largest).length;
    const warnings: string[] = [];
    if (negative > 0) {
      warnings.push(
        `The corrections make the variance of ${quote(name)} negative in ${count(negative)} of its ${count(variances.length)} ` +
          "values, which are given as 0. The samples suit the target; a smaller tolerance helps the other outputs.",
      );
    }
    if (estimate.kind === "number" && estimate.distribution.never > 0) {
      const { never, count: samples } = estimate.distribution;
      warnings.push(
        `${quote(name)} never arrives in about ${percent(never / samples)} of the aquifers. Its mean and variance are those of the arrivals.`,
      );
    }
    if (estimate.kind === "curve" && estimate.points.slice(1).some(({ never }) => never > 0))
      warnings.push(`${quote(name)} has no value at times when the grid holds no solute, in some of the aquifers.`);
    return warnings;
  });
}
