import type { Workshop } from "../../estimator.ts";
import type { Hired } from "../crew.ts";
import { gathered, Prior } from "../forward.ts";
import type { State } from "../latent.ts";
import type { Target } from "./kernel.ts";
import type { Evaluation, Slope } from "./tasks.ts";
import type { SlopedLink } from "./trajectory.ts";

/** The Jacobian's rows that a reference is made of: at most so many, and with no more values than this. */
const rowLimits = { most: 128, fewest: 8, values: 2 ** 22 };

/** A scenario's posterior, with its solves on whichever back end runs. */
export class AquiferTarget implements Target {
  solves = 0;
  private drawn = 0;
  private readonly prior: Prior;
  private readonly gradients: Hired<Evaluation[]>;
  private readonly jacobians: Hired<Slope[]>;
  private readonly rows: number;
  private readonly places: number;

  constructor(workshop: Workshop, chains: number) {
    const { recipe, hire } = workshop;
    this.prior = new Prior(workshop, chains);
    const affordable = Math.floor(rowLimits.values / this.prior.latent.size);
    const budget = Math.max(rowLimits.fewest, Math.min(rowLimits.most, affordable));
    this.rows = Math.min(budget, recipe.experiment.observations?.length ?? 0);
    this.places = Math.min(chains, Math.floor(budget / this.rows));
    this.gradients = hire("gradients", recipe, { batch: chains });
    this.jacobians = hire("sensitivities", { ...recipe, rows: this.rows }, { batch: this.rows * this.places });
  }

  draw(count: number): Promise<State[]> {
    this.drawn += count;
    return this.prior.draw(this.drawn - count, count);
  }

  async evaluate(states: State[]): Promise<SlopedLink[]> {
    const evaluations = await gathered(this.gradients({ first: 0, count: states.length, states }));
    this.solves += 2 * states.length;
    return evaluations.map((evaluation, index) => ({ ...evaluation, point: states[index] }));
  }

  async sensitivities(all: State[]): Promise<{ rows: Slope[]; places: number }> {
    const { places } = this;
    const states = all.slice(0, places).flatMap((state): State[] => new Array(this.rows).fill(state));
    const rows = await gathered(this.jacobians({ first: 0, count: states.length, states }));
    this.solves += 2 * states.length;
    return { rows, places };
  }
}
