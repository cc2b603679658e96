import type { Weights } from "../../../../models/groundwater/aquifer.ts";
import { isTransient } from "../../../../models/groundwater/schema.ts";
import { type Link, type Network, outside, sourcesAt } from "../../../../models/network/network.ts";
import { Flows } from "./flows.ts";
import { Medium } from "./medium.ts";
import { Algebra, reciprocal, type Series } from "./series.ts";

/** Work that pauses now and then. */
export type Work<Result = void> = Generator<void, Result>;

/** Calls `visit` with each index, and pauses after about so many operations on terms. */
export function* inStints(count: number, { size }: Algebra, visit: (index: number) => void): Work {
  const stint = Math.ceil(2 ** 19 / (size + 30));
  for (let first = 0; first < count; first += stint) {
    for (let index = first; index < Math.min(count, first + stint); index++) visit(index);
    if (count > stint) yield;
  }
}

/** Each cell's water balance, with heads and conductances as series. */
export class Balance {
  readonly medium: Medium;
  readonly heads: Series[];
  readonly conductances: Series[] = [];
  /** Of the time step that is being solved; 0 in steady flow. */
  weights: Pick<Weights, "storage" | "memory"> = { storage: 0, memory: 0 };
  /** The time whose rates hold. Before 0 there are no wells. */
  stressTime = 0;
  private sources: Float64Array;
  /** For each order. */
  private readonly flows: Flows[];
  /** Each cell's water after the last step, and what it gained in that step. */
  private readonly past: { volume: Series; gain: Series }[];
  private readonly volume: Series;

  constructor(
    readonly network: Network,
    readonly algebra: Algebra,
  ) {
    const zero = (): Series => algebra.constant(0);
    this.medium = new Medium(network);
    this.sources = sourcesAt(network);
    this.heads = Array.from(this.sources, zero);
    this.flows = [0, 1, 2, 3].map((order) => new Flows(new Algebra(algebra.basis, order), this.medium));
    this.past = isTransient(network.model) ? this.heads.map(() => ({ volume: zero(), gain: zero() })) : [];
    this.volume = zero();
  }

  /** It is the harmonic mean that is expanded, and not K, so that the terms are those of the discrete model. */
  *expandConductances(logK: (cell: number) => Series): Work {
    const { algebra, network } = this;
    const resistivities: Series[] = [];
    yield* inStints(this.heads.length, algebra, (cell) => {
      const own = logK(cell);
      const value = Math.exp(-own[0]);
      resistivities.push(algebra.compose([value, -value, value, -value], own, algebra.constant(0)));
    });
    const resistance = algebra.constant(0);
    yield* inStints(network.links.length, algebra, (link) => {
      const { from, to, near, far, fixed } = network.links[link];
      algebra.combine(near, resistivities[from], far, resistivities[to === outside ? from : to], resistance);
      const derivatives = reciprocal(1 / (resistance[0] + fixed));
      this.conductances.push(algebra.compose(derivatives, resistance, algebra.constant(0)));
    });
  }

  stressAt(time: number): void {
    this.stressTime = time;
    this.sources = sourcesAt(this.network, time);
  }

  isOpen({ kind }: Link): boolean {
    return kind !== "well" || this.stressTime >= 0;
  }

  /** Whether a well, or negative recharge, takes water from a cell. */
  isDrawnOn(cell: number): boolean {
    return this.sources[cell] < 0;
  }

  /** It holds until the next call. */
  flow(index: number, order = this.algebra.order): Series {
    const link = this.network.links[index];
    if (!this.isOpen(link)) return this.algebra.constant(0);
    const to = link.to === outside ? link.from : link.to;
    return this.flows[order].along(link, this.conductances[index], this.heads[link.from], this.heads[to]);
  }

  /** For each term of an order, a map of the cells' net inflows. They are linear in the heads' terms of that order. */
  *imbalances(order: number): Work<Float64Array[]> {
    const { algebra } = this.flows[order];
    const { links } = this.network;
    const { storage, memory } = this.weights;
    const first = algebra.starts[order];
    const maps = Array.from({ length: algebra.size - first }, () =>
      order ? new Float64Array(this.heads.length) : this.sources.slice(),
    );
    const add = (cell: number, weight: number, series: Series): void => {
      for (let term = 0; term < maps.length; term++) maps[term][cell] += weight * series[first + term];
    };
    yield* inStints(links.length, algebra, (link) => {
      const flow = this.flow(link, order);
      add(links[link].from, -1, flow);
      if (links[link].to !== outside) add(links[link].to, 1, flow);
    });
    yield* inStints(storage && this.heads.length, algebra, (cell) => {
      const { volume, gain } = this.past[cell];
      const lost = algebra.combine(1, volume, -1, this.volumeOf(cell, algebra), this.volume);
      add(cell, storage, algebra.combine(1, lost, memory, gain, lost));
    });
    return maps;
  }

  /** Makes the present heads those that the next time step starts from. */
  *remember(): Work {
    const { algebra } = this;
    yield* inStints(this.past.length, algebra, (cell) => {
      const { volume, gain } = this.past[cell];
      const present = this.volumeOf(cell, algebra);
      algebra.combine(1, present, -1, volume, gain);
      volume.set(present);
    });
  }

  private volumeOf(cell: number, algebra: Algebra): Series {
    const head = this.heads[cell];
    return algebra.compose(this.medium.volume(head[0], this.medium.layerOf(cell)), head, this.volume);
  }
}
