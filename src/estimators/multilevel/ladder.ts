import { lengthsOf } from "../../fields/covariance/covariance.ts";
import { geometryOf } from "../../fields/facies/facies.ts";
import { partsOf } from "../../fields/facies/parts.ts";
import { spacing } from "../../math/grid.ts";
import type { Design } from "../../math/sampling/inputs.ts";
import { definitionOf } from "../../models/models.ts";
import type { Recipe } from "../../models/simulator.ts";
import type { Workshop } from "../estimator.ts";
import { type Bias, biasOf } from "./bias.ts";
import type { MultilevelDiagnostics } from "./diagnostics.ts";
import { Level } from "./level.ts";
import { MultilevelNumber } from "./numbers.ts";
import { arrivedShare } from "./telescope.ts";

/** More samples for a level. */
export type TopUp = [level: Level, count: number];

const pilot = { seconds: 0.02, fewest: 64, most: 512 };
/** A level grows by at most this factor at a time, since its variance is known only as well as it is sampled. */
const mostGrowth = 4;
/** Corrections on grids coarser than this say little of those to come. */
const cellsPerLength = 4;

export function resolvesField({ experiment: { grid, field, model } }: Recipe): boolean {
  const { facies } = field;
  const lengths = [
    ...partsOf(field).flatMap(({ covariance }) => (covariance ? lengthsOf(covariance) : [])),
    ...((model && definitionOf(model).lengths?.(model)) ?? []),
    (facies && geometryOf(facies).narrowest?.(facies, grid)) ?? Infinity,
  ];
  const widths = spacing(grid).filter((_, axis) => grid.cells[axis] > 1);
  return cellsPerLength * Math.min(...widths) <= Math.min(...lengths);
}

/** The levels of a run, and what to sample next so that the target's mean meets the tolerance at the least cost. */
export class Ladder {
  /** Those whose pilot samples have been asked for, coarsest first. */
  private readonly levels: Level[] = [];
  private base = 0;
  private isSettled = false;
  /** For the standard error, and for the bias. */
  private readonly allowance: number;

  constructor(
    private readonly workshop: Workshop,
    private readonly recipes: Recipe[],
    private readonly goal: { target: string; tolerance: number },
    private readonly design?: Design,
  ) {
    this.allowance = goal.tolerance / Math.SQRT2;
  }

  /** The levels that the estimates rest on. A new one joins when its pilot samples are in. */
  get used(): Level[] {
    return this.piloted.slice(this.base);
  }

  get estimate(): MultilevelNumber {
    return new MultilevelNumber(this.used, this.goal.target, 0);
  }

  /** As if the error fell with the root of the work. */
  get share(): number {
    return this.isSettled ? Math.min(0.99, (this.allowance / this.estimate.standardError) ** 2) || 0 : 0;
  }

  get hasFinerGrid(): boolean {
    return this.levels.length < this.recipes.length;
  }

  /** Nothing when the run is over. */
  next(): TopUp[] {
    if (!this.isSettled) {
      while (this.isBaseUseless()) this.levels[++this.base].isBase = true;
      const isShort = this.used.length < 3 || !resolvesField(this.recipes[this.levels.length - 1]);
      if (isShort && this.hasFinerGrid) return this.addLevel();
      this.isSettled = true;
    }
    const { estimate } = this;
    // A few replicates give a noisy standard error, and the run must not stop on a lucky one.
    const caution = this.design?.type === "sobol" ? 1 + 1 / Math.sqrt(2 * (this.design.replicates - 1)) : 1;
    if (caution * estimate.standardError > this.allowance)
      return this.design ? this.doubling(estimate) : this.allocation(estimate);
    const bias = this.bias();
    // A target that has not varied may be one that coarse grids miss altogether.
    if (bias && bias.size <= this.allowance && estimate.variance > 0) return [];
    if (bias && this.isInDoubt(bias)) return [[this.levels[bias.index + 1], this.levels[bias.index + 1].size]];
    return this.hasFinerGrid ? this.addLevel() : [];
  }

