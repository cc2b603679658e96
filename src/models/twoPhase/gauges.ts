import { allocateLanes, type DeviceBuffer, inSequence, type Launch } from "../../backend/device.ts";
import { allocateMap, countsOf, framedCount, rowCount } from "../../backend/frame.ts";
import type { Region } from "../../backend/kernels/twoPhase.ts";
import { Table } from "../../backend/table.ts";
import type { Balancer } from "../groundwater/balancer.ts";
import type { Rig } from "./rig.ts";

const cellsPerRow = 64;

/** What sets one realization's steps. */
export interface Survey {
  /** The largest throughflow of a cell, in each region. */
  fast: number;
  slow: number;
  /** The largest over all cells: see the kernels `counterflowRates` and `floodRates`. */
  stiffness: number;
  swelling: number;
  head: number;
  /** Over all faces, Σ|flux| and Σ|its change since the last survey|. */
  flux: number;
  fluxChange: number;
}

/** For each lane, the largest of each figure. */
type Peaks = () => Promise<number[][]>;

/** Surveys the fluxes after each solve of the pressure. */
export class Gauges {
  private readonly peaks: Record<"fast" | "slow" | "stiffness", Peaks>;
  private readonly compareFluxes: Launch;
  private readonly sums: Table;
  private stiffnesses: number[][] = [];

  constructor(
    private readonly rig: Rig,
    { fluxes, heads }: Balancer,
  ) {
    const { device, reservoir, bare, fluids, regions } = rig;
    const [{ shape }, { injections, swellings }] = [reservoir.site, fluids];
    const bindRates = (region: Region): Peaks => {
      const rows = Math.ceil(region.count / cellsPerRow);
      const maps = { ...shape, ...region, ...fluxes, injections, heads, swellings, rows, width: cellsPerRow };
      return this.bindPeaks(rows, 3, (partials) => device.bind("floodRates", { ...maps, partials }));
    };
    this.peaks = {
      fast: bindRates(regions.fast),
      slow: bindRates(regions.slow),
      stiffness: this.bindPeaks(rowCount(shape), 1, (partials) =>
        device.bind("counterflowRates", { ...shape, ...reservoir.steepness, ...bare, partials }),
      ),
    };

    const [axes, width] = [countsOf(shape).length, shape.nx + 2];
    this.sums = new Table(device, axes, 2);
    const compare = (flows: DeviceBuffer, axis: number): Launch => {
      const maps = { flows, former: allocateMap(device, shape), rows: framedCount(shape) / width, width };
      const launch = this.sums.bindSum(maps.rows, (partials) => device.bind("fluxChanges", { ...maps, partials }));
      return () => launch(axis);
    };
    this.compareFluxes = inSequence(Object.values(fluxes).slice(0, axes).map(compare));
  }

  /** Once for each batch of fields. */
  async start(): Promise<void> {
    this.stiffnesses = await this.peaks.stiffness();
  }

  async survey(count: number): Promise<Survey[]> {
    this.compareFluxes();
    const [sums, ...regions] = await Promise.all([
      this.sums.read(count, (pair) => pair),
      this.peaks.fast(),
      this.peaks.slow(),
    ]);
    return sums.map((byAxis, lane) => {
      const [fast, slow] = regions.map((peaks) => peaks[lane]);
      const [swelling, head] = [1, 2].map((k) => Math.max(fast[k], slow[k]));
      const [fluxChange, flux] = [0, 1].map((k) => byAxis.reduce((sum, pair) => sum + pair[k], 0));
      return { fast: fast[0], slow: slow[0], stiffness: this.stiffnesses[lane][0], swelling, head, flux, fluxChange };
    });
  }

  private bindPeaks(rows: number, figures: number, produce: (partials: DeviceBuffer) => Launch): Peaks {
    const { device } = this.rig;
    const partials = allocateLanes(device, rows * figures);
    const launch = rows ? produce(partials) : inSequence([]);
    return async () => {
      launch();
      const peaks = Array.from({ length: device.lanes }, () => new Array<number>(figures).fill(0));
      const values = await device.read(partials);
      for (let index = 0; index < values.length; ) {
        for (let figure = 0; figure < figures; figure++)
          for (const ofLane of peaks) ofLane[figure] = Math.max(ofLane[figure], values[index++]);
      }
      return peaks;
    };
  }
}
