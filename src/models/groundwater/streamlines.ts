import type { Device } from "../../backend/device.ts";
import { cellCount, fromCellUnits, type Grid, isSolid, type Point } from "../../math/grid.ts";
import { arrives, type Fate } from "./fates.ts";
import type { DarcyFlow } from "./flow.ts";
import { locatorOf } from "./positions.ts";
import { Tracker } from "./tracker.ts";

export interface Path {
  x: number[];
  y: number[];
  /** In a 3-D grid. */
  z?: number[];
  /** Infinity for a particle that never arrives. */
  time: number;
  fate: Fate;
}

/** The paths of particles in the device's first realization, with a point on each face that they cross. */
export async function tracePaths(
  device: Device,
  grid: Grid,
  flow: DarcyFlow,
  starts: Point[],
  timeLimit?: number,
): Promise<Path[]> {
  const tracker = new Tracker(device, flow, starts, { timeLimit, steps: 1 });
  const locate = await locatorOf(device, flow);
  const paths = starts.map(
    (): Path => ({ x: [], y: [], ...(isSolid(grid) && { z: [] }), time: Number.POSITIVE_INFINITY, fate: "stagnant" }),
  );
  const moving = new Set(paths.keys());
  tracker.release();
  for (let step = 0; moving.size > 0 && step <= cellCount(grid); step++) {
    const [particles] = await tracker.read(1);
    for (const index of moving) {
      const { record, time, fate } = particles[index];
      const [x, y, z] = fromCellUnits(grid, step === 0 ? starts[index] : locate(record));
      const path = paths[index];
      path.x.push(x);
      path.y.push(y);
      path.z?.push(z);
      if (!fate) continue;
      path.fate = fate;
      if (arrives(fate)) path.time = time;
      moving.delete(index);
    }
    tracker.advance(step);
  }
  return paths;
}
