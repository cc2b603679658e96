import type { Stream } from "./stream.ts";

export interface Move<State> {
  /** The proposal if it was accepted, and otherwise the state before. */
  state: State;
  isAccepted: boolean;
}

/** How a step size is found. A fixed one has no `acceptance`. */
export interface Tuning {
  first: number;
  largest?: number;
  /** The share of the proposals to accept. */
  acceptance?: number;
}

export interface Turn {
  /** From 0, warm-up included. */
  index: number;
  isWarmUp: boolean;
  step: number;
}

/** A rule that moves all chains at once, so that their solves make one batch. */
export interface Kernel<State> {
  tuning: Tuning;
  advance(states: State[], streams: Stream[], turn: Turn): Promise<Move<State>[]>;
}

/** In turns of all chains. */
export interface Schedule {
  chains: number;
  warmUp: number;
  length: number;
}

export interface Sweep<State> extends Turn {
  moves: Move<State>[];
  share: number;
  done: boolean;
  /** Whether a snapshot is due. Most turns are too short to be worth one. */
  isDue: boolean;
}

const millisecondsPerSnapshot = 250;

/** `samples` is rounded up to a whole number of turns. */
export function scheduleOf(options: { samples: number; chains: number; warmUp?: number }): Schedule {
  const length = Math.ceil(options.samples / options.chains);
  return { chains: options.chains, length, warmUp: options.warmUp ?? Math.max(100, Math.ceil(length / 3)) };
}

/** Robbins–Monro on the step's logarithm. What is kept is the average over the warm-up's second half. */
class StepTuner {
  step: number;
  private sum = 0;
  private turns = 0;

  constructor(
    private readonly tuning: Tuning,
    private readonly warmUp: number,
  ) {
    this.step = tuning.first;
  }

  learn(moves: Move<unknown>[]): void {
    const { acceptance, largest = Number.POSITIVE_INFINITY } = this.tuning;
    if (acceptance === undefined) return;
    const accepted = moves.filter(({ isAccepted }) => isAccepted).length / moves.length;
    const gain = (1 + this.turns / 10) ** -0.6;
    this.step = Math.min(largest, this.step * Math.exp(gain * (accepted - acceptance)));
    const averaged = Math.ceil(this.warmUp / 2);
    if (++this.turns > this.warmUp - averaged) this.sum += Math.log(this.step);
    if (this.turns === this.warmUp) this.step = Math.exp(this.sum / averaged);
  }
}

/**
 * Every turn of the chains. The step is frozen after the warm-up, since a step that goes on following the states
 * would change the law that they sample. To cancel, stop pulling.
 */
export async function* sweeps<State>(
  kernel: Kernel<State>,
  starts: State[],
  streams: Stream[],
  { warmUp, length }: Schedule,
): AsyncGenerator<Sweep<State>> {
  const tuner = new StepTuner(kernel.tuning, warmUp);
  let [states, shown] = [starts, Number.NEGATIVE_INFINITY];
  for (let index = 0; index < warmUp + length; index++) {
    const turn = { index, isWarmUp: index < warmUp, step: tuner.step };
    const moves = await kernel.advance(states, streams, turn);
    states = moves.map(({ state }) => state);
    if (turn.isWarmUp) tuner.learn(moves);
    const done = index + 1 === warmUp + length;
    const isDue = done || performance.now() - shown >= millisecondsPerSnapshot;
    yield { ...turn, moves, share: (index + 1) / (warmUp + length), done, isDue };
    if (isDue) shown = performance.now();
  }
}
