import type { Shape } from "../frame.ts";
import type { Buffers, Numbers } from "./arguments.ts";

export interface FaciesKernels {
  /**
   * Adds the share of each cell that lies between the edges numbered `band` and `band` + 1. An edge is in cell widths
   * along the axis, at one station or at one for each cell along x.
   */
  addBand: Buffers<"edges" | "shares"> & Shape & Numbers<"axis" | "stations" | "band">;
  /** A share of 1 where low < value ≤ high, else 0. */
  markBetween: Buffers<"values" | "shares"> & Shape & Numbers<"low" | "high">;
  /** With y = value + shift, adds share × e^(power·y) to `logK`; or share × y, if the power is 0. */
  addMaterial: Buffers<"values" | "shares" | "logK"> & Numbers<"count" | "shift" | "power">;
  /** Takes such sums, for a power of ±1, back to ln K. */
  finishBlend: Buffers<"logK"> & Shape & Numbers<"power">;
}
