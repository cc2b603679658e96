import { setImmediate } from "node:timers/promises";
import type { Progress, Workshop } from "../../../estimators/estimator.ts";
import { methodOf } from "../../../estimators/estimators.ts";
import type { Hire, Hired, Shift, TaskName } from "../../../estimators/posterior/crew.ts";
import type { Chunk } from "../../../estimators/sampler.ts";
import { levelBasisOf } from "../../../models/levels.ts";
import type { Experiment, Recipe } from "../../../models/simulator.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import type { Engine } from "../../engine.ts";
import type { BackendName, EngineOptions, Outset, Snapshot } from "../../types.ts";
import { answers, chunksIn, EntryWriter, requestOf, sizeOf } from "./entries.ts";
import { journalVersion, type Request, type Shard, type StoredEntry, type StoredJournal } from "./format.ts";
import { keepsSums, mostNumbers } from "./methods.ts";
import { Layouts } from "./packing.ts";
import { sealed } from "./seal.ts";
import { ordersOf, shareOf } from "./shards.ts";

const millisecondsBetweenBreaths = 50;

/** What a result says of solves that may come from several back ends. */
export function backendOf(snapshot: Snapshot, backends: BackendName[]): Pick<Snapshot, "backend" | "warnings"> {
  const { backend, warnings } = snapshot;
  if (new Set(backends).size < 2) return { backend: backends[0] ?? backend, warnings };
  const mixed = "Some realizations were solved with WASM and some with WebGPU. They agree to single precision.";
  return { backend: "wasm", warnings: [...warnings, mixed] };
}

/**
 * The solves of a run, or of one shard of it. An estimator's course follows from its scenario and from the solves that
 * it gets back. So none of its state is stored: it starts anew, and is answered from the journal as far as that goes.
 */
export class Journal {
  /** Grows whenever there is more to store. */
  revision = 0;
  private readonly content: Pick<StoredJournal, "backends" | "seconds" | "notices" | "costs" | "entries">;
  private readonly layouts: Layouts;
  private readonly writers = new Set<EntryWriter>();
  private outset?: Outset;
  private size: number;
  private requests = 0;
  private breathed = 0;

  constructor(
    readonly scenario: Scenario,
    readonly shard?: Shard,
    earlier?: StoredJournal,
    private readonly capacity = mostNumbers,
  ) {
    const { backends = [], seconds = 0, notices = [], costs = {}, entries = [], layouts = [] } = earlier ?? {};
    this.content = { backends, seconds, notices, costs, entries };
    this.layouts = new Layouts(layouts);
    this.size = entries.reduce((sum, entry) => sum + sizeOf(entry), 0);
  }

  /** A run whose length could not be foreseen goes on, but no more of it is kept. */
  get isFull(): boolean {
    return !this.shard && this.size >= this.capacity;
  }

  /** A pair on two levels is two. */
  get solves(): number {
    return this.content.entries.reduce((sum, { solved, coarse }) => sum + solved * (coarse ? 2 : 1), 0);
  }

  /** Like `Engine.run`, once. A shard's snapshots have no outputs. */
  async *run(engine: Engine, options: EngineOptions = {}): AsyncGenerator<Snapshot> {
    const { content } = this;
    const before = content.seconds;
    for await (const snapshot of engine.run(this.scenario, { ...options, estimate: (outset) => this.begin(outset) })) {
      content.seconds = before + snapshot.seconds;
      yield { ...snapshot, ...backendOf(snapshot, content.backends), seconds: content.seconds };
    }
  }

  /** Whole at any moment of the run. It shares its lists with the journal, so store it before the run goes on. */
  stored<Kind extends "part" | "checkpoint">(kind: Kind): StoredJournal<Kind> {
    const { scenario, shard, content } = this;
    for (const writer of this.writers) writer.flush();
    const { entries, ...rest } = content;
    return sealed({
      format: `darcyscope-${kind}` as const,
      version: journalVersion,
      ...(shard && { shard }),
      scenario,
      ...rest,
      notices: this.outset?.notices.list() ?? content.notices,
      layouts: this.layouts.all,
      entries,
    });
  }

