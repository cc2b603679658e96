import type { DeviceBuffer } from "../device.ts";
import type { Shape } from "../frame.ts";
import type { Buffers, Numbers } from "./arguments.ts";

/** Complex numbers in [position][line] order. */
type Slab = Buffers<"values"> & Numbers<"length" | "lines">;

/**
 * Complex numbers in [line][wave] order. `steps`, [axis][wave], is how far a wave turns in half a cell, in units of 2⁻³²
 * of a circle: whole turns overflow, so no digits are lost to them. Phases count from the middle of the grid.
 */
type Phases = { steps: DeviceBuffer<"integer"> } & Buffers<"table"> & Numbers<"waves" | "firstLine" | "lines"> & Shape;

export interface WaveKernels {
  /** Keeps the phases, and sets the moduli to √2 times the shared amplitudes, [line][position]. */
  fixModuli: Slab & Buffers<"amplitudes"> & Numbers<"firstLine">;
  /** Keeps the phases, and sets the moduli to √2 times the real parts of `moduli`, with their signs. */
  takeModuli: Slab & Buffers<"moduli">;
  /** Each wave's phase factor along x, at columns of cells. */
  columnPhases: Phases;
  /** Each wave's complex coefficient times its phase factors along y and z, at rows of cells. */
  rowPhases: Phases & Buffers<"coefficients">;
  /**
   * logK = mean + Re Σ column · row over the waves, in a block of the western half and in its mirror image, whose
   * factors along x are the conjugates. `columns` and `rows` are even, and may pass the middle and the last row by one.
   */
  sumWaves: Buffers<"byColumn" | "byRow" | "mean" | "logK"> &
    Numbers<"waves" | "firstColumn" | "columns" | "firstRow" | "rows"> &
    Shape;
}
