import type { Kernel, Move, Tuning, Turn } from "./driver.ts";
import { type Proposal, priorEnergy } from "./proposals.ts";
import type { Stream } from "./stream.ts";

/** Where a chain stands. All levels share the one point: a point for each would be biased. */
export interface Link {
  point: Float64Array;
  /** What each level predicts, coarsest first: the observations, and then anything else. */
  predictions: Float64Array[];
}

/** The prior and the forward models, each for a batch. */
export interface Inversion {
  /** The same numbers give the same points. */
  draw(first: number, count: number): Promise<Float64Array[]>;
  /** Coarsest first. */
  levels: ((points: Float64Array[]) => Promise<Float64Array[]>)[];
  /** Bounds a coarser level's log ratio, so that chains do not stick where it is far off (Banterle and others 2019). */
  screenLimit?: number;
}

/** The chains sample (prior × e^−energy)^(1/temperature) × e^−penalty, with the energy of the finest level. */
export interface Target {
  energy(link: Link, level: number): number;
  /** It may read the coarsest level only. */
  penalty?(link: Link): number;
  temperature?: number;
  /** After each turn. A target that is to be sampled may change in the warm-up only. */
  learn?(links: Link[], turn: Turn): void;
}

/**
 * Metropolis–Hastings with delayed acceptance (Christen and Fox 2005). A proposal reaches a level only by passing
 * the one before, and each test undoes the one before it, so the coarser levels change the cost and not the law.
 */
export class Metropolis implements Kernel<Link> {
  /** By level, warm-up included. */
  readonly solves: number[];
  /** By level: the proposals since the warm-up that passed it. */
  readonly survivors: number[];

  constructor(
    private readonly inversion: Inversion,
    private readonly target: Target,
    private readonly proposal: Proposal,
    readonly tuning: Tuning,
  ) {
    this.solves = inversion.levels.map(() => 0);
    this.survivors = [...this.solves];
  }

  async start(chains: number): Promise<Link[]> {
    const links = (await this.inversion.draw(0, chains)).map((point): Link => ({ point, predictions: [] }));
    for (const level of this.solves.keys()) await this.solve(links, level);
    return links;
  }

  async advance(links: Link[], streams: Stream[], turn: Turn): Promise<Move<Link>[]> {
    const step = turn.step * Math.sqrt(this.target.temperature ?? 1);
    const fresh = await this.inversion.draw((turn.index + 1) * links.length, links.length);
    const proposed = links.map(
      ({ point }, chain): Link => ({ point: this.proposal.move(point, fresh[chain], step), predictions: [] }),
    );
    // What is left of an exponential variable is exponential again, so one serves for all the tests.
    const allowances = streams.map((stream) => -Math.log(stream.uniform()));
    let alive = [...links.keys()];
    for (const level of this.solves.keys()) {
      const candidates = alive.map((chain) => proposed[chain]);
      await this.solve(candidates, level);
      for (const chain of alive) allowances[chain] += Math.min(0, this.logRatio(links[chain], proposed[chain], level));
      alive = alive.filter((chain) => allowances[chain] > 0);
      if (!turn.isWarmUp) this.survivors[level] += alive.length;
    }
    const next = links.map((link, chain) => (allowances[chain] > 0 ? proposed[chain] : link));
    this.target.learn?.(next, turn);
    return next.map((state, chain) => ({ state, isAccepted: state !== links[chain] }));
  }

  private async solve(links: Link[], level: number): Promise<void> {
    if (links.length === 0) return;
    const predictions = await this.inversion.levels[level](links.map(({ point }) => point));
    for (const [index, link] of links.entries()) link.predictions.push(predictions[index]);
    this.solves[level] += links.length;
  }

  private logRatio(from: Link, to: Link, level: number): number {
    if (level > 0) return this.gain(from, to, level) - this.gain(from, to, level - 1);
    return this.gain(from, to, 0) + (this.target.penalty?.(from) ?? 0) - (this.target.penalty?.(to) ?? 0);
  }

  /** The logarithm of the Hastings ratio, were this level the only one. */
  private gain(from: Link, to: Link, level: number): number {
    const { temperature: finest = 1 } = this.target;
    const isFinest = level === this.solves.length - 1;
    // A cold screen would let nothing leave its own optimum, which is not the finest level's.
    const temperature = isFinest ? finest : Math.max(1, finest);
    const priorPower = 1 / temperature - Number(this.proposal.keepsPrior);
    const prior = priorPower && priorPower * (priorEnergy(from.point) - priorEnergy(to.point));
    const gain = (this.target.energy(from, level) - this.target.energy(to, level)) / temperature + prior;
    const limit = this.inversion.screenLimit;
    return isFinest || limit === undefined ? gain : Math.max(-limit, Math.min(limit, gain));
  }
}