  private async begin(outset: Outset): Promise<AsyncGenerator<Progress>> {
    const { workshop, notices } = outset;
    const { estimator } = this.scenario;
    this.outset = outset;
    for (const notice of this.content.notices) notices.warn(...notice);
    if (this.shard) return this.solveShard(this.shard, workshop);
    return methodOf(estimator).run(estimator, {
      ...workshop,
      cost: (experiment) => this.costOf(experiment, workshop),
      draw: (job, first, end) =>
        this.answer(this.entryFor(requestOf(job, first, end)), (next) => workshop.draw(job, next, end)),
      hire: ((name, job, shift) => this.hire(workshop, name, job, shift)) as Hire,
    });
  }

  private async *solveShard(shard: Shard, workshop: Workshop): AsyncGenerator<Progress> {
    const work = (await ordersOf(this.scenario.estimator, workshop)).map((order) => {
      const entry = this.entryFor(requestOf(order.job, order.first, order.end));
      entry.share ??= shareOf(order, shard);
      return { order, entry, share: entry.share };
    });
    const planned = work.reduce((sum, { share: [first, end] }) => sum + end - first, 0);
    const progress = (done: boolean): Progress => {
      const { solves } = this;
      return { solves, share: done ? 1 : solves / planned, done, warnings: [], diagnostics: {}, outputs: {} };
    };
    for (const { order, entry, share } of work)
      for await (const _ of this.extend(entry, (next) => workshop.draw(order.job, next, share[1], order.end)))
        yield progress(false);
    yield progress(true);
  }

  /** The first figure holds, so that a release with faster solvers still asks for what is stored. */
  private costOf(experiment: Experiment, workshop: Workshop): number {
    const basis = levelBasisOf(experiment);
    const level = `${experiment.grid.cells.join("x")}${basis ? `, basis ${basis}` : ""}`;
    this.content.costs[level] ??= workshop.cost(experiment);
    return this.content.costs[level];
  }

  /** Draws from the prior are as large as the states, and follow from their numbers, so they are made again. */
  private hire(workshop: Workshop, name: TaskName, job: Recipe, shift: Shift): Hired<object> {
    const hired = workshop.hire(name, job as never, shift) as Hired<Chunk>;
    if (name !== "simulation" || (shift.isSummed && !keepsSums(this.scenario.estimator))) return hired;
    return ({ first, count, states }) =>
      this.answer(this.entryFor(requestOf(job, first, first + count, states)), (next) =>
        hired({ first: next, count: first + count - next, states: states.slice(next - first) }),
      );
  }

  private entryFor(request: Request): StoredEntry {
    const [{ entries }, at] = [this.content, this.requests++];
    if (answers(entries[at], request)) return entries[at];
    const dropped = entries.splice(at);
    if (dropped.length > 0) {
      for (const entry of dropped) this.size -= sizeOf(entry);
      const message =
        "The run took another course than the one in its checkpoint, so it was solved again from there on.";
      this.outset?.notices.warn("otherCourse", message);
    }
    const entry: StoredEntry = { ...request, solved: 0, fine: { samples: [] } };
    if (this.isFull) return entry;
    entries.push(entry);
    this.size += sizeOf(entry);
    return entry;
  }

  private async *answer(entry: StoredEntry, solve: (first: number) => AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
    for (const chunk of chunksIn(entry, this.layouts)) {
      await this.breathe();
      yield chunk;
    }
    yield* this.extend(entry, solve);
  }

  private async *extend(entry: StoredEntry, solve: (first: number) => AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
    const [first, end] = entry.share ?? [entry.first, entry.end];
    if (first + entry.solved === end) return;
    const [writer, { backends }, { supply }] = [
      new EntryWriter(entry, this.layouts),
      this.content,
      this.outset as Outset,
    ];
    this.writers.add(writer);
    try {
      for await (const chunk of solve(first + entry.solved)) {
        if (!backends.includes(supply.name)) backends.push(supply.name);
        if (!this.isFull) {
          this.size += writer.add(chunk);
          this.revision++;
        }
        yield chunk;
      }
    } finally {
      writer.flush();
      this.writers.delete(writer);
    }
  }

  /** Stored answers wait for nothing, and would keep signals out. */
  private async breathe(): Promise<void> {
    if (performance.now() - this.breathed < millisecondsBetweenBreaths) return;
    await setImmediate();
    this.breathed = performance.now();
  }
}
