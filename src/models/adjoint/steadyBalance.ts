import type { Device } from "../../backend/device.ts";
import { meanOf } from "../../math/numbers.ts";
import { dot } from "../../math/vectors.ts";
import { slackFor } from "../groundwater/balancer.ts";
import { LaneMatrices } from "../network/laneMatrices.ts";
import { type Network, outside } from "../network/network.ts";

/** What drives a network. A link's flow is its conductance × (the fall of the head along it − its level). */
export interface Load {
  /** By cell. */
  sources: Float64Array;
  /** By link. */
  levels: Float64Array;
}

export interface Balanced {
  heads: Float64Array;
  flows: Float64Array;
  converged: boolean;
}

/** The imbalance that one solve on the device leaves of what it is given. */
const cuts = { single: 1e-4, double: 1e-9 };
const mostPasses = 8;

/**
 * Balances a network under other conductances and another load in each lane. The heads are kept on the host in double
 * precision, and the device solves for their corrections, so that flows can be taken from them at any contrast.
 */
export class SteadyBalance {
  private readonly matrices: LaneMatrices;
  private readonly ends: Record<"from" | "to", Int32Array>;
  private conductances: Float64Array[] = [];

  constructor(
    private readonly device: Device,
    network: Network,
  ) {
    this.matrices = new LaneMatrices(device, network);
    this.ends = {
      from: Int32Array.from(network.links, ({ from }) => from),
      to: Int32Array.from(network.links, ({ to }) => to),
    };
  }

  set(conductances: Float64Array[]): void {
    this.conductances = conductances;
    this.matrices.set(conductances);
  }

  /**
   * `tolerance` bounds the cells' imbalance over the flows, as root sums of squares. Every solve starts from heads of 0,
   * so its result depends on nothing but its own lane's conductances and load.
   */
  async solve(loads: Load[], tolerance: number): Promise<Balanced[]> {
    const states = loads.map(({ sources, levels }) => ({
      heads: new Float64Array(sources.length),
      flows: new Float64Array(levels.length),
      converged: false,
    }));
    const residuals = loads.map(({ sources }) => new Float64Array(sources.length));
    const floors: number[] = [];
    const lastImbalances = loads.map(() => Infinity);
    const slack = slackFor(this.device, Math.max(cuts[this.device.precision], tolerance / 2));
    for (let pass = 0; ; pass++) {
      const open = states.filter((state, lane) => {
        if (state.converged) return false;
        const [imbalance, throughflow] = this.measure(this.conductances[lane], loads[lane], state, residuals[lane]);
        // A load may drive no flow at all, as the discharge through an only outlet does: rounding is all that is left.
        floors[lane] ??= 1e-14 * throughflow;
        state.converged = imbalance < Infinity && imbalance <= Math.max(tolerance * throughflow, floors[lane]);
        const isOpen = !state.converged && imbalance < lastImbalances[lane] / 2;
        lastImbalances[lane] = imbalance;
        if (!isOpen) residuals[lane].fill(0);
        return isOpen;
      });
      if (open.length === 0 || pass === mostPasses) return states;
      for (const [lane, { changes }] of (await this.matrices.solve(residuals, slack)).entries()) {
        const { heads, converged } = states[lane];
        if (!converged) for (let cell = 0; cell < heads.length; cell++) heads[cell] += changes[cell];
      }
    }
  }

  /** Fills the flows and each cell's net inflow, and returns the sizes of the latter and of all that moves. */
  private measure(
    conductances: Float64Array,
    { sources, levels }: Load,
    { heads, flows }: Balanced,
    residual: Float64Array,
  ): [number, number] {
    const { from, to } = this.ends;
    residual.set(sources);
    for (let link = 0; link < flows.length; link++) {
      const isInside = to[link] !== outside;
      flows[link] = conductances[link] * (heads[from[link]] - (isInside ? heads[to[link]] : 0) - levels[link]);
      residual[from[link]] -= flows[link];
      if (isInside) residual[to[link]] += flows[link];
    }
    if (this.matrices.isFloating) {
      const surplus = meanOf(residual);
      for (let cell = 0; cell < residual.length; cell++) residual[cell] -= surplus;
    }
    return [Math.sqrt(dot(residual, residual)), Math.sqrt(dot(flows, flows) + dot(sources, sources))];
  }
}
