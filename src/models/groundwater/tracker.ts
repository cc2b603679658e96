import { type Device, type Launch, upload } from "../../backend/device.ts";
import { never } from "../../backend/kernels.ts";
import { Table } from "../../backend/table.ts";
import { type Cells, type Point, perAxis } from "../../math/grid.ts";
import { type Fate, fates } from "./fates.ts";
import type { DarcyFlow } from "./flow.ts";

const stateSize = 6;

export interface TrackedParticle {
  /** In cell widths from the low corner. */
  position: Point;
  time: number;
  /** Undefined while it is still moving. */
  fate?: Fate;
}

export interface TrackerOptions {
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
  readonly advance: Launch;
  private readonly states: Table;

  constructor(
    device: Device,
    private readonly flow: DarcyFlow,
    starts: Point[],
    { timeLimit, steps }: TrackerOptions = {},
  ) {
    const { nx, ny } = flow.site.shape;
    const counts: Cells = [nx, ny];
    const pattern = starts.flatMap((start) => {
      const [i, j] = perAxis((axis) => Math.min(counts[axis] - 1, Math.floor(start[axis])));
      return [i, j, start[0] - i, start[1] - j, 0, 0];
    });
    this.states = new Table(device, starts.length, stateSize);
    const particles = this.states.buffer;
    this.release = device.bind("broadcast", {
      pattern: upload(device, pattern),
      destination: particles,
      count: pattern.length,
    });
    this.advance = device.bind("track", {
      ...flow.fluxes,
      pumping: flow.pumping,
      particles,
      ...flow.site.shape,
      count: starts.length,
      steps: steps ?? nx * ny,
      timeLimit: deviceTime(flow, timeLimit),
    });
  }

  /** The particles of each of the first `count` realizations. */
  read(count: number): Promise<TrackedParticle[][]> {
    return this.states.read(count, ([i, j, x, y, time, fate]) => ({
      position: [i + x, j + y],
      time: time * this.flow.site.units.time,
      fate: fates[fate - 1],
    }));
  }
}
