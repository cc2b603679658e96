import type { Device } from "../../backend/device.ts";
import { framedIndex } from "../../backend/frame.ts";
import {
  cellsAlong,
  forEachCell,
  fromCellUnits,
  type Grid,
  outwardNormal,
  type Point,
  perAxis,
  sidesOf,
} from "../../math/grid.ts";
import { arrives, type Fate } from "./fates.ts";
import type { DarcyFlow } from "./flow.ts";
import { Tracker } from "./tracker.ts";

export interface Path {
  x: number[];
  y: number[];
  /** Infinity for a particle that never arrives. */
  time: number;
  fate: Fate;
}

/** A face or a cell through which water enters; `place` spreads a share from 0 to 1 over it. */
interface Inlet {
  inflow: number;
  place(share: number): Point;
}

async function inletsOf(device: Device, grid: Grid, { site, fluxes }: DarcyFlow): Promise<Inlet[]> {
  const faces = await Promise.all([device.read(fluxes.qx), device.read(fluxes.qy)]);
  const inlets: Inlet[] = [];
  for (const side of sidesOf(grid)) {
    const { axis, sign } = outwardNormal(side);
    forEachCell(cellsAlong(grid.cells, side), (face) => {
      if (sign > 0) face[axis]++;
      const inflow = -sign * faces[axis][framedIndex(site.shape, ...face) * device.lanes];
      if (inflow > 0) inlets.push({ inflow, place: (share) => perAxis((k) => face[k] + (k === axis ? 0 : share)) });
    });
  }
  forEachCell({ low: [0, 0], high: grid.cells }, ([i, j]) => {
    const inflow = site.sources[framedIndex(site.shape, i, j)];
    if (inflow <= 0) return;
    const place = (share: number): Point => [
      i + 0.5 + 0.4 * Math.cos(2 * Math.PI * share),
      j + 0.5 + 0.4 * Math.sin(2 * Math.PI * share),
    ];
    inlets.push({ inflow, place });
  });
  return inlets;
}

/** Starting points, in cell widths, with the same inflow between each two, in the device's first realization. */
export async function streamlineStarts(device: Device, grid: Grid, flow: DarcyFlow, count: number): Promise<Point[]> {
  const inlets = await inletsOf(device, grid, flow);
  const gap = inlets.reduce((sum, { inflow }) => sum + inflow, 0) / count;
  const starts: Point[] = [];
  let untilNext = gap / 2;
  for (const { inflow, place } of inlets) {
    for (; untilNext < inflow; untilNext += gap) starts.push(place(untilNext / inflow));
    untilNext -= inflow;
  }
  return starts;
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
  const paths = starts.map((): Path => ({ x: [], y: [], time: Number.POSITIVE_INFINITY, fate: "stagnant" }));
  const moving = new Set(paths.keys());
  tracker.release();
  for (let step = 0; moving.size > 0 && step <= grid.cells[0] * grid.cells[1]; step++) {
    const [particles] = await tracker.read(1);
    for (const index of moving) {
      const { position, time, fate } = particles[index];
      const [x, y] = fromCellUnits(grid, position);
      const path = paths[index];
      path.x.push(x);
      path.y.push(y);
      if (!fate) continue;
      path.fate = fate;
      if (arrives(fate)) path.time = time;
      moving.delete(index);
    }
    tracker.advance();
  }
  return paths;
}
