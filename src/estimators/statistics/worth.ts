import { allocateLanes, type Device, type DeviceBuffer, type Launch, type Reals } from "../../backend/device.ts";
import { cellCountOf, type Shape } from "../../backend/frame.ts";
import type { RandomField } from "../../fields/randomField.ts";
import { highestOf } from "../../math/numbers.ts";
import type { Distribution } from "../estimate.ts";

/** For each cell Σy, Σy² and Σy·(q − shift), with y its ln K less the mean, over the realizations in which q has a value. */
export interface CrossSums {
  shift: number;
  sums: Reals;
}

/** Adds up, on the device, how a one-number output goes with ln K. */
export class CrossAccumulator {
  private readonly partners: DeviceBuffer;
  private readonly sums: DeviceBuffer;
  private readonly launch: Launch;
  private shift?: number;

  constructor(
    private readonly device: Device,
    shape: Shape,
    { map, mean }: RandomField,
  ) {
    this.partners = allocateLanes(device, 2);
    this.sums = device.allocate(3 * cellCountOf(shape));
    this.launch = device.bind("addCrossSums", {
      values: map.buffer,
      mean,
      partners: this.partners,
      sums: this.sums,
      ...shape,
    });
  }

  /** The output's value in each lane of the batch that the field holds. */
  add(values: number[]): void {
    const { lanes } = this.device;
    const partners = new Float64Array(2 * lanes);
    values.forEach((value, lane) => {
      if (!Number.isFinite(value)) return;
      this.shift ??= value;
      partners[lane] = 1;
      partners[lanes + lane] = value - this.shift;
    });
    this.device.write(this.partners, partners);
    this.launch();
  }

  async take(): Promise<CrossSums> {
    const taken = { shift: this.shift ?? 0, sums: await this.device.read(this.sums) };
    this.device.clear(this.sums);
    this.shift = undefined;
    return taken;
  }
}

/** Below this share of the largest variance of ln K, a cell counts as known, and its rounding noise as no news. */
const knownVariance = 1e-6;

export class WorthTally {
  readonly sums: Float64Array;

  /** `error` is that of the borehole to come. */
  constructor(
    cells: number,
    private readonly error: number,
  ) {
    this.sums = new Float64Array(3 * cells);
  }

  merge({ shift, sums }: CrossSums): void {
    for (let k = 0; k < sums.length; k++) this.sums[k] += k % 3 === 2 ? sums[k] + shift * sums[k - 2] : sums[k];
  }

  /**
   * The share of the output's variance that a borehole in each cell would remove, as far as the output is linear in ln K
   * there: their squared correlation. Sampling noise alone would give 1 / (n − 1), so it is adjusted, as R² is.
   */
  shares({ count, never, mean, variance }: Distribution): Float64Array {
    const { sums } = this;
    const n = count - never;
    const variances = new Float64Array(sums.length / 3).map(
      (_, cell) => (sums[3 * cell + 1] - sums[3 * cell] ** 2 / n) / (n - 1),
    );
    const noise = this.error ** 2 + knownVariance * Math.max(0, highestOf(variances));
    return variances.map((ofCell, cell) => {
      if (!(n > 2 && ofCell > 0 && variance > 0)) return 0;
      const covariance = (sums[3 * cell + 2] - mean * sums[3 * cell]) / (n - 1);
      const adjusted = 1 - ((1 - covariance ** 2 / (variance * ofCell)) * (n - 1)) / (n - 2);
      return (Math.max(0, Math.min(1, adjusted)) * ofCell) / (ofCell + noise);
    });
  }
}
