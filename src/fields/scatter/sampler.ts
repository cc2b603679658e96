import { percent } from "../../definition/shares.ts";
import { quickNormalQuantile } from "../../math/normal.ts";
import { type Conditional, centreAt } from "../generators/rejection/chain.ts";
import { truncatedQuantile, uniformsOf } from "../generators/rejection/truncated.ts";
import type { ScatterOptions } from "./options.ts";

type Uniform = () => number;

/** The nodes that start a sample together. */
const startNodes = 4;
/** The loop is not begun where it would accept less, and is given up after ten times the proposals that this takes. */
const leastAcceptance = { start: 1e-4, node: 0.01 };

/** What the rejection loop has done. The joint start counts only in `draws` and `stalls`. */
interface LoopCounts {
  proposals: number;
  accepted: number;
  draws: number;
  stalls: number;
}

/** Draws nodes in turn, each in its own standard deviations. Both methods give the same law. */
export class BoundedSampler {
  readonly counts: LoopCounts = { proposals: 0, accepted: 0, draws: 0, stalls: 0 };
  private readonly start: Conditional[];

  constructor(
    private readonly laws: Conditional[],
    private readonly options: Omit<ScatterOptions, "window">,
  ) {
    this.start = laws.slice(0, startNodes);
  }

  /** The first `count` nodes do not depend on how many follow. */
  draw(sample: number, count = this.laws.length): Float64Array {
    const { laws, options } = this;
    const [values, uniform] = [new Float64Array(laws.length), uniformsOf(options.seed, sample)];
    const loops = options.method === "loop";
    if (!(loops && this.startByLoop(values, uniform))) this.startFromNormal(values, uniform);
    for (let node = this.start.length; node < count; node++) {
      const centre = centreAt(node, laws[node], values);
      const { deviation } = laws[node];
      values[node] =
        (loops ? this.nodeByLoop(centre, deviation, uniform) : undefined) ??
        truncatedQuantile(uniform(), centre, deviation, options.bound);
    }
    return values;
  }

  /** Accepted proposals over all, for single nodes. Undefined if there were none. */
  get acceptanceRate(): number | undefined {
    return this.counts.proposals > 0 ? this.counts.accepted / this.counts.proposals : undefined;
  }

  get warnings(): string[] {
    const { stalls, draws } = this.counts;
    if (stalls === 0) return [];
    return [
      `The rejection loop stalls in ${percent(stalls / draws)} of the draws, where the known points leave too narrow a law. ` +
        "Those are drawn directly, from the same law.",
    ];
  }

  /** The share of uniform proposals that a law well inside the bounds accepts. */
  private acceptanceAt(deviation: number): number {
    return (Math.sqrt(2 * Math.PI) * deviation) / (2 * this.options.bound);
  }

  private nodeByLoop(centre: number, deviation: number, uniform: Uniform): number | undefined {
    const { counts, options } = this;
    const patience = this.acceptanceAt(deviation) < leastAcceptance.node ? 0 : 10 / leastAcceptance.node;
    counts.draws++;
    for (let attempt = 0; attempt < patience; attempt++) {
      const proposal = options.bound * (2 * uniform() - 1);
      const score = (proposal - centre) / deviation;
      counts.proposals++;
      if (uniform() > Math.exp(-0.5 * score * score)) continue;
      counts.accepted++;
      return proposal;
    }
    counts.stalls++;
    return undefined;
  }

  private startByLoop(values: Float64Array, uniform: Uniform): boolean {
    const { start, counts, options } = this;
    const acceptance = start.reduce((product, { deviation }) => product * this.acceptanceAt(deviation), 1);
    const patience = acceptance < leastAcceptance.start ? 0 : 10 / leastAcceptance.start;
    counts.draws++;
    for (let attempt = 0; attempt < patience; attempt++) {
      // xᵀK⁻¹x, as the sum of the squared conditional scores.
      let form = 0;
      for (let node = 0; node < start.length; node++) {
        values[node] = options.bound * (2 * uniform() - 1);
        form += ((values[node] - centreAt(node, start[node], values)) / start[node].deviation) ** 2;
      }
      if (uniform() <= Math.exp(-form / 2)) return true;
    }
    counts.stalls++;
    return false;
  }

  /** A joint law has no inverse CDF, but at a bound of 1 or more, over a fifth of its unbounded draws lie inside. */
  private startFromNormal(values: Float64Array, uniform: Uniform): void {
    for (let node = 0; node < this.start.length; ) {
      const law = this.start[node];
      values[node] = centreAt(node, law, values) + law.deviation * quickNormalQuantile(uniform());
      node = Math.abs(values[node]) <= this.options.bound ? node + 1 : 0;
    }
  }
}
