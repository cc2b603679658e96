import type { DeviceBuffer } from "../device.ts";
import type { Buffers, Numbers } from "./arguments.ts";

export interface RejectionKernels {
  /**
   * Turns the normal noise in `values` into the same quantile of each node's conditional law, cut off at ±`bound`, and
   * writes mean + scale × that to `destination`. It takes `rows` nodes from the counter on, which must not need one
   * another. `nodes` holds each one's entry and where its stencil starts, and `terms` its shift and scale. A stencil
   * starts with its length in `offsets` and its deviation in `weights`. All but `values` and `destination` are shared.
   */
  drawBounded: Record<"nodes" | "offsets", DeviceBuffer<"integer">> &
    Buffers<"terms" | "weights" | "values" | "mean" | "destination"> &
    Numbers<"rows" | "bound">;
}
