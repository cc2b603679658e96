import type { Recipe } from "../../../models/simulator.ts";
import type { Workshop } from "../../estimator.ts";
import { biasOf } from "../bias.ts";
import { resolvesField } from "../ladder.ts";
import { Level } from "../level.ts";
import { Telescope, type Term } from "../telescope.ts";
import { meanOf, type Part, samplesFor, standardErrorOf, workFor } from "./allocation.ts";
import type { CdfOptions } from "./axes.ts";
import { fitSmoothing, largest } from "./bandwidth.ts";
import { type Kernel, kernelOf } from "./kernels.ts";
import type { Counting } from "./ramps.ts";
import { axesOf } from "./ranges.ts";
import { strataOf } from "./strata.ts";
import { Stratum } from "./stratum.ts";

/** A base is sampled in pairs only to judge its own grid. */
type TopUp = [stratum: Stratum, count: number, inPairs?: boolean];

/** What still finer grids would change at each node. */
interface GridBias {
  size: Float64Array;
  standardError: Float64Array;
}

/** With fewer in a stratum, its variance is too often far too small. */
const pilot = { seconds: 0.02, fewest: 64, most: 512, inStratum: 16 };
const mostGrowth = 4;
/** More samples would hardly change the bandwidth. */
const mostFitted = 2 ** 16;
/** Standard errors that noise alone reaches at one of many nodes. */
const chanceScore = 3;

/** The levels and strata of a run, and what to sample next so that every node meets the tolerance. */
export class CdfLadder {
  readonly targets: string[];
  readonly strata: [low: number, high: number][];
  /** The strata of each level whose pilot samples are in, coarsest first. */
  readonly levels: Stratum[][] = [];
  base = 0;
  /** One for all levels, so that their sum telescopes exactly. Undefined before the first samples. */
  counting?: Counting;
  smoothingBias?: Float64Array;
  private piloting?: Stratum[];
  private isSettled = false;
  private fittedTo = 0;
  private readonly kernel: Kernel;
  /** For the standard error and, with smoothing, as much for its bias. */
  private readonly allowance: number;

  constructor(
    private readonly workshop: Workshop,
    private readonly recipes: Recipe[],
    private readonly options: CdfOptions,
  ) {
    const { tolerance, samplingShare, smoothing } = options;
    this.targets = [options, ...options.jointWith].map(({ target }) => target);
    this.strata = strataOf(options, workshop.recipe.experiment);
    this.kernel = kernelOf(options);
    this.allowance = tolerance * Math.sqrt(samplingShare / (smoothing === "none" ? 1 : 2));
  }

  get used(): Stratum[] {
    return this.levels.slice(this.base).flat();
  }

  get share(): number {
    if (!this.isSettled) return 0;
    return Math.min(0.99, (this.allowance / largest(standardErrorOf(this.parts(this.used)))) ** 2);
  }

  parts(strata: Stratum[], of?: "own" | "correction"): Part[] {
    return strata.map((stratum) => ({
      ...stratum.moments(this.counting as Counting, of),
      weight: stratum.level.weight,
      cost: of === "own" ? stratum.level.gridCost : stratum.level.cost,
    }));
  }

  /** Nothing when the run is over. The last top-ups must have been drawn. */
  next(): TopUp[] {
    if (this.piloting) this.levels.push(this.piloting);
    this.piloting = undefined;
    if (this.levels.length === 0) return this.addLevel();
    const hasFinerGrid = this.levels.length < this.recipes.length;
    if (!this.isSettled) {
      this.chooseBase();
      const isShort = this.levels.length - this.base < 2 || !resolvesField(this.recipes[this.levels.length - 1]);
      if (isShort && hasFinerGrid) return this.addLevel();
      this.isSettled = true;
    }
    this.refit();
    const topUps = this.allocation();
    if (topUps.length > 0) return topUps;
    const bias = this.gridBias();
    if (!bias || this.error() <= this.options.tolerance) return [];
    const finest = this.levels[this.levels.length - 1];
    const canSharpen = largest(bias.standardError) > this.options.tolerance / 12;
    if (canSharpen && this.isInDoubt()) return finest.map((stratum) => [stratum, stratum.level.coarse.size, true]);
    return hasFinerGrid ? this.addLevel() : [];
  }

  /** The last correction, summed as a geometric series. Its rate is that of the targets' means, which are less noisy. */
  gridBias(): GridBias | undefined {
    if (this.levels.length < 2) return undefined;
    const factor = 1 / (2 ** Math.min(...this.targets.map((target) => this.rateOf(target))) - 1);
    const parts = this.parts(this.levels[this.levels.length - 1], "correction");
    return {
      size: meanOf(parts).map((mean) => factor * Math.abs(mean)),
      standardError: standardErrorOf(parts).map((error) => factor * error),
    };
  }

