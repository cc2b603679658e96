import type { Device, Precision } from "../../../../backend/device.ts";
import { ScenarioError } from "../../../../definition/errors.ts";
import { largestSize } from "../../../../math/numbers.ts";
import { outside } from "../../../../models/network/network.ts";
import { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import type { Balance } from "./balance.ts";
import { Flows } from "./flows.ts";
import { Algebra } from "./series.ts";

/** `skew` and `contrast` are the most at which one solve is enough; `change` ends the corrections. */
const accuracies = {
  single: { skew: 1e-7, contrast: 1e3, change: 3e-4 },
  double: { skew: 1e-12, contrast: 1e6, change: 1e-10 },
} satisfies Record<Precision, unknown>;
const mostCorrections = 60;

/**
 * The balance's slopes in the heads, which every term shares. The device's matrix is symmetric: it is that of the
 * potential, as in the model's own iteration. Where that is not the Jacobian, its solutions are corrected until they fit.
 */
export class Jacobian {
  /** Whether storage, or a held level, answers a rise of all heads. */
  isHeld = false;
  private readonly matrix: SharedMatrix;
  private readonly flows: Flows;
  /** Of each link's flow, in the head at either end. */
  private readonly slopes: Record<"from" | "to", Float64Array>;
  private storage = new Float64Array();
  /** The change of the potential over that of the head. */
  private weights: Float64Array = new Float64Array();
  private isExact = false;

  constructor(
    private readonly device: Device,
    private readonly balance: Balance,
  ) {
    const { network, medium } = balance;
    this.matrix = new SharedMatrix(device, network);
    this.flows = new Flows(new Algebra({ modes: 2, paired: 0, kurtosis: 0 }, 1), medium);
    this.slopes = { from: new Float64Array(network.links.length), to: new Float64Array(network.links.length) };
  }

  /** At the present unperturbed heads. */
  update(): void {
    const { balance, slopes } = this;
    const { heads, medium, network } = balance;
    const weights = this.columnWeights();
    const [conductance, near, far] = [Float64Array.of(0, 0, 0), Float64Array.of(0, 1, 0), Float64Array.of(0, 0, 1)];
    const symmetric = new Float64Array(network.links.length);
    let [skew, least, most] = [0, Infinity, 0];
    this.isHeld = balance.weights.storage > 0;
    network.links.forEach((link, index) => {
      const { from, to } = link;
      conductance[0] = balance.isOpen(link) ? balance.conductances[index][0] : 0;
      near[0] = heads[from][0];
      far[0] = to === outside ? 0 : heads[to][0];
      const flow = this.flows.along(link, conductance, near, far);
      slopes.from[index] = flow[1];
      slopes.to[index] = flow[2];
      const leaving = flow[1] / weights[from];
      const mean = Math.max(0, to === outside ? leaving : (leaving - flow[2] / weights[to]) / 2);
      symmetric[index] = mean;
      if (leaving !== mean) skew = Math.max(skew, Math.abs(leaving - mean) / mean);
      if (mean > 0) least = Math.min(least, mean);
      most = Math.max(most, mean);
      this.isHeld ||= to === outside && mean > 0;
    });
    this.weights = weights;
    this.storage = Float64Array.from(
      heads,
      (head, cell) => balance.weights.storage * (medium.volume(head[0], medium.layerOf(cell))[1] ?? 0),
    );
    const accuracy = accuracies[this.device.precision];
    this.isExact = skew <= accuracy.skew && most <= accuracy.contrast * least;
    this.matrix.set(
      symmetric,
      this.storage.map((slope, cell) => slope / weights[cell]),
    );
  }

  /** The changes of head that carry each map of inflows away, as one batch. */
  async solve(inflows: Float64Array[]): Promise<Float64Array[]> {
    const { unconverged } = this.matrix;
    const changes = await this.estimate(inflows);
    if (this.isExact && this.matrix.unconverged === unconverged) return changes;
    const tolerance = accuracies[this.device.precision].change;
    let open = [...inflows.keys()];
    for (let pass = 0; open.length > 0; pass++) {
      if (pass === mostCorrections) throw this.failure();
      const corrections = await this.estimate(open.map((lane) => this.remainder(inflows[lane], changes[lane])));
      open = open.filter((lane, index) => {
        const [change, correction] = [changes[lane], corrections[index]];
        for (let cell = 0; cell < change.length; cell++) change[cell] += correction[cell];
        return !(largestSize(correction) <= tolerance * largestSize(change));
      });
    }
    return changes;
  }

  /** By the symmetric matrix alone. */
  async estimate(inflows: Float64Array[]): Promise<Float64Array[]> {
    const { weights } = this;
    const potentials = await this.matrix.solve(inflows);
    for (const potential of potentials)
      for (let cell = 0; cell < weights.length; cell++) potential[cell] /= weights[cell];
    return potentials;
  }

  get solves(): number {
    return this.matrix.solves;
  }

  /** For corrections that do not settle, if it is the linear solver that is at fault. */
  get solverFailure(): ScenarioError | undefined {
    const message =
      'did not converge on the moment equations; raise maxIterations, use "multigrid", or set "precision" to "double"';
    return this.matrix.unconverged ? new ScenarioError([{ path: ["model", "solver"], message }]) : undefined;
  }

  private failure(): ScenarioError {
    const message =
      'the terms of "moments" did not settle, since the water table is too steep for its cells; use "qmc"';
    return this.solverFailure ?? new ScenarioError([{ path: ["estimator"], message }]);
  }

  private columnWeights(): Float64Array {
    const { heads, medium } = this.balance;
    const columns = new Float64Array(medium.cellsInLayer);
    heads.forEach((head, cell) => {
      columns[cell % columns.length] += medium.carrier(head[0], medium.layerOf(cell))[0];
    });
    return Float64Array.from(heads, (_, cell) => columns[cell % columns.length]);
  }

  /** What a change of the heads leaves of the inflows. */
  private remainder(inflows: Float64Array, change: Float64Array): Float64Array {
    const { slopes, storage } = this;
    const { links } = this.balance.network;
    const left = new Float64Array(inflows);
    for (let cell = 0; cell < left.length; cell++) left[cell] -= storage[cell] * change[cell];
    for (let link = 0; link < links.length; link++) {
      const { from, to } = links[link];
      const flow = slopes.from[link] * change[from] + (to === outside ? 0 : slopes.to[link] * change[to]);
      left[from] -= flow;
      if (to !== outside) left[to] += flow;
    }
    return left;
  }
}
