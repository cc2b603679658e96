import { type Device, type Launch, upload } from "../../backend/device.ts";
import { cellCountOf } from "../../backend/frame.ts";
import { positionSize } from "../../backend/kernels/transport.ts";
import { never } from "../../backend/kernels.ts";
import { Table } from "../../backend/table.ts";
import type { Point } from "../../math/grid.ts";
import { type Fate, fates } from "./fates.ts";
import type { DarcyFlow } from "./flow.ts";
import { recordOf } from "./positions.ts";

interface TrackedParticle {
  /** For a `Locator`. */
  record: number[];
  time: number;
  /** Undefined while it is still moving. */
  fate?: Fate;
}

interface TrackerOptions {
  timeLimit?: number;
  /** How many cells one `advance` may cross. Water only runs downhill, so the default, all of them, ends any path. */
  steps?: number;
}

/** A time in the device's unit, kept finite. */
export function deviceTime({ site }: DarcyFlow, time = Number.POSITIVE_INFINITY): number {
  return Math.min(never, time / site.units.time);
}

/** Particles that start from the same places, in cell widths, in every realization. */
export class Tracker {
  readonly release: Launch;
  /** Its counter is the number of advances since the release. */
  readonly advance: Launch;
  private readonly states: Table;

  constructor(
    device: Device,
    private readonly flow: DarcyFlow,
    starts: Point[],
    { timeLimit, steps }: TrackerOptions = {},
  ) {
    const { shape } = flow.site;
    const { outlets, volumes } = flow.drainage();
    const pattern = starts.flatMap((start) => [...recordOf(shape, start), 0, 0]);
    this.states = new Table(device, starts.length, positionSize + 2);
    const particles = this.states.buffer;
    this.release = device.bind("broadcast", {
      pattern: upload(device, pattern),
      destination: particles,
      count: pattern.length,
    });
    this.advance = device.bind("track", {
      ...flow.fluxes,
      outlets,
      volumes,
      particles,
      ...shape,
      count: starts.length,
      steps: steps ?? cellCountOf(shape),
      timeLimit: deviceTime(flow, timeLimit),
    });
  }

  /** The particles of each of the first `count` realizations. */
  read(count: number): Promise<TrackedParticle[][]> {
    return this.states.read(count, (record) => ({
      record,
      time: record[positionSize] * this.flow.site.units.time,
      fate: fates[record[positionSize + 1] - 1],
    }));
  }
}
