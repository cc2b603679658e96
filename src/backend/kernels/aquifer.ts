// Flow that is transient or not linear. docs/methods/physics/transient.md derives the iteration and the time steps.
import type { Shape } from "../frame.ts";
import type { Buffers, Numbers } from "./arguments.ts";

/**
 * How a cell carries and stores water at a head. `base` is the floor of the lowest cell or, for a compressible fluid,
 * the head at which its density there is 1; `height` is a cell's. The storages are in pore volumes.
 */
export type Law = Numbers<"hasTable" | "compressibility" | "base" | "height" | "drainable" | "elastic">;

/**
 * `stresses` is shared: see src/models/groundwater/stresses.ts. `past` holds each cell's last head, the one before
 * and the first. `clock` holds each lane's share of a change to take (0 at rest), then its time step's weights: of
 * the storage, of the last step's storage, and of the last step's change in a straight-line forecast. A map of each
 * lane's own recharge follows those four, since WebGPU grants a kernel only eight buffers.
 */
type Aquifer = Buffers<"heads"> & Shape & Law;
export type Stressed = Aquifer & Buffers<"logK" | "stresses" | "past" | "clock" | "gains">;

export interface AquiferKernels {
  /** What each column carries in all, in each of its cells: the change of the potential over that of the head. */
  weighColumns: Aquifer & Buffers<"weights">;
  /** The fluxes across an axis at the heads, and conductances for the change of the potential. `full` is a saturated face's. */
  lineariseFaces: Aquifer &
    Buffers<"weights" | "full" | "clock" | "faces" | "flows"> &
    Numbers<"axis" | "lowInflow" | "highInflow">;
  /** Likewise each cell's gain, and its anchor. */
  lineariseCells: Stressed & Buffers<"weights" | "anchors">;
  /** Turns a change of the potential into new heads; by row, the largest change. */
  moveHeads: Aquifer & Buffers<"change" | "clock" | "weights" | "partials">;
  /**
   * By row: what enters the cells and what leaves them, the withdrawal that was cut, the dry cells, the storage gained
   * since the start, and the squares of the forecast's error and of the change since the start.
   */
  surveyCells: Stressed & Buffers<"partials">;
  /** A map of the `term`th of: the wells' rate, the rivers' leakage, then the sinks, outlets and volumes of `Drainage`. */
  mapExchange: Stressed & Buffers<"destination"> & Numbers<"term">;
  /** Lanes whose share is 1 keep their heads as the last; those whose share is not 0 then take the forecast. Counter 1 starts anew. */
  beginStep: Aquifer & Buffers<"past" | "clock">;
}
