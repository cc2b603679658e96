import type { Engine } from "../../engine/engine.ts";
import type { Animation, Realization } from "../../engine/types.ts";
import { isPosterior } from "../../estimators/estimators.ts";
import type { State } from "../../estimators/posterior/latent.ts";
import { latestTime } from "../../gallery/starters.ts";
import { quantityOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { isAnimated } from "../state/selectors.ts";
import type { Layer } from "./protocol.ts";

const animationFrames = 121;
const animationParticles = 1500;

/** One member of the ensemble, in stages from quick to slow, so that a picture comes before its transport is solved. */
export class Replay {
  realization?: Realization;
  animation?: Animation;
  /** Whether the first stage has been tried. */
  begun = false;
  readonly #abort = new AbortController();
  readonly #stages: (() => Promise<void>)[];

  constructor(
    engine: Engine,
    readonly scenario: Scenario,
    readonly index: number,
    /** That member of a posterior. Without it, this is a draw from the prior. */
    readonly state?: State,
  ) {
    const { signal } = this.#abort;
    const solve = (outputs: Scenario["outputs"]) => async (): Promise<void> => {
      const asked = { ...scenario, outputs };
      const solved = state ? engine.realizationOf(asked, state, signal) : engine.realization(asked, index, signal);
      this.realization = { ...(await solved), index };
    };
    const outputs = Object.entries(scenario.outputs);
    const quick = outputs.filter(([, output]) => quantityOf(output).needs !== "solute");
    const animate = async (): Promise<void> => {
      const options = { until: latestTime(scenario), frames: animationFrames, particles: animationParticles };
      this.animation = await engine.animate(scenario, index, options, signal);
    };
    this.#stages = [solve(Object.fromEntries(quick))];
    if (quick.length < outputs.length) this.#stages.push(solve(scenario.outputs));
    if (isAnimated(scenario) && !state) this.#stages.push(animate);
  }

  get stage(): Layer["stage"] {
    if (!isPosterior(this.scenario.estimator)) return undefined;
    return this.state ? "Posterior" : "Prior";
  }

  get finished(): boolean {
    return this.#stages.length === 0;
  }

  async advance(): Promise<void> {
    try {
      await this.#stages.shift()?.();
    } catch (error) {
      this.#stages.length = 0;
      if (!this.#abort.signal.aborted) throw error;
    } finally {
      this.begun = true;
    }
  }

  cancel(): void {
    this.#stages.length = 0;
    this.#abort.abort();
  }
}
