import type { Shape } from "../frame.ts";
import type { Buffers, Numbers } from "./arguments.ts";

export interface ArrayKernels {
  /** Gives every lane the shared pattern. */
  broadcast: Buffers<"pattern" | "destination"> & Numbers<"count">;
  addInto: Buffers<"source" | "destination"> & Numbers<"count">;
  /** Leaves 0 where the source is not positive. */
  divideBy: Buffers<"source" | "destination"> & Numbers<"count">;
  /** Adds factor × the source's first entry to every cell. */
  shiftCells: Buffers<"source" | "destination"> & Shape & Numbers<"factor">;
  /** The sum of each row of a box of cells, whose low corner has the framed index `first`. */
  boxSums: Buffers<"source" | "partials"> & Shape & Numbers<"first" | "columns" | "rows" | "layers">;
  /** Adds up partials in [row][sum] order, into the record of `sums` entries that the counter numbers. */
  total: Buffers<"partials" | "destination"> & Numbers<"rows" | "sums">;
}
