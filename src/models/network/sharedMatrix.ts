import type { Device } from "../../backend/device.ts";
import { LaneMatrices } from "./laneMatrices.ts";
import { flowsOf, inflowsOf, type Network, outside } from "./network.ts";

/** Solves one network's balance for many sets of inflows, as many at a time as the device has lanes. */
export class SharedMatrix {
  solves = 0;
  unconverged = 0;
  private readonly matrices: LaneMatrices;
  private conductances: Float64Array = new Float64Array();

  /** In a transient model, `set` may be given storage. */
  constructor(
    private readonly device: Device,
    readonly network: Network,
  ) {
    this.matrices = new LaneMatrices(device, network);
  }

  /** A conductance for each link and, for a time step, one from each cell to its head of old. */
  set(conductances: Float64Array, storage?: Float64Array): void {
    this.conductances = conductances;
    this.matrices.set(new Array(this.device.lanes).fill(conductances), storage);
  }

  /** The changes of head that carry each set of inflows away, with every held level at 0. See `slackFor`. */
  async solve(inflows: Float64Array[], slack = 1): Promise<Float64Array[]> {
    const changes: Float64Array[] = [];
    const { lanes } = this.device;
    for (let first = 0; first < inflows.length; first += lanes) {
      const responses = await this.matrices.solve(inflows.slice(first, first + lanes), slack);
      this.solves += responses.length;
      this.unconverged += responses.filter(({ converged }) => !converged).length;
      changes.push(...responses.map((response) => response.changes));
    }
    return changes;
  }

  /** The steady heads under these sources, refined past the device's precision, since every further term builds on them. */
  async steadyHeads(sources: Float64Array): Promise<Float64Array> {
    const { network, conductances } = this;
    const held = network.links.find(({ to, fixed }) => to === outside && fixed < Infinity);
    let heads = new Float64Array(sources.length).fill(held?.level ?? 0);
    for (let pass = 0; pass < 2; pass++) {
      const [change] = await this.solve([inflowsOf(network, flowsOf(network, conductances, heads), sources.slice())]);
      heads = heads.map((head, cell) => head + change[cell]);
    }
    return heads;
  }
}
