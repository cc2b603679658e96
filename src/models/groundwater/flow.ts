import type { Device, DeviceBuffer } from "../../backend/device.ts";
import type { DeviceMap } from "../../backend/frame.ts";
import type { Fluxes } from "../../backend/kernels.ts";
import type { Grid } from "../../math/grid.ts";
import type { Moment } from "../observer.ts";
import type { Report } from "../simulation.ts";
import type { Term } from "./aquifer.ts";
import type { Groundwater } from "./schema.ts";
import type { Site } from "./site.ts";

/** What particles and a solute need to know of each cell of each realization, besides the fluxes. */
export interface Drainage {
  /** The water that leaves it other than through its faces. */
  sinks: DeviceBuffer;
  /** 1 where a well pumps, 2 where a river drains it, else 0. */
  outlets: DeviceBuffer;
  /** The water that it holds: 1, except under a water table, where it may be anything from 0 up. */
  volumes: DeviceBuffer;
}

/** The flow through a batch of fields, as it was last solved. */
export interface DarcyFlow {
  readonly site: Site;
  readonly headMap: DeviceMap;
  readonly fluxes: Fluxes;
  /** Ask for it before the flow is solved. */
  drainage(): Drainage;
}

export interface SolvedFlow extends DarcyFlow {
  /** One of the times that it was made for; 0 in steady flow. */
  at(time: number): Moment;
  /** A map that holds a term at each of the moments. */
  mapOf(term: Term, moments: Moment[]): DeviceBuffer;
  /** `history` receives the first lane's imbalance at the start and after each iteration. */
  solve(first: number, count: number, history?: number[]): Promise<Report[]>;
  /** See `Simulation`. */
  readBudgets?(count: number): Promise<Report[]>;
}

/** A steady flow, for what moves in it. */
export interface FlowScene {
  device: Device;
  grid: Grid;
  model: Groundwater;
  flow: DarcyFlow;
  onceSolved: Moment;
}
