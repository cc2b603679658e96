import { branchSeed } from "../../math/sampling/hash.ts";
import type { Design } from "../../math/sampling/inputs.ts";
import { levelBasisOf } from "../../models/levels.ts";
import type { Recipe, Sample } from "../../models/simulator.ts";
import { Ensemble } from "../ensemble.ts";
import type { Workshop } from "../estimator.ts";
import { mapReplicates } from "../options.ts";
import type { Chunk } from "../sampler.ts";
import { Moments } from "../statistics/moments.ts";
import { Tally } from "../statistics/tally.ts";
import type { Resolution } from "./wording.ts";

const mostLevels = 64;

/** The next level corrects a multiscale solver's error on this one, so it is not the run's. */
function unchecked(sample: Sample): Sample {
  return sample.flow?.error ? { ...sample, flow: { ...sample.flow, error: undefined } } : sample;
}

/** One number on two grids. */
class Correction extends Moments {
  /** The lesser and the greater of each pair: a threshold between them is one on which the grids disagree. */
  readonly ends?: [Tally, Tally];

  constructor(replicates?: number, thresholds?: number[]) {
    super(replicates);
    this.ends = thresholds && [new Tally(thresholds), new Tally(thresholds)];
  }

  /** To first order, a sample without a value moves the mean of the others as one at that mean would. */
  addPair(fine: number, coarse: number, mean: number): void {
    const deviation = (value: number): number => (Number.isFinite(value - mean) ? value - mean : 0);
    this.add(deviation(fine) - deviation(coarse));
    this.ends?.[0].add(Math.min(fine, coarse));
    this.ends?.[1].add(Math.max(fine, coarse));
  }
}

/** Realizations on one grid, and the same ones on the grid before it. They are independent of other levels'. */
export class Level {
  readonly resolution: Resolution;
  /** The probability of its stratum, where a grid has several. */
  readonly weight: number;
  readonly fine: Ensemble;
  readonly coarse: Ensemble;
  /** For each number, and each point of each curve. */
  readonly corrections = new Map<string, Correction[]>();
  /** The coarsest level in use stands alone. */
  isBase: boolean;
  private readonly recipe: Recipe;
  private readonly coarser?: Recipe;
  private readonly replicates?: number;

  constructor(
    private readonly workshop: Workshop,
    recipes: Recipe[],
    readonly index: number,
    design?: Design,
    stratum = 0,
  ) {
    const shared = { seed: branchSeed(workshop.recipe.seed, index + stratum * mostLevels), design };
    this.weight = design?.type === "stratum" ? design.probabilities[1] - design.probabilities[0] : 1;
    this.recipe = { ...recipes[index], ...shared };
    this.coarser = index > 0 ? { ...recipes[index - 1], ...shared } : undefined;
    this.isBase = index === 0;
    this.replicates = design?.type === "sobol" ? design.replicates : undefined;
    const { grid, outputs } = this.recipe.experiment;
    const basis = levelBasisOf(this.recipe.experiment);
    this.resolution = { cells: grid.cells, ...(basis && { basis }) };
    this.fine = new Ensemble(outputs, this.replicates);
    this.coarse = new Ensemble(outputs, this.replicates);
    for (const name of this.fine.numbers.keys())
      this.corrections.set(name, [new Correction(this.replicates, outputs[name].thresholds ?? [])]);
    for (const [name, points] of this.fine.curves)
      this.corrections.set(
        name,
        points.map(() => new Correction(this.replicates)),
      );
  }

  get size(): number {
    return this.fine.size;
  }

  /** Of its own grid alone. */
  get gridCost(): number {
    return this.workshop.cost(this.recipe.experiment);
  }

  /** Of one more sample. */
  get cost(): number {
    return this.isBase ? this.gridCost : this.pairCost;
  }

  get pairCost(): number {
    return this.gridCost + (this.coarser ? this.workshop.cost(this.coarser.experiment) : 0);
  }

  correction(name: string, point = 0): Correction {
    return (this.corrections.get(name) as Correction[])[point];
  }

  /** Draws more realizations, and yields the samples of each chunk on both grids. */
  async *extend(count: number, inPairs = !this.isBase): AsyncGenerator<Sample[]> {
    const coarse = inPairs ? this.coarser : undefined;
    const job = { ...this.recipe, coarse, replicates: this.replicates ?? mapReplicates };
    for await (const chunk of this.workshop.draw(job, this.size, this.size + count)) {
      this.fine.add(chunk);
      if (chunk.coarse) this.addCoarse(chunk.samples, chunk.coarse);
      yield [...chunk.samples, ...(chunk.coarse?.samples.map(unchecked) ?? [])];
    }
  }

  private addCoarse(fine: Sample[], coarse: Chunk): void {
    this.coarse.add(coarse);
    for (const [name, points] of this.corrections) {
      for (const [point, correction] of points.entries()) {
        const mean = this.fine.tally(name, point).mean || this.coarse.tally(name, point).mean || 0;
        for (const [index, { readings }] of fine.entries())
          correction.addPair(readings[name].values[point], coarse.samples[index].readings[name].values[point], mean);
      }
    }
  }
}