  /** At the worst node, with the two biases added. `doubts` standard errors are taken off the grid's. */
  error(doubts = 0): number {
    const bias = this.gridBias();
    const errors = standardErrorOf(this.parts(this.used)).map((sampling, node) => {
      const ofGrid = bias ? Math.max(0, bias.size[node] - doubts * bias.standardError[node]) : 0;
      return Math.hypot(sampling, ofGrid + (this.smoothingBias?.[node] ?? 0));
    });
    return largest(errors);
  }

  /** Whether the grid's bias may be too large only by its own noise. */
  isInDoubt(): boolean {
    return this.error(chanceScore) <= this.options.tolerance;
  }

  private rateOf(target: string): number {
    const corrections = this.levels.slice(1).map((strata) => {
      const parts = strata.map(({ level }) => ({ weight: level.weight, moments: level.correction(target) }));
      return {
        mean: parts.reduce((sum, { weight, moments }) => sum + weight * moments.mean, 0),
        standardError: Math.hypot(...parts.map(({ weight, moments }) => weight * moments.standardError)),
      };
    });
    return biasOf(corrections)?.rate ?? 1;
  }

  private addLevel(): TopUp[] {
    const { workshop, recipes, strata, targets } = this;
    this.piloting = strata.map((probabilities, index) => {
      const design = strata.length > 1 ? ({ type: "stratum", dimensions: 1, probabilities } as const) : undefined;
      return new Stratum(new Level(workshop, recipes, this.levels.length, design, index), targets);
    });
    return this.piloting.map((stratum) => {
      const { cost, weight } = stratum.level;
      const affordable = Math.max(pilot.fewest, Math.min(pilot.most, pilot.seconds / cost));
      return [stratum, Math.max(pilot.inStratum, 4 * Math.ceil((weight * affordable) / 4))];
    });
  }

  /** Pilot samples are too few to fit a bandwidth, so levels are compared at half of what a normal law would allow. */
  private chooseBase(): void {
    const finest = this.levels[this.levels.length - 1];
    const width = this.options.smoothing === "none" ? 0 : Math.sqrt(this.options.tolerance / this.kernel.reach) / 2;
    this.counting = { axes: this.axesFrom(finest), kernel: this.kernel, width };
    while (this.base + 1 < this.levels.length) {
      const [base, next] = this.levels.slice(this.base);
      if (workFor(this.parts(next, "own")) > workFor(this.parts([...base, ...next]))) return;
      for (const { level } of next) level.isBase = true;
      this.base++;
    }
  }

  private axesFrom(strata: Stratum[]): Counting["axes"] {
    return axesOf(this.options, (target) => {
      const terms = strata.map(({ level }): Term => [level.weight, level.fine.tally(target)]);
      return new Telescope(terms, [], terms.length);
    });
  }

  /** The nodes and the bandwidth come from the base, which has the most samples, each time that it has doubled. */
  refit(): void {
    const base = this.levels[this.base];
    const most = ({ level }: Stratum): number => Math.min(level.size, Math.ceil(mostFitted / base.length));
    const size = base.reduce((sum, stratum) => sum + most(stratum), 0);
    if (size < 2 * this.fittedTo) return;
    this.fittedTo = size;
    const counting = { axes: this.axesFrom(base), kernel: this.kernel };
    const samples = base.map((stratum) => ({
      weight: stratum.level.weight,
      values: stratum.values.slice(0, most(stratum) * this.targets.length),
    }));
    const fit = this.options.smoothing === "none" ? undefined : fitSmoothing(counting, samples, this.allowance);
    this.counting = { ...counting, width: fit?.width ?? 0 };
    this.smoothingBias = fit?.bias;
  }

  private allocation(): TopUp[] {
    const { used, options } = this;
    const parts = this.parts(used);
    const isMet = largest(standardErrorOf(parts)) <= this.allowance;
    // A little over, or the last rounds would each add a handful.
    const needed = samplesFor(parts, 0.99 * this.allowance);
    const isSharp = this.counting?.width === 0;
    const topUps = used.map((stratum, index): TopUp => {
      const { size, weight, isBase } = stratum.level;
      // What no sample has shown has no variance, yet may be as likely as one in their number.
      const fewest = (weight * (isBase ? 4 : Number(isSharp))) / options.tolerance;
      const wanted = Math.max(fewest, isMet ? 0 : needed[index]);
      return [stratum, 4 * Math.ceil((Math.min(wanted, mostGrowth * size) - size) / 4)];
    });
    return this.baseFirst(topUps.filter(([, count]) => count > 0));
  }

  /** Noise narrows the bandwidth. So the base doubles first, if it must anyway or if that costs less than the rest. */
  private baseFirst(topUps: TopUp[]): TopUp[] {
    if (this.options.smoothing === "none" || this.fittedTo >= mostFitted / 2) return topUps;
    const doubling = this.levels[this.base].map((stratum): TopUp => [stratum, stratum.level.size]);
    const costOf = (some: TopUp[]): number => some.reduce((sum, [{ level }, count]) => sum + count * level.cost, 0);
    return costOf(topUps) >= costOf(doubling) ? doubling : topUps;
  }
}
