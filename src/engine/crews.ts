// Tasks that stay set up for a whole run, for methods that come back with batch after batch.
import type { Device } from "../backend/device.ts";
import type { Gpu } from "../backend/webgpu/gpu.ts";
import {
  type Hired,
  openTask,
  type Piece,
  type Shift,
  type TaskName,
  type Work,
} from "../estimators/posterior/crew.ts";
import type { Warn } from "../models/notices.ts";
import type { Recipe } from "../models/simulator.ts";
import type { Hand, Pool } from "./pool.ts";
import { relayWarnings, secondsPerChunk, shareOut } from "./wasmChunks.ts";
import { secondsPerRealization } from "./work.ts";

/** A piece whose maps are summed is at most this large, so that a few hundred states still keep all threads busy. */
const largestSum = 32;

export interface Assignment extends Shift {
  name: TaskName;
  job: Recipe;
}

/** Its threads or devices are freed when its signal aborts. */
export interface Crew {
  hire(assignment: Assignment): Promise<Hired<object>>;
}

function* piecesOf({ first, count, states }: Piece, size: number): Generator<Piece> {
  for (let start = 0; start < count; start += size)
    yield { first: first + start, count: Math.min(size, count - start), states: states.slice(start, start + size) };
}

/** All tasks share the same threads. */
export class WasmCrew implements Crew {
  private readonly hands: Promise<Hand[]>;
  private hired = 0;

  constructor(
    pool: Pool,
    threads: number,
    private readonly signal: AbortSignal,
    warn: Warn,
  ) {
    this.hands = Promise.all(Array.from({ length: threads }, () => pool.borrow()));
    this.hands.then((hands) => {
      const release = (): void => {
        for (const hand of hands) pool.giveBack(hand);
      };
      if (signal.aborted) return release();
      signal.addEventListener("abort", release, { once: true });
      for (const hand of hands) relayWarnings(hand, warn, () => signal.aborted).catch(() => {});
    });
  }

  async hire({ name, job, isSummed }: Assignment): Promise<Hired<object>> {
    const [signal, id, hands] = [this.signal, this.hired++, await this.hands];
    signal.throwIfAborted();
    await Promise.all(hands.map((hand) => hand.await(hand.service.hire(id, name, job), signal)));
    const affordable = secondsPerChunk / secondsPerRealization(job.experiment);
    return (batch) => {
      const size = 4 * Math.ceil(Math.min(affordable, isSummed ? largestSum : batch.count / hands.length) / 4);
      return shareOut(hands, piecesOf(batch, size), (hand, piece) => {
        // The thread may be at another run's work by now.
        if (signal.aborted) return Promise.reject(signal.reason);
        return hand.await(hand.service.work(id, piece), signal);
      });
    };
  }
}

/** Each task has a device of its own. A piece is one batch of its lanes. */
export class GpuCrew implements Crew {
  constructor(
    private readonly gpu: Gpu,
    private readonly lanes: number | undefined,
    private readonly signal: AbortSignal,
    private readonly warn: Warn,
  ) {}

  async hire({ name, job, batch }: Assignment): Promise<Hired<object>> {
    const { gpu, lanes, signal, warn } = this;
    const { openOnGpu } = await import("./gpuChunks.ts");
    const open = (device: Device): Promise<Work<object>> => openTask(device, name, job);
    const { device, opened: work } = await openOnGpu(gpu, lanes, { job, first: 0, end: batch, signal }, open);
    if (signal.aborted) device.dispose();
    signal.addEventListener("abort", () => device.dispose(), { once: true });
    let turn: Promise<unknown> = Promise.resolve();
    return async function* (whole) {
      for (const piece of piecesOf(whole, device.lanes)) {
        // Calls that overlap must not share the buffers.
        const result = turn.then(() => work(piece, warn));
        turn = result.catch(() => {});
        yield await result;
      }
    };
  }
}

/** Sets the task up at its first batch, and again if `recover` finds another crew after a failure. */
export function hireLazily(
  assignment: Assignment,
  crew: () => Promise<Crew>,
  recover: (error: unknown) => void,
): Hired<object> {
  let last: { by: Crew; hired: Promise<Hired<object>> } | undefined;
  return async function* attempt(batch): AsyncGenerator<object> {
    const by = await crew();
    if (last?.by !== by) last = { by, hired: by.hire(assignment) };
    if (by instanceof WasmCrew) return yield* (await last.hired)(batch);
    // A batch is handed over whole, so that WASM can do all of it again.
    const results: object[] = [];
    try {
      for await (const result of (await last.hired)(batch)) results.push(result);
    } catch (error) {
      recover(error);
      return yield* attempt(batch);
    }
    yield* results;
  };
}
