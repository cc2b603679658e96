import { cellCount } from "../../../math/grid.ts";
import { type Network, outside, sourcesAt } from "../../../models/network/network.ts";
import type { Assembly, Conduct } from "./assembly.ts";
import type { Basis } from "./basis.ts";
import { type LogK, randomConductances } from "./conductances.ts";
import { width } from "./steps.ts";

/** A map, or a value for each link, for each term of a basis. */
export type Coefficients = Float64Array[];

/** Long work, which yields wherever it could report or be cancelled. */
export type Work<Result = void> = Generator<void, Result>;

export function zeros(terms: number, length: number): Coefficients {
  return Array.from({ length: terms }, () => new Float64Array(length));
}

/** The balance of every cell, projected on every polynomial. */
export class GalerkinSystem {
  readonly meanConductances: Float64Array;
  private readonly blocks: { first: number; from: Int32Array; to: Int32Array; conduct: Conduct }[] = [];
  private readonly rows: Float64Array;

  constructor(
    readonly network: Network,
    readonly logK: LogK,
    readonly basis: Basis,
  ) {
    this.meanConductances = new Float64Array(network.links.length);
    this.rows = new Float64Array(basis.size * width);
  }

  *assemble({ highestOrder, bind }: Assembly): Work {
    for (let first = 0; first < this.network.links.length; first += width) {
      const links = this.network.links.slice(first, first + width);
      const conductances = randomConductances(links, this.logK, highestOrder);
      const [from, to] = [Int32Array.from(links, (link) => link.from), Int32Array.from(links, (link) => link.to)];
      this.meanConductances.set(conductances.derivatives.subarray(0, links.length), first);
      this.blocks.push({ first, from, to, conduct: bind(conductances) });
      yield;
    }
  }

  /** The net outflows that changes of head cause: the product with the matrix. */
  *multiply(changes: Coefficients, outflows: Coefficients): Work {
    const { rows } = this;
    for (const map of outflows) map.fill(0);
    for (const block of this.blocks) {
      this.conduct(block, changes, false);
      addOutflows(block.from, block.to, rows, outflows);
      yield;
    }
  }

  /** The net inflows that these heads leave: the residual. */
  *imbalances(heads: Coefficients): Work<Coefficients> {
    const [outflows, sources] = [zeros(heads.length, cellCount(this.network.grid)), sourcesAt(this.network)];
    for (const block of this.blocks) {
      this.conduct(block, heads, true);
      addOutflows(block.from, block.to, this.rows, outflows);
      yield;
    }
    return outflows.map((map, term) => map.map((outflow, cell) => (term ? 0 : sources[cell]) - outflow));
  }

  /** The flows' own projection on the basis, which balances in every cell and term. */
  *flows(heads: Coefficients): Work<Coefficients> {
    const flows = zeros(heads.length, this.network.links.length);
    for (const block of this.blocks) {
      this.conduct(block, heads, true);
      for (const [term, values] of flows.entries())
        values.set(this.rows.subarray(term * width, term * width + block.from.length), block.first);
      yield;
    }
    return flows;
  }

  /** Leaves a block's flows in `rows`. Held levels and given flows are not random, so only the constant term has them. */
  private conduct(
    { first, from, to, conduct }: GalerkinSystem["blocks"][0],
    heads: Coefficients,
    isWhole: boolean,
  ): void {
    const [{ rows }, { links }] = [this, this.network];
    for (let term = 0; term < heads.length; term++) {
      const map = heads[term];
      for (let i = 0; i < from.length; i++)
        rows[term * width + i] = map[from[i]] - (to[i] === outside ? 0 : map[to[i]]);
    }
    for (let i = 0; isWhole && i < from.length; i++) rows[i] -= links[first + i].level;
    conduct(rows);
    for (let i = 0; isWhole && i < from.length; i++) rows[i] += links[first + i].given;
  }
}

function addOutflows(from: Int32Array, to: Int32Array, flows: Float64Array, outflows: Coefficients): void {
  for (let term = 0; term < outflows.length; term++) {
    const map = outflows[term];
    for (let i = 0; i < from.length; i++) {
      map[from[i]] += flows[term * width + i];
      if (to[i] !== outside) map[to[i]] -= flows[term * width + i];
    }
  }
}