  diagnostics(spent: number): MultilevelDiagnostics {
    const { target } = this.goal;
    const [bias, { standardError, variance }] = [this.bias(), this.estimate];
    const unit = this.workshop.cost(this.workshop.recipe.experiment);
    const levels = this.piloted.map((level, index) => {
      const [own, correction] = [level.fine.tally(target), level.correction(target)];
      return {
        ...{ ...level.resolution, samples: level.size, mean: own.mean, variance: own.variance },
        ...(index > 0 && {
          correction: { mean: correction.mean, variance: correction.variance, standardError: correction.standardError },
        }),
        cost: level.cost / unit,
        isUsed: index >= this.base,
      };
    });
    // Scramblings can agree exactly, as on a target that only rounding moves.
    const plainSamples = (standardError > 0 && variance / standardError ** 2) || 1;
    return {
      levels,
      ...(bias && { bias: bias.size, rate: bias.rate }),
      error: Math.hypot(standardError, bias?.size ?? 0),
      cost: spent / unit,
      monteCarloCost: (plainSamples * this.piloted[levels.length - 1].gridCost) / unit,
    };
  }

  private get piloted(): Level[] {
    return this.levels.filter((level, index) => index === 0 || level.coarse.size >= pilot.fewest);
  }

  private bias(): Bias | undefined {
    const arrived = arrivedShare(this.estimate) || 1;
    const corrections = this.piloted.slice(1).map((level) => level.correction(this.goal.target));
    return biasOf(
      corrections.map(({ mean, standardError }) => ({ mean: mean / arrived, standardError: standardError / arrived })),
    );
  }

  /** Whether the bias may be too large only by its own noise, which more samples can cut. */
  private isInDoubt({ size, standardError, index }: Bias): boolean {
    return index >= this.base && size - 2 * standardError < this.allowance && standardError > this.allowance / 4;
  }

  private addLevel(): TopUp[] {
    const level = new Level(this.workshop, this.recipes, this.levels.length, this.design);
    this.levels.push(level);
    const affordable = Math.max(pilot.fewest, Math.min(pilot.most, pilot.seconds / level.cost));
    // Sobol points are at their most even in powers of two.
    const replicates = this.design?.type === "sobol" ? this.design.replicates : 1;
    return [[level, replicates * 2 ** Math.max(0, Math.ceil(Math.log2(affordable / replicates)))]];
  }

  /** The work for a given error is the square of Σ √(variance × cost) over the levels. */
  private isBaseUseless(): boolean {
    const [base, next] = this.used;
    if (!next) return false;
    const { target } = this.goal;
    const root = (variance: number, cost: number): number => Math.sqrt((variance || 0) * cost);
    const withBase =
      root(base.fine.tally(target).variance, base.cost) + root(next.correction(target).variance, next.cost);
    return root(next.fine.tally(target).variance, next.gridCost) < withBase;
  }

  private allocation(estimate: MultilevelNumber): TopUp[] {
    const [{ used }, spreads] = [this, estimate.spreads()];
    const total = used.reduce((sum, { cost }, index) => sum + Math.sqrt(spreads[index].variance * cost), 0);
    const topUps = used.map((level, index): TopUp => {
      // A little over, or the last rounds would each add a handful.
      const needed = (1.02 * Math.sqrt(spreads[index].variance / level.cost) * total) / this.allowance ** 2;
      return [level, 4 * Math.ceil((Math.min(needed, mostGrowth * level.size) - level.size) / 4)];
    });
    return topUps.filter(([, count]) => count > 0);
  }

  private doubling(estimate: MultilevelNumber): TopUp[] {
    const [{ used }, spreads] = [this, estimate.spreads()];
    const gains = used.map(({ cost, size }, index) => spreads[index].squaredError / (cost * size));
    const best = used[gains.indexOf(Math.max(...gains))];
    return [[best, best.size]];
  }
}
