import type { Device } from "../../backend/device.ts";
import type { Grid } from "../../math/grid.ts";
import type { Groundwater } from "../groundwater/schema.ts";
import { type Gauge, type GaugedOutput, gaugeOf, readGauge } from "../network/gauges.ts";
import { byLink, inflowsOf, type Network, networkOf, outside, sourcesAt } from "../network/network.ts";
import { type Balanced, type Load, SteadyBalance } from "./steadyBalance.ts";

/** A measured number, with the standard deviation of its noise. */
export type Measured = GaugedOutput & { value: number; error: number };

interface Prediction {
  /** A number for each observation. */
  predicted: Float64Array;
  /** Half the sum of the squared residuals, each over its error. Infinity if the flow could not be solved. */
  misfit: number;
}

interface Fit extends Prediction {
  /** Of the misfit, in each cell's ln K. Zeros where the misfit is infinite. */
  gradient: Float64Array;
}

/** A batch of solved aquifers. It holds until the next is solved. */
interface Linearisation {
  predictions: Prediction[];
  /**
   * For each aquifer, the gradient in its cells' ln K of Σ weight × predicted: one adjoint solve each.
   * Undefined where either solve failed. A looser `tolerance` gives a rougher gradient sooner.
   */
  pullBack(weights: ArrayLike<number>[], tolerance?: number): Promise<(Float64Array | undefined)[]>;
}

interface Aquifer extends Balanced {
  logK: Float64Array;
  /** 1/K. */
  resistivities: Float64Array;
}

const tolerances = { single: 1e-6, double: 1e-11 };

/**
 * The discrete adjoint of steady, confined flow. The matrix is symmetric, so the adjoint is a flow through the same
 * aquifer: a weight on a head is a source there, and a weight on a link's flow is a level across it. The slope in a link's
 * resistance is then the product of the two flows along it. See `adjointProblems` for the models that it covers.
 */
export class FlowAdjoint {
  /** Linear solves so far, forward and adjoint. */
  solves = 0;
  private readonly network: Network;
  private readonly links: Record<"from" | "to", Int32Array> & Record<"near" | "far" | "fixed", Float64Array>;
  private readonly balance: SteadyBalance;
  private readonly load: Load;
  private readonly gauges: Gauge[];
  /** What each observation reads with the heads at the datum and only the given flows. */
  private readonly offsets: number[];

  constructor(
    private readonly device: Device,
    grid: Grid,
    model: Groundwater,
    readonly observations: Measured[],
  ) {
    const network = networkOf(grid, model);
    const { links } = network;
    const held = links.filter(({ to, fixed }) => to === outside && fixed < Infinity);
    const datum = held.reduce((sum, { level }) => sum + (level - held[0].level) / held.length, held[0]?.level ?? 0);
    const given = byLink(network, (link) => link.given);
    this.network = network;
    this.links = {
      from: Int32Array.from(links, ({ from }) => from),
      // A link out of the grid has no far half, so any cell will do.
      to: Int32Array.from(links, ({ from, to }) => (to === outside ? from : to)),
      near: byLink(network, ({ near }) => near),
      far: byLink(network, ({ far }) => far),
      fixed: byLink(network, ({ fixed }) => fixed),
    };
    this.balance = new SteadyBalance(device, network);
    this.load = {
      sources: inflowsOf(network, given, sourcesAt(network)),
      levels: byLink(network, ({ to, level }) => (to === outside ? level - datum : 0)),
    };
    this.gauges = observations.map((observation) => gaugeOf(network, observation));
    this.offsets = this.gauges.map(
      (gauge) =>
        gauge.offset(0) + (gauge.of === "flows" ? readGauge(gauge, given)[0] : gauge.of === "heads" ? datum : 0),
    );
  }

  /** Any number of maps of ln K, a batch at a time. `tolerance` is that of `pullBack`. */
  async fit(fields: Float64Array[], tolerance?: number): Promise<Fit[]> {
    const fits: Fit[] = [];
    for (let first = 0; first < fields.length; first += this.device.lanes) {
      const { predictions, pullBack } = await this.linearise(fields.slice(first, first + this.device.lanes));
      const slopes = predictions.map(({ predicted }) =>
        this.observations.map(({ value, error }, index) => (predicted[index] - value) / error ** 2),
      );
      for (const [lane, gradient] of (await pullBack(slopes, tolerance)).entries()) {
        const { predicted, misfit } = predictions[lane];
        fits.push({ predicted, misfit: gradient ? misfit : Infinity, gradient: gradient ?? fields[0].map(() => 0) });
      }
    }
    return fits;
  }

