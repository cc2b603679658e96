import type { Shape } from "../frame.ts";
import type { Buffers, Fluxes, Numbers, Seed } from "./arguments.ts";

export interface TrackingKernels {
  /** Moves particles (i, j, x and y in the cell, time, fate) through at most `steps` cells. `pumping` is shared. */
  track: Fluxes & Buffers<"pumping" | "particles"> & Shape & Numbers<"count" | "steps" | "timeLimit">;
  /** The time from each cell's centre to the well's cell, or `never`. */
  timesToWell: Fluxes & Buffers<"pumping" | "arrivals"> & Shape & Numbers<"wellI" | "wellJ" | "timeLimit">;
  arrivedBy: Buffers<"arrivals" | "arrived"> & Numbers<"count" | "timeLimit">;
}

/** Bear's tensor in cell widths; `aspect` is a cell's height over its width. */
export type Mixing = Numbers<"longitudinal" | "transverse" | "diffusion" | "aspect">;

export interface TransportKernels {
  /**
   * For each cell's west face, then its south face: the flux, the dispersion across it, and 4·Dxy, since the kernels
   * get a quarter of the slope along a face.
   */
  faceCoefficients: Fluxes & Buffers<"faces"> & Shape & Mixing;
  /**
   * The rate at which an Euler step may empty a cell; by row, the highest, its column, and the sum.
   * `forcing` is shared, and holds the water that each cell's sinks take and the mass that its sources add.
   */
  emptyingRates: Buffers<"faces" | "forcing" | "partials"> & Shape;
  /**
   * An Euler step from source to destination, blended with what the destination held.
   * `tallies` holds each cell's exposure, Σ step × source, and its carry: what rounding cut from its last change.
   * `clock` holds each lane's number of steps, then its step; a lane rests once the counter has reached that number.
   */
  eulerStep: Buffers<"faces" | "forcing" | "clock" | "source" | "destination" | "tallies" | "scratch"> &
    Shape &
    Numbers<"decay" | "blend">;
  /** Empties the exposures; by row, the mass that left the grid, that sinks took, the exposure, and the rate of inflow. */
  drainExposure: Buffers<"faces" | "forcing" | "source" | "tallies" | "partials"> & Shape;

  /** Σc, Σc·d and Σc·d² by row, with d the distance along the axis from the centre that the totals in `pivot` give. */
  plumeMoments: Buffers<"values" | "pivot" | "partials"> & Shape & Numbers<"axis">;
  /** Σq·c and Σq of the water that leaves through a side, into the record that the counter numbers. */
  sideOutflow: Fluxes & Buffers<"values" | "records"> & Shape & Numbers<"axis" | "isHigh">;

  /** Dxx, Dxy and Dyy at each cell's south-west corner. */
  cornerTensors: Fluxes & Buffers<"corners"> & Shape & Mixing;
  /**
   * Walks particles (i, j, x, y, mass, then the mass that entered, left, was pumped, decayed) from `start` to `stop`.
   * `births` is shared: i, j, x, y, time, mass, and the side (from 1) whose inflow multiplies the mass, or 0.
   * The counter numbers the first lane's realization.
   */
  walk: Fluxes &
    Buffers<"corners" | "forcing" | "births" | "particles"> &
    Shape &
    Seed &
    Numbers<"count" | "start" | "stop" | "interval" | "decay">;
  /** The particles' five masses, summed over rows of `perRow` particles. */
  particleMasses: Buffers<"particles" | "partials"> & Numbers<"count" | "perRow">;
  /** Adds each particle's mass to its cell of a cleared map. The first entry of `totals` is their sum. */
  deposit: Buffers<"particles" | "totals" | "values"> & Shape & Numbers<"count">;
}
