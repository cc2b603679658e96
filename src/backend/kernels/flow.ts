import type { Shape } from "../frame.ts";
import type { Buffers, Fluxes, Numbers } from "./arguments.ts";

/** The conductance of each cell's west, south and bottom face. A plane's `tz` is a dummy. */
export type Conductances = Buffers<"tx" | "ty" | "tz">;
/** With `anchored`, each cell also has a conductance to a head that stays put: a well's, a river's, its own of old. */
export type Operator = Conductances & Buffers<"anchors"> & Numbers<"anchored"> & Shape;
type BySide = Numbers<"west" | "east" | "south" | "north" | "bottom" | "top">;
/** 1 along an axis that the next level halves, else 0. */
export type Shifts = Numbers<"shiftX" | "shiftY" | "shiftZ">;
type Smoothing = Conductances &
  Buffers<"reciprocals" | "rhs" | "heads" | "coarse"> &
  Shape &
  Shifts &
  Numbers<"sweeps">;
/** Cell (i, j, k) is numbered i·strideX + j·strideY + k·strideZ, and is linked only to the next `width`. */
export type Band = Numbers<"width" | "strideX" | "strideY" | "strideZ">;

/** A GPU's workgroup has a thread for each link, and room for each cell. */
export const bandLimits = { width: 16, cells: 512 };

export interface FlowKernels {
  /**
   * Harmonic means of K, times `aspect`, its inverse and `vertical` along x, y and z. A side with a head gives what it
   * adds to its cells' 1/K; any other gives −1.
   */
  conductances: Buffers<"logK"> & Conductances & Shape & BySide & Numbers<"aspect" | "vertical">;
  /** Sets the fluxes from the heads and the sides' fixed inflows, or adds those of the heads. */
  fluxes: Conductances & Fluxes & Buffers<"heads"> & Shape & BySide & Numbers<"adding">;
  /** Each cell's net inflow; by row, the squares of it and of the throughflow, then of both over the diagonal. */
  imbalances: Fluxes & Buffers<"gains" | "reciprocals" | "residual" | "partials"> & Shape;
  /** By row, what enters through the sides and what leaves. */
  sideFlows: Fluxes & Buffers<"partials"> & Shape;
  /** gains −= anchors × correction. */
  drawOnAnchors: Buffers<"anchors" | "correction" | "gains"> & Numbers<"count">;

  /** 1 over the operator's diagonal, and 0 for a cell that is cut off. */
  invertDiagonal: Operator & Buffers<"reciprocals">;
  divideByDiagonal: Buffers<"reciprocals" | "residual" | "smoothed"> & Shape & Numbers<"weight">;
  /** r·z by row. */
  alignments: Buffers<"residual" | "smoothed" | "partials"> & Shape;
  /** CG's β, which is 0 when the counter is. */
  chooseTurn: Buffers<"partials" | "progress" | "alignment" | "turn"> & Numbers<"rows">;
  /** p = z + βp; then Ap in the place of z, and p·Ap by row. */
  turnAndApply: Operator & Buffers<"smoothed" | "turn" | "direction" | "partials">;
  /** CG's α, which is 0 in a lane that has finished. */
  chooseStride: Buffers<"partials" | "progress" | "alignment" | "stride"> & Numbers<"rows">;
  /** x += αp, r −= αAp, and r·r by row. */
  descend: Buffers<"direction" | "image" | "stride" | "correction" | "residual" | "partials"> & Shape;
  /** Updates `progress`: whether the lane is active, its goal for r·r, its r·r, its iterations. */
  checkProgress: Buffers<"partials" | "progress"> & Numbers<"rows" | "limit">;

  /**
   * A coarse face across `axis` blends the sum of its fine faces, times a shared ratio, with that sum in series with the
   * faces inside the two blocks. Axis 3 sums the cells.
   */
  coarsen: Buffers<"fine" | "coarse" | "ratios"> & Shape & Shifts & Numbers<"axis">;
  /** Sweeps from zero, red then black, and sums the residual, which only red cells have, over each coarse cell. */
  smoothAndRestrict: Smoothing;
  /** Adds the coarse heads, and sweeps black then red. */
  prolongAndSmooth: Smoothing;
  factorBand: Operator & Buffers<"band"> & Band;
  solveBand: Buffers<"band" | "rhs" | "heads"> & Shape & Band;
}
