import type { Device, DeviceBuffer } from "../../backend/device.ts";
import type { Grid } from "../../math/grid.ts";
import type { InputLaw } from "../../math/sampling/inputs.ts";

/** What a geometry fills, and the randomness that it may use. */
export interface LayoutTarget {
  device: Device;
  grid: Grid;
  /** For each material, its share of each cell. They add up to 1, and ghost cells stay 0. */
  shares: DeviceBuffer[];
  /** The geometry's own inputs, as the estimator chose them or else at random. */
  inputOf(realization: number, input: number): number;
  law: InputLaw;
  /** For any other noise. */
  seed: number;
}
