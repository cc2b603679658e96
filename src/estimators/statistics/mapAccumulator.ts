import { type Device, type DeviceBuffer, type Launch, type Reals, upload } from "../../backend/device.ts";
import { cellCountOf, type DeviceMap, type Encoding, type Shape } from "../../backend/frame.ts";
import { never } from "../../backend/kernels.ts";
import { emptyRanges, type HistogramData } from "./histograms.ts";

/** The statistics of one map over some realizations, as stored on the device. */
export interface MapSums {
  encoding: Encoding;
  /** See the kernel `addMoments`. */
  moments: Reals;
  /** [threshold][cell]. */
  below: Uint32Array;
  histograms?: HistogramData;
  /** See the kernel `addToReplicates`. The first is that of the first of these realizations. */
  replicates?: Reals;
}

/** Adds up a map's realizations on the device, until they are taken to be merged on the host in double precision. */
export class MapAccumulator {
  private readonly encoding: Encoding;
  private readonly moments: DeviceBuffer;
  private readonly below: DeviceBuffer<"integer">;
  private readonly histograms?: { ranges: DeviceBuffer; counts: DeviceBuffer<"integer"> };
  private readonly replicates?: DeviceBuffer;
  private readonly launches: Launch[];

  /** With no bins there are no histograms. */
  constructor(
    private readonly device: Device,
    shape: Shape,
    { buffer: values, ...encoding }: DeviceMap,
    thresholds: number[],
    binCount: number,
    replicates?: number,
  ) {
    const cells = cellCountOf(shape);
    this.encoding = encoding;
    this.moments = device.allocate(4 * cells);
    this.below = device.allocate(thresholds.length * cells, "integer");
    this.launches = [device.bind("addMoments", { values, moments: this.moments, ...shape })];
    if (replicates) {
      this.replicates = device.allocate(replicates * cells);
      this.launches.push(
        device.bind("addToReplicates", {
          values,
          moments: this.moments,
          sums: this.replicates,
          ...shape,
          count: replicates,
        }),
      );
    }
    if (thresholds.length) {
      const stored = thresholds.map((threshold) =>
        Math.max(-never, Math.min(never, (threshold - encoding.offset) / encoding.scale)),
      );
      this.launches.push(
        device.bind("countBelow", {
          values,
          thresholds: upload(device, stored),
          counts: this.below,
          count: stored.length,
          ...shape,
        }),
      );
    }
    if (binCount) {
      this.histograms = {
        ranges: upload(device, emptyRanges(cells)),
        counts: device.allocate(binCount * cells, "integer"),
      };
      const skewed = Number(encoding.spread === "skewed");
      this.launches.push(device.bind("addToHistograms", { values, ...this.histograms, ...shape, binCount, skewed }));
    }
  }

  /** Adds the map's first `count` lanes. */
  add(count: number): void {
    for (const launch of this.launches) launch(count);
  }

  /** The histograms keep their ranges, which saves widening them again, unless another ensemble may come next. */
  async take(startsAfresh = false): Promise<MapSums> {
    const { device, histograms } = this;
    const [moments, below, ranges, counts, replicates] = await Promise.all([
      device.read(this.moments),
      device.read(this.below),
      histograms && device.read(histograms.ranges),
      histograms && device.read(histograms.counts),
      this.replicates && device.read(this.replicates),
    ]);
    for (const buffer of [this.moments, this.below, histograms?.counts, this.replicates])
      if (buffer) device.clear(buffer);
    if (startsAfresh && histograms) device.write(histograms.ranges, emptyRanges(moments.length / 4));
    return { encoding: this.encoding, moments, below, histograms: ranges && counts && { ranges, counts }, replicates };
  }
}
