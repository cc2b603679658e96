import type { Engine } from "../../engine/engine.ts";
import type { Snapshot } from "../../engine/types.ts";
import { isEquationBased } from "../../estimators/estimators.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { hasMaps } from "../state/selectors.ts";
import type { BackendChoice } from "./protocol.ts";

/** A method may solve for a while before it has anything to show. */
export function hasEstimate(snapshot?: Snapshot): snapshot is Snapshot {
  return Object.keys(snapshot?.outputs ?? {}).length > 0;
}

/** One ensemble, advanced a chunk at a time. */
export class Run {
  snapshot?: Snapshot;
  finished = false;
  failure?: unknown;
  readonly #abort = new AbortController();
  readonly #stream: AsyncGenerator<Snapshot>;

  constructor(
    engine: Engine,
    readonly key: string,
    readonly scenario: Scenario,
    backend: BackendChoice,
  ) {
    this.#stream = engine.run(scenario, { backend, signal: this.#abort.signal, histograms: hasMaps(scenario) });
  }

  get solves(): number {
    return this.snapshot?.solves ?? 0;
  }

  get hasEstimate(): boolean {
    return hasEstimate(this.snapshot);
  }

  /** A paused run still makes its first estimate, unless that is nearly all of its work. */
  get canPause(): boolean {
    return this.hasEstimate || isEquationBased(this.scenario.estimator) || this.scenario.estimator.method === "esmda";
  }

  async advance(): Promise<void> {
    try {
      const { done, value } = await this.#stream.next();
      if (!done) this.snapshot = value;
      this.finished = done || value.done;
    } catch (error) {
      this.finished = true;
      if (this.#abort.signal.aborted) return;
      this.failure = error;
      throw error;
    }
  }

  cancel(): void {
    this.#abort.abort();
    // A generator that nobody pulls would never see the signal, nor free its buffers.
    void this.#stream.return(undefined);
  }
}
