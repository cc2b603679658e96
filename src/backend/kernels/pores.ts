import type { DeviceBuffer } from "../device.ts";
import type { Buffers, Numbers } from "./arguments.ts";

/** These exist in WASM alone, and need double precision. They work on one system of particles, without lanes. */
export interface PoreKernels {
  /**
   * As many steps of diffusion, reaction and precipitation as the counter says. `state` is [particle][A, B, C, open],
   * followed by the mirror images: each is its source times the first four of its `reflections`, plus the other four.
   * A particle's pairs run from its entry of `starts` to the next. `deposit` grows by `gain` for each unit of C that is
   * taken up, and may fall to −`reserve`.
   */
  stepParticles: Record<"starts" | "neighbours" | "sources", DeviceBuffer<"integer">> &
    Buffers<"state" | "next" | "weights" | "reflections" | "reaction" | "uptake" | "gain" | "reserve" | "deposit"> &
    Numbers<"particles" | "mirrors" | "solubility" | "dt">;
}
