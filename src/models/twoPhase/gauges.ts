import { allocateLanes, type DeviceBuffer, inSequence, type Launch } from "../../backend/device.ts";
import { allocateMap, countsOf, framedCount, rowCount } from "../../backend/frame.ts";
import { Table } from "../../backend/table.ts";
import type { Balancer } from "../groundwater/balancer.ts";
import type { Rig } from "./rig.ts";

/** What sets one realization's steps. */
export interface Survey {
  /** The largest over the cells: see the kernel `floodRates`. */
  rate: number;
  stiffness: number;
  swelling: number;
  head: number;
  /** Over all faces, Σ|flux| and Σ|its change since the last survey|. */
  flux: number;
  fluxChange: number;
}

/** Surveys the fluxes after each solve of the pressure. */
export class Gauges {
  /** Once for each batch of fields. */
  readonly start: Launch;
  private readonly measure: Launch;
  private readonly largest: DeviceBuffer;
  private readonly sums: Table;

  constructor(
    private readonly rig: Rig,
    { fluxes, heads }: Balancer,
  ) {
    const { device, reservoir, bare, fluids } = rig;
    const { site, steepness } = reservoir;
    const [{ shape }, { injections, swellings }] = [site, fluids];
    const [axes, width] = [countsOf(shape).length, shape.nx + 2];
    const [stiffnesses, rows] = [allocateMap(device, shape), framedCount(shape) / width];
    this.largest = allocateLanes(device, 4 * rowCount(shape));
    this.sums = new Table(device, axes, 2);
    const compare = (flows: DeviceBuffer, axis: number): Launch => {
      const maps = { flows, former: allocateMap(device, shape), rows, width };
      const launch = this.sums.bindSum(rows, (partials) => device.bind("fluxChanges", { ...maps, partials }));
      return () => launch(axis);
    };
    const maps = { ...fluxes, injections, stiffnesses, heads, swellings };
    this.start = device.bind("counterflowRates", { ...shape, ...steepness, ...bare, stiffnesses });
    this.measure = inSequence([
      device.bind("floodRates", { ...shape, ...steepness, ...maps, partials: this.largest }),
      ...Object.values(fluxes).slice(0, axes).map(compare),
    ]);
  }

  async survey(count: number): Promise<Survey[]> {
    const { device } = this.rig;
    this.measure();
    const [rows, sums] = await Promise.all([device.read(this.largest), this.sums.read(count, (pair) => pair)]);
    return sums.map((byAxis, lane) => {
      const largest = [0, 0, 0, 0];
      for (let entry = 0; entry * device.lanes < rows.length; entry++)
        largest[entry % 4] = Math.max(largest[entry % 4], rows[entry * device.lanes + lane]);
      const [rate, stiffness, swelling, head] = largest;
      const [fluxChange, flux] = [0, 1].map((k) => byAxis.reduce((sum, pair) => sum + pair[k], 0));
      return { rate, stiffness, swelling, head, flux, fluxChange };
    });
  }
}
