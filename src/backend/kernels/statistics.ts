import type { DeviceBuffer } from "../device.ts";
import type { Shape } from "../frame.ts";
import type { Buffers, Numbers } from "./arguments.ts";

type Counts = { counts: DeviceBuffer<"integer"> };

/** These add up the first `counter` lanes. What they add to is shared, and not framed. */
export interface StatisticsKernels {
  /** For each cell: the count, a shift (its first value), and the sums of the deviations from it and of their squares. */
  addMoments: Buffers<"values" | "moments"> & Shape;
  /** After `addMoments`: deals the same deviations out to `count` replicates in turn, [replicate][cell]. */
  addToReplicates: Buffers<"values" | "moments" | "sums"> & Shape & Numbers<"count">;
  /** [threshold][cell]. */
  countBelow: Buffers<"values" | "thresholds"> & Counts & Shape & Numbers<"count">;
  /** See `CrossSums`. In place of the counter, `partners` holds 1 in the lanes that count, then the partner's value. */
  addCrossSums: Buffers<"values" | "mean" | "partners" | "sums"> & Shape;
  addToHistograms: Buffers<"values" | "ranges"> & Counts & Shape & Numbers<"binCount" | "skewed">;
}
