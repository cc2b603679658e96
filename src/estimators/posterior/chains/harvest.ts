import { kindOf, type Output } from "../../../models/outputs.ts";
import type { Sample } from "../../../models/simulator.ts";
import type { ConvergencePoint, Estimate } from "../../estimate.ts";
import type { Chunk } from "../../sampler.ts";
import { Replicates, rootSumOfSquares } from "../../statistics/replicates.ts";
import type { Forward } from "../forward.ts";
import type { State } from "../latent.ts";
import { Population, type Summary } from "../report.ts";
import { heldStates } from "./checks.ts";
import type { WatchedNumber } from "./diagnostics.ts";
import type { Schedule, Sweep } from "./driver.ts";
import { MapErrors, withError } from "./errors.ts";
import { ChainLog } from "./log.ts";
import type { Stream } from "./stream.ts";

function valueIn<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

/** The outputs of thinned chains, with errors that allow for autocorrelation. */
export class Harvest {
  readonly population: Population;
  /** The last states that were counted, newest first, and chain after chain. */
  latest: State[] = [];
  private readonly numbers: string[];
  private readonly log: ChainLog<Sample | undefined>;
  private readonly histories: ConvergencePoint[][];
  private readonly mapErrors = new Map<string, MapErrors[]>();
  private readonly curveSums = new Map<string, Replicates[]>();
  /** Rows of one state for each chain, or none. */
  private held: (State | undefined)[][] = [];
  private rows = 0;
  private readonly credits: number[];

  /** The forward model must simulate all outputs. */
  constructor(
    private readonly forward: Forward,
    outputs: Record<string, Output>,
    private readonly schedule: Schedule,
    private readonly thinning: number,
    streams: Stream[],
  ) {
    this.population = new Population(forward, outputs);
    this.numbers = Object.keys(outputs).filter((name) => kindOf(outputs[name]) === "number");
    this.histories = this.numbers.map(() => []);
    this.credits = streams.map((stream) => stream.uniform());
    const thinned = { ...schedule, warmUp: 0, length: Math.ceil(schedule.length / thinning) };
    this.log = new ChainLog(thinned, this.numbers, (sample) =>
      this.numbers.map((name) => sample?.readings[name].values[0] ?? Number.NaN),
    );
  }

  get isEmpty(): boolean {
    return this.population.ensemble.size === 0;
  }

  /** Every sweep. With weights, which are at most 1, a state is taken each time that its chain's add up to 1. */
  async add({ index, isWarmUp, done }: Sweep<unknown>, states: State[], weights?: number[]): Promise<void> {
    if (!isWarmUp && (index - this.schedule.warmUp) % this.thinning === 0) {
      const row = states.map((state, chain) => {
        this.credits[chain] += weights?.[chain] ?? 1;
        if (this.credits[chain] < 1) return undefined;
        this.credits[chain]--;
        return state;
      });
      this.held.push(row);
    }
    if (this.held.length === heldStates || (done && this.held.length > 0)) await this.simulate();
  }

  watched(): WatchedNumber[] {
    const { watched, traceTurns } = this.log.diagnostics();
    const turns = traceTurns.map((row) => this.schedule.warmUp + row * this.thinning);
    return watched.filter(({ mean }) => Number.isFinite(mean)).map((number) => ({ ...number, traceTurns: turns }));
  }

  summary(): Summary {
    const { outputs, fit } = this.population;
    const estimates = Object.entries(outputs).map(([name, estimate]) => [name, this.withErrors(name, estimate)]);
    return { outputs: Object.fromEntries(estimates), fit };
  }

  private withErrors(name: string, estimate: Estimate): Estimate {
    if (estimate.kind === "map") {
      const errors = this.mapErrors.get(name) as MapErrors[];
      return { ...estimate, frames: estimate.frames.map((frame, at) => errors[at].on(frame)) };
    }
    if (estimate.kind === "curve") {
      const sums = this.curveSums.get(name) as Replicates[];
      const errorAt = (at: number): number => rootSumOfSquares(sums[at].errors([estimate.points[at].mean]))[0];
      return { ...estimate, points: estimate.points.map((point, at) => withError(point, errorAt(at))) };
    }
    const at = this.numbers.indexOf(name);
    const { standardError, varianceError } = this.log.series[at].mixing();
    const distribution = withError(estimate.distribution, standardError, varianceError);
    return { ...estimate, distribution, history: this.histories[at] };
  }

  /** Each chain's states are a batch of their own, so that the sums of its maps stay apart. */
  private async simulate(): Promise<void> {
    const { held } = this;
    this.held = [];
    const newest = [...held].reverse().flatMap((row) => row.filter((state) => state !== undefined));
    this.latest = [...newest, ...this.latest].slice(0, heldStates * this.schedule.chains);
    const byChain = await Promise.all(
      this.credits.map(async (_, chain) => {
        const [states, chunks] = [held.map((row) => row[chain]).filter((state) => state !== undefined), [] as Chunk[]];
        const first = this.rows * this.credits.length + chain * held.length;
        if (states.length > 0) for await (const chunk of this.forward.chunks(states, first)) chunks.push(chunk);
        return chunks;
      }),
    );
    for (const [chain, chunks] of byChain.entries()) for (const chunk of chunks) this.merge(chain, chunk);
    const samples = byChain.map((chunks) => chunks.flatMap((chunk) => chunk.samples));
    for (const row of held) {
      const moves = row.map((state, chain) => ({ state: state && samples[chain].shift(), isAccepted: true }));
      this.log.add({ index: this.rows++, isWarmUp: false, step: 0, moves });
    }
    const { size } = this.population.ensemble;
    for (const [at, history] of this.histories.entries()) {
      if (size <= 1.1 * (history.at(-1)?.samples ?? 0)) continue;
      const { mean, standardError } = this.log.series[at].mixing();
      if (Number.isFinite(mean)) history.push({ samples: size, mean, standardError });
    }
  }

  private merge(chain: number, chunk: Chunk): void {
    const { chains } = this.schedule;
    this.population.add(chunk);
    for (const [name, frames] of Object.entries(chunk.maps)) {
      const errors = valueIn(this.mapErrors, name, () =>
        frames.map(({ moments }) => new MapErrors(chains, moments.length / 4)),
      );
      for (const [at, sums] of frames.entries()) errors[at].add(chain, sums);
    }
    for (const [name, points] of this.population.ensemble.curves) {
      const sums = valueIn(this.curveSums, name, () => points.map(() => new Replicates(chains)));
      for (const { readings } of chunk.samples)
        for (const [at, value] of readings[name].values.entries())
          if (Number.isFinite(value)) sums[at].sumsOf(chain)[0] += value;
    }
  }
}
