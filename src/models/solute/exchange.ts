import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch } from "../../backend/device.ts";
import { allocateMap, countsOf, framedCount, rowCount, shapeOf } from "../../backend/frame.ts";
import type { Mixing } from "../../backend/kernels/transport.ts";
import { Table } from "../../backend/table.ts";
import { allCells, type Cells, cellCount, cellNumbered } from "../../math/grid.ts";
import type { DarcyFlow } from "../groundwater/flow.ts";

/** As shares of the realization's mean volume: a cell below which is not to set the time step, and the least one. */
const volumeShares = { thin: 0.25, least: 1e-3 };

/** Under dispersion alone, a step that just empties a cell leaves a zigzag undamped, so it is this many times shorter. */
const zigzagMargin = 1.15;

/** How quickly cells exchange their solute in one realization. */
export interface Pace {
  highest: number;
  fastestCell: Cells;
  mean: number;
}

/** How the cells of a batch of flows hold solute, and pass it on. */
export class Exchange {
  /** See the kernel `faceCoefficients`. */
  readonly faces: DeviceBuffer;
  readonly sinks: DeviceBuffer;
  readonly volumes: DeviceBuffer;
  /** The water through which each cell's mass is spread: its volume, or more if that is next to nothing. */
  readonly capacities: DeviceBuffer;
  private readonly cells: Cells;
  private readonly rates: Table;
  /** Of the volumes, then of the capacities. */
  private readonly totals: Table;
  private readonly longestSteps: DeviceBuffer;
  private readonly launch: Record<"measure" | "fill" | "sumCapacities", Launch>;

  constructor(
    private readonly device: Device,
    flow: DarcyFlow,
    mixing: Mixing,
  ) {
    const { shape } = flow.site;
    const { sinks, volumes } = flow.drainage();
    const cells = countsOf(shape);
    const faces = allocateLanes(device, cells.length * (cells.length + 1) * framedCount(shape));
    const [capacities, longestSteps] = [allocateMap(device, shape), allocateLanes(device, 1)];
    this.faces = faces;
    this.sinks = sinks;
    this.volumes = volumes;
    this.capacities = capacities;
    this.cells = cells;
    this.rates = new Table(device, rowCount(shape), 3);
    this.totals = new Table(device, 2);
    this.longestSteps = longestSteps;

    const emptying = { ...shape, margin: zigzagMargin, faces, sinks, volumes, totals: this.totals.buffer };
    const [thin, least] = [volumeShares.thin, volumeShares.least].map((share) => share / cellCount({ cells }));
    this.launch = {
      measure: inSequence([
        device.bind("faceCoefficients", { ...flow.fluxes, ...shape, ...mixing, volumes, faces }),
        this.totals.bindBoxSum(volumes, shape, allCells(cells)),
        device.bind("emptyingRates", { ...emptying, partials: this.rates.buffer, share: thin }),
      ]),
      fill: device.bind("fillCapacities", { ...emptying, longestSteps, capacities, share: least }),
      sumCapacities: this.totals.bindBoxSum(capacities, shape, allCells(cells)),
    };
  }

  /** Takes in the flows as they were last solved. */
  async measure(count: number): Promise<Pace[]> {
    this.launch.measure(0);
    return (await this.rates.read(count, (row) => row)).map((rows) => this.paceOf(rows));
  }

  /** With paces, thin cells are enlarged until none is emptied faster than its realization's highest. */
  fillCapacities(paces: Pace[] = []): void {
    const steps = new Float64Array(this.device.lanes);
    steps.set(paces.map(({ highest }) => (highest > 1e-30 ? 1 / highest : 0)));
    this.device.write(this.longestSteps, steps);
    this.launch.fill();
  }

  /** Lets the solute on a map fall out of dry cells that no water flushes. */
  bindSettling(destination: DeviceBuffer): Launch {
    const { volumes, capacities, totals, cells } = this;
    const share = volumeShares.least / cellCount({ cells });
    return this.device.bind("settleMass", {
      ...shapeOf({ cells }),
      volumes,
      capacities,
      totals: totals.buffer,
      destination,
      share,
    });
  }

  /** The most that the capacities add to a realization's water, as a share of it. */
  async addedWater(count: number): Promise<number> {
    this.launch.sumCapacities(1);
    const totals = await this.totals.read(count, ([total]) => total);
    return Math.max(...totals.map(([volume, capacity]) => (volume > 0 ? capacity / volume - 1 : 0)));
  }

  private paceOf(rows: number[][]): Pace {
    const { cells } = this;
    const fastest = rows.reduce((best, [highest], row) => (highest > rows[best][0] ? row : best), 0);
    const mean = rows.reduce((total, [, , sum]) => total + sum, 0) / cellCount({ cells });
    const [highest, column] = rows[fastest];
    return {
      // An overflow leaves the highest rate finite, but not the mean.
      highest: Number.isFinite(mean) ? highest : mean,
      fastestCell: cellNumbered({ cells }, fastest * cells[0] + column),
      mean,
    };
  }
}
