import type { Engine } from "../../engine/engine.ts";
import type { Snapshot } from "../../engine/types.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { computedPart, type Job, type Listener, type Query } from "./protocol.ts";
import { Replay } from "./Replay.ts";
import { Reporter } from "./Reporter.ts";
import { Run } from "./Run.ts";

/** A dragged slider sends jobs faster than they can be drawn. Each gets this long, in ms, to show something. */
const grace = 250;

/** Decides what the engine works on next, one step at a time. */
export class Conductor {
  readonly #reporter: Reporter;
  #waiting?: Job;
  #job?: Job;
  #adoptedAt = 0;
  #current?: Run;
  #pinned?: Run;
  #replay?: Replay;
  #paused = false;
  #working = false;
  #step: Promise<unknown> = Promise.resolve();
  #graceTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly engine: Engine,
    listener: Listener,
    private query: Query,
  ) {
    this.#reporter = new Reporter(listener, () => ({
      revision: this.#job?.revision ?? 0,
      query: this.query,
      current: this.#current?.snapshot,
      pinned: this.#pinned?.snapshot,
      replay: this.#replay,
    }));
  }

  /** Does something else while the results stand still. */
  betweenSteps<Result>(errand: (snapshot?: Snapshot) => Result | Promise<Result>): Promise<Result> {
    const result = this.#step.then(() => errand(this.#current?.snapshot));
    this.#step = result.catch(() => undefined);
    return result;
  }

  /** Reads the results as they stand, for what is on show. */
  read<Result>(reader: (snapshot: Snapshot | undefined, query: Query) => Result): Result {
    return reader(this.#current?.snapshot, this.query);
  }

  setJob(job: Job): void {
    this.#waiting = job;
    clearTimeout(this.#graceTimer);
    const left = this.#adoptedAt + grace - performance.now();
    if (this.#hasPicture() || left <= 0) this.#adopt();
    else this.#graceTimer = setTimeout(() => this.#adopt(), left);
  }

  setQuery(query: Query): void {
    this.query = query;
    this.#chooseReplay();
    this.#reporter.reportMember();
    this.#reporter.reportEnsemble(true);
    void this.#work();
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#reporter.reportEnsemble(true);
    void this.#work();
  }

  #hasPicture(): boolean {
    return !this.#current || this.#current.hasEstimate || this.#current.finished;
  }

  #adopt(): void {
    const job = this.#waiting;
    if (!job) return;
    const before = [this.#current, this.#pinned];
    const runOf = (scenario: Scenario, known: (Run | undefined)[]): Run => {
      const key = `${job.backend} ${job.restarts} ${computedPart(scenario)}`;
      return known.find((run) => run?.key === key) ?? new Run(this.engine, key, scenario, job.backend);
    };
    if (job.work !== this.#job?.work) this.#reporter.scales.forget();
    this.#waiting = undefined;
    this.#job = job;
    this.#adoptedAt = performance.now();
    this.#current = job.scenario && runOf(job.scenario, before);
    this.#pinned = job.pinned && runOf(job.pinned, [this.#current, ...before]);
    for (const run of before) if (run !== this.#current && run !== this.#pinned) run?.cancel();
    if (this.#current?.failure) this.#reporter.reportFailure(this.#current.failure);
    this.setQuery(this.query);
  }

  #chooseReplay(): void {
    const scenario = this.#current?.scenario;
    const index = this.query.realization;
    const state = this.#current?.finished ? this.#current.snapshot?.states?.[index] : undefined;
    if (this.#replay?.scenario === scenario && this.#replay?.index === index && this.#replay.state === state) return;
    this.#replay?.cancel();
    this.#replay = scenario && new Replay(this.engine, scenario, index, state);
  }

  /** First a picture of everything, even when paused. Then the run that is behind, so that the two keep in step. */
  #next(): Run | Replay | undefined {
    if (this.#hasPicture()) this.#adopt();
    if (this.#replay && !this.#replay.begun) return this.#replay;
    return [this.#current, this.#pinned]
      .filter((run): run is Run => run !== undefined && !run.finished && !(this.#paused && run.canPause))
      .sort((first, second) => first.solves - second.solves)
      .at(0);
  }

  async #work(): Promise<void> {
    if (this.#working) return;
    this.#working = true;
    for (let task = this.#next(); task; task = this.#next()) {
      const first = task instanceof Run && !task.hasEstimate;
      await this.betweenSteps(task.advance.bind(task)).catch((error) => this.#reporter.reportFailure(error));
      if (task instanceof Replay) void this.#complete(task);
      else this.#reporter.reportEnsemble(first || task.finished || this.#paused);
      // A finished posterior has aquifers of its own to show.
      this.#chooseReplay();
    }
    this.#working = false;
  }

  /** A replay's slow stages go on beside the ensemble, once a dragged slider has had time to make them needless. */
  async #complete(replay: Replay): Promise<void> {
    this.#reporter.reportMember();
    await new Promise((resolve) => setTimeout(resolve, this.#adoptedAt + grace - performance.now()));
    while (!replay.finished) {
      await replay.advance().catch((error) => this.#reporter.reportFailure(error));
      this.#reporter.reportMember();
    }
  }
}
