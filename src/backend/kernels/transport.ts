import type { Shape } from "../frame.ts";
import type { Buffers, Fluxes, Numbers, Seed } from "./arguments.ts";

/** A particle's record starts with its position: i, j and k of its cell, then x, y and z in the cell's water. */
export const positionSize = 6;

/** `sinks`, `outlets` and `volumes` are those of the flow's `Drainage`. */
type Paths = Fluxes & Buffers<"outlets" | "volumes"> & Shape & Numbers<"timeLimit">;

export interface TrackingKernels {
  /**
   * Moves particles (position, time, fate) through at most `steps` cells. When the counter is 0 they are new, and their
   * z is still a height in the whole cell.
   */
  track: Paths & Buffers<"particles"> & Numbers<"count" | "steps">;
  /** The time from each cell's centre to the well's cell, or `never`. */
  timesToWell: Paths & Buffers<"arrivals"> & Numbers<"wellI" | "wellJ" | "wellK">;
  arrivedBy: Buffers<"arrivals" | "arrived"> & Numbers<"count" | "timeLimit">;
}

/** The dispersion tensor in cell widths; `aspect` and `tallness` are a cell's lengths along y and z over its width. */
export type Mixing = Numbers<"longitudinal" | "transverse" | "vertical" | "diffusion" | "aspect" | "tallness">;

/**
 * No volume counts as less than `share` of the sum of them all, which `totals` holds, and no rate as less than `margin`
 * times that of dispersion alone.
 */
type Emptying = Buffers<"faces" | "sinks" | "volumes" | "totals"> & Shape & Numbers<"share" | "margin">;

export interface TransportKernels {
  /**
   * For each cell's low face across each axis: the flux, the dispersion across it, and for each other axis 4 × the cross
   * term, since the kernels get a quarter of the slope along a face. The dispersion at a side is left as it is: 0.
   */
  faceCoefficients: Fluxes & Buffers<"volumes" | "faces"> & Shape & Mixing;
  /** The rate at which an Euler step may empty a cell; by row, the highest, its column, and the sum. */
  emptyingRates: Emptying & Buffers<"partials">;
  /** Each cell's volume, or more if an Euler step of its lane's length in `longestSteps` could empty it. */
  fillCapacities: Emptying & Buffers<"longestSteps" | "capacities">;
  /** The shared masses over the capacities. Ghost cells take the pattern as it is. */
  dissolve: Buffers<"pattern" | "capacities" | "destination"> & Numbers<"count">;
  /** In a solid, lets the solute of dry cells that have the least capacity, and so next to no flow, fall to the water. */
  settleMass: Buffers<"volumes" | "totals" | "capacities" | "destination"> & Shape & Numbers<"share">;
  /**
   * An Euler step from source to destination, blended with what the destination held.
   * `gains` is shared, and holds the mass that each cell's sources add.
   * `tallies` holds each cell's exposure, Σ step × source, and its carry: what rounding cut from its last change.
   * `clock` holds each lane's number of steps, then its step; a lane rests once the counter has reached that number.
   */
  eulerStep: Buffers<"faces" | "sinks" | "capacities" | "gains" | "clock"> &
    Buffers<"source" | "destination" | "tallies" | "scratch"> &
    Shape &
    Numbers<"decay" | "blend">;
  /** A kernel of its own, so that a plane pays nothing for the third axis. */
  solidEulerStep: TransportKernels["eulerStep"];
  /**
   * Empties the exposures; by row, the mass that left the grid, that sinks took, the exposure times the capacity, and the
   * rate of inflow.
   */
  drainExposure: Buffers<"faces" | "sinks" | "capacities" | "source" | "tallies" | "partials"> & Shape;

  /** Σm, Σm·d and Σm·d² by row, with m the mass and d the distance along the axis from the centre that `pivot` gives. */
  plumeMoments: Buffers<"values" | "capacities" | "pivot" | "partials"> & Shape & Numbers<"axis">;
  /** Σq·c and Σq of the water that leaves through each row of a side's faces. `fluxes` are those along the axis. */
  sideOutflow: Buffers<"fluxes" | "values" | "partials"> & Shape & Numbers<"axis" | "isHigh" | "rows">;

  /** Dxx, Dxy and Dyy, and in a solid Dxz, Dyz and Dzz, at each cell's low corner. */
  cornerTensors: Fluxes & Buffers<"volumes" | "corners"> & Shape & Mixing;
  /**
   * Walks particles from `start` to `stop`. A record holds the position, the mass, the mass that entered, left, was pumped
   * and decayed, and by how much the last jump changed the index of its cell.
   * `births` is shared: position, time, mass, and the side (from 1) whose inflow multiplies the mass, or 0.
   * The counter numbers the first lane's realization.
   */
  walk: Fluxes &
    Buffers<"corners" | "sinks" | "volumes" | "births" | "particles"> &
    Shape &
    Seed &
    Numbers<"count" | "start" | "stop" | "interval" | "decay">;
  /** The particles' five masses, summed over rows of `perRow` particles. */
  particleMasses: Buffers<"particles" | "partials"> & Numbers<"count" | "perRow">;
  /**
   * Fills a cleared map with the particles' concentrations. The first entry of `totals` is their mass.
   * A jump is blind to volumes, so one into a thinner cell counts there only by their ratio, and for the rest where it began.
   */
  deposit: Buffers<"particles" | "totals" | "volumes" | "capacities" | "values"> & Shape & Numbers<"count">;
}
