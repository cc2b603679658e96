import type { Chunk, SamplingJob } from "../estimators/sampler.ts";
import type { Warn } from "../models/notices.ts";
import type { Recipe } from "../models/simulator.ts";
import type { Hand, Pool } from "./pool.ts";
import { secondsPerRealization } from "./work.ts";

export const secondsPerChunk = 0.08;
/** Single-precision sums of more realizations would start to lose digits. */
const largestChunk = 1024;
/** So that a thread has its next chunk at hand when it finishes one. */
const chunksPerThread = 2;

export interface Order {
  job: SamplingJob;
  /** The realizations from `first` up to, but not including, `end`. */
  first: number;
  end: number;
  /** Of the order that this is a shard of, whose chunks it keeps. */
  wholeEnd?: number;
  warn: Warn;
  signal?: AbortSignal;
}

/** Small at first, for a quick first picture. The sizes depend on neither threads nor timing, so nor do the results. */
export function* chunksOf({
  job,
  first,
  end,
  wholeEnd = end,
}: Pick<Order, "first" | "end" | "wholeEnd"> & { job: Recipe }): Generator<[first: number, count: number]> {
  const largest = Math.min(largestChunk, secondsPerChunk / secondsPerRealization(job.experiment));
  for (let next = first; next < end; ) {
    const count = Math.min(
      end - next,
      4 * Math.max(1, Math.floor(Math.min(largest, next / 4, (wholeEnd - next) / 4) / 4)),
    );
    yield [next, count];
    next += count;
  }
}

export async function relayWarnings(hand: Hand, warn: Warn, isOver: () => boolean): Promise<void> {
  while (!isOver()) for (const notice of await hand.service.listen()) warn(...notice);
}

/** Gives each piece of work to the freest thread, and yields the results in the pieces' order. */
export async function* shareOut<Piece, Result>(
  hands: Hand[],
  pieces: Iterator<Piece>,
  work: (hand: Hand, piece: Piece) => Promise<Result>,
): AsyncGenerator<Result> {
  const ahead: Promise<Result>[] = [];
  const backlogs = hands.map(() => 0);
  let isOver = false;
  const refill = (): void => {
    // A thread that is held up must not make the others wait, nor may their results pile up without end.
    while (!isOver && ahead.length < (chunksPerThread + 1) * hands.length && Math.min(...backlogs) < chunksPerThread) {
      const { done, value } = pieces.next();
      if (done) return;
      const freest = backlogs.indexOf(Math.min(...backlogs));
      const result = work(hands[freest], value);
      backlogs[freest]++;
      ahead.push(result);
      result.then(
        () => {
          backlogs[freest]--;
          refill();
        },
        () => {},
      );
    }
  };
  try {
    for (refill(); ahead.length > 0; ) {
      const result = await ahead[0];
      ahead.shift();
      refill();
      yield result;
    }
  } finally {
    isOver = true;
  }
}

/** Shares the realizations among worker threads, and hands their chunks back in order. */
export async function* wasmChunks(pool: Pool, threads: number, order: Order): AsyncGenerator<Chunk> {
  const { job, warn, signal } = order;
  const hands = await Promise.all(Array.from({ length: threads }, () => pool.borrow()));
  let isOver = false;
  try {
    const loads = hands.map((hand) => hand.await(hand.service.load(job), signal));
    for (const hand of hands) relayWarnings(hand, warn, () => isOver).catch(() => {});
    await Promise.all(loads);
    yield* shareOut(hands, chunksOf(order), (hand, chunk) => hand.await(hand.service.draw(...chunk), signal));
  } finally {
    isOver = true;
    for (const hand of hands) pool.giveBack(hand);
  }
}
