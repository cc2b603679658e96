import { keyOf, type Observation, withObserved } from "../../models/observations.ts";
import { kindOf } from "../../models/outputs.ts";
import type { Recipe, Sample } from "../../models/simulator.ts";
import type { Workshop } from "../estimator.ts";
import type { Chunk } from "../sampler.ts";
import type { Hired } from "./crew.ts";
import { type Latent, latentOf, type State } from "./latent.ts";
import { priorWeights } from "./tasks.ts";

/** What a posterior method simulates besides the observations: none of the outputs, all but the maps, or all. */
type Forecast = "none" | "numbers" | "all";

interface Prediction {
  /** For each observation. Infinity where the realization has no value, like the time of no arrival. */
  predicted: Float64Array;
  /** Its `readings` hold the outputs that were asked for. */
  sample: Sample;
}

interface ForwardOptions {
  /** The usual number of states in a call. */
  batch: number;
  forecast?: Forecast;
  /** In place of the scenario's own: one of `Workshop.levels`, or the same with another solver. */
  recipe?: Recipe;
  /** Hand back each state's maps, in place of their sums. */
  keepsMaps?: boolean;
}

export async function gathered<Part>(parts: AsyncIterable<Part[]>): Promise<Part[]> {
  const all: Part[] = [];
  for await (const part of parts) all.push(...part);
  return all;
}

/** Draws states from the prior. The same number gives the same state. */
export class Prior {
  readonly latent: Latent;
  private readonly drawMaps?: Hired<State[]>;

  constructor(
    private readonly workshop: Pick<Workshop, "recipe" | "hire">,
    batch: number,
  ) {
    const { recipe, hire } = workshop;
    this.latent = latentOf(recipe.experiment);
    if (this.latent.parts.length > 0) this.drawMaps = hire("prior", recipe, { batch });
  }

  async draw(first: number, count: number): Promise<State[]> {
    if (!this.drawMaps) return priorWeights(this.latent, this.workshop.recipe.seed, first, count);
    return gathered(this.drawMaps({ first, count, states: [] }));
  }
}

/** Runs the model on given states. It is set up once, at its first call. */
export class Forward {
  readonly observations: Observation[];
  /** States simulated so far. */
  solves = 0;
  private readonly simulation: Hired<Chunk>;
  private readonly keys: string[];

  constructor(
    { recipe: own, hire, histograms }: Pick<Workshop, "recipe" | "hire" | "histograms">,
    { batch, forecast = "none", recipe = own, keepsMaps }: ForwardOptions,
  ) {
    const { grid, outputs } = recipe.experiment;
    const stateCells = own.experiment.grid.cells;
    this.observations = own.experiment.observations ?? [];
    this.keys = this.observations.map((_, index) => keyOf(index));
    const wanted = Object.entries(outputs).filter(
      ([, output]) => forecast === "all" || (forecast === "numbers" && kindOf(output) !== "map"),
    );
    const experiment = withObserved(
      { ...recipe.experiment, outputs: Object.fromEntries(wanted), observations: this.observations },
      String(grid.cells) === String(stateCells) ? undefined : grid,
    );
    const job = { ...recipe, experiment, histograms, keepsMaps, latent: latentOf(own.experiment), stateCells };
    const isSummed = !keepsMaps && wanted.some(([, output]) => kindOf(output) === "map");
    this.simulation = hire("simulation", job, { batch, isSummed });
  }

  /** In the states' order, ready for an `Ensemble`. `first` seeds what no state holds: a random walk's particles. */
  async *chunks(states: State[], first = 0): AsyncGenerator<Chunk> {
    for await (const chunk of this.simulation({ first, count: states.length, states })) {
      this.solves += chunk.samples.length;
      yield chunk;
    }
  }

  async predict(states: State[], first = 0): Promise<Prediction[]> {
    const predictions: Prediction[] = [];
    for await (const { samples } of this.chunks(states, first))
      for (const sample of samples) predictions.push({ predicted: this.predictedBy(sample), sample });
    return predictions;
  }

  predictedBy({ readings }: Sample): Float64Array {
    return Float64Array.from(this.keys, (key) => readings[key].values[0]);
  }
}
