import type { DeviceBuffer } from "../device.ts";
import type { Shape } from "../frame.ts";
import type { Buffers, Numbers, Seed } from "./arguments.ts";

/** A box of a lattice's points, without ghosts, as [layer][row][column]. */
type Box = Numbers<"columns" | "rows" | "layers">;
type Weighted = { indices: DeviceBuffer<"integer"> } & Buffers<"weights" | "source" | "values"> & Numbers<"taps">;

export interface WaveletKernels {
  /**
   * Standard normal numbers, keyed by octave and by place on a periodic lattice. Along x and y, the box's start and
   * size and the periods are even. The counter numbers the first lane's realization.
   */
  waveletNoise: Buffers<"values"> &
    Box &
    Seed &
    Numbers<"octave" | "startX" | "startY" | "startZ" | "periodX" | "periodY" | "periodZ">;
  /** Adds to each point the weighted sum of the source's entries at `indices` from the same column, row and layer. */
  addWavelets: Weighted & Box & Numbers<"rowStride" | "layerStride">;
  /** From [layer][sourceRows][column] to a box, each of whose rows has `taps` indices and weights of its own. */
  refineRows: Weighted & Box & Numbers<"sourceRows">;
  /** Adds the shared mean to a box of the grid's shape. */
  storeCells: Buffers<"values" | "mean" | "logK"> & Shape;
}
