import type { DeviceBuffer } from "../device.ts";
import type { Shape } from "../frame.ts";
import type { Buffers, Numbers } from "./arguments.ts";
import type { FieldKernels } from "./fields.ts";

export interface TileKernels {
  /** Like `spectralNoise`, but `names` says what each lane draws: the realization, then two words for the tile. */
  tileNoise: FieldKernels["spectralNoise"] & { names: DeviceBuffer<"integer"> };
  /**
   * Adds a box at the low corner of a tile's map to the box of `logK` that starts at the framed index `first`.
   * The shared weights are those of the columns, the rows and the layers, and multiply.
   */
  addTile: Buffers<"tile" | "weights" | "logK"> &
    Shape &
    Numbers<"tileNx" | "tileNy" | "tileNz" | "first" | "columns" | "rows" | "layers">;
}