  /** Solves the flow through at most as many maps of ln K as the device has lanes. */
  async linearise(fields: Float64Array[]): Promise<Linearisation> {
    const { lanes, precision } = this.device;
    if (fields.length > lanes) throw new RangeError(`A batch holds ${lanes} fields, not ${fields.length}`);
    const resistivities = fields.map(resistivitiesOf);
    this.balance.set(resistivities.map((values) => this.conductancesOf(values)));
    const states = await this.solve(new Array(fields.length).fill(this.load), tolerances[precision]);
    const aquifers = states.map((state, lane) => ({
      ...state,
      logK: fields[lane],
      resistivities: resistivities[lane],
    }));
    return {
      predictions: aquifers.map((aquifer) => this.predict(aquifer)),
      pullBack: async (weights, tolerance = tolerances[precision]) => {
        const seeds = aquifers.map(({ converged }, lane) => this.seedsOf(converged ? weights[lane] : []));
        const loads = seeds.map(({ heads, flows }) => ({ sources: heads, levels: flows }));
        return (await this.solve(loads, tolerance)).map(({ flows, converged }, lane) =>
          converged && aquifers[lane].converged ? this.addSlopes(aquifers[lane], flows, seeds[lane].logK) : undefined,
        );
      },
    };
  }

  private solve(loads: Load[], tolerance: number): Promise<Balanced[]> {
    this.solves += loads.length;
    return this.balance.solve(loads, tolerance);
  }

  private conductancesOf(resistivities: Float64Array): Float64Array {
    const { from, to, near, far, fixed } = this.links;
    const conductances = new Float64Array(from.length);
    for (let link = 0; link < from.length; link++)
      conductances[link] =
        1 / (near[link] * resistivities[from[link]] + far[link] * resistivities[to[link]] + fixed[link]);
    return conductances;
  }

  private predict(aquifer: Aquifer): Prediction {
    const predicted = new Float64Array(this.gauges.length);
    let misfit = 0;
    for (const [index, gauge] of this.gauges.entries()) {
      const { value, error } = this.observations[index];
      predicted[index] = aquifer.converged ? this.offsets[index] + readGauge(gauge, aquifer[gauge.of])[0] : Number.NaN;
      misfit += ((predicted[index] - value) / error) ** 2 / 2;
    }
    return { predicted, misfit: aquifer.converged ? misfit : Infinity };
  }

  /** The slopes of Σ weight × predicted in what the gauges read. */
  private seedsOf(weights: ArrayLike<number>): Record<Gauge["of"], Float64Array> {
    const [cells, links] = [this.load.sources.length, this.network.links.length];
    const seeds = { logK: new Float64Array(cells), heads: new Float64Array(cells), flows: new Float64Array(links) };
    for (let index = 0; index < weights.length; index++) {
      const gauge = this.gauges[index];
      for (let entry = 0; entry < gauge.columns.length; entry++)
        seeds[gauge.of][gauge.columns[entry]] += weights[index] * gauge.weights[entry];
    }
    return seeds;
  }

  private addSlopes(
    { flows, resistivities }: Aquifer,
    adjointFlows: Float64Array,
    gradient: Float64Array,
  ): Float64Array {
    const { from, to, near, far } = this.links;
    for (let link = 0; link < from.length; link++) {
      const slope = flows[link] * adjointFlows[link];
      gradient[from[link]] -= slope * near[link] * resistivities[from[link]];
      gradient[to[link]] -= slope * far[link] * resistivities[to[link]];
    }
    return gradient;
  }
}

function resistivitiesOf(logK: Float64Array): Float64Array {
  const resistivities = new Float64Array(logK.length);
  for (let cell = 0; cell < logK.length; cell++) resistivities[cell] = Math.exp(-logK[cell]);
  return resistivities;
}
