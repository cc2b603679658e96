import type { Device } from "../../backend/device.ts";
import { framedIndex } from "../../backend/frame.ts";
import {
  allCells,
  type Cells,
  cellCount,
  cellsAlong,
  forEachCell,
  fromCellUnits,
  type Grid,
  isSolid,
  mapAxes,
  outwardNormal,
  type Point,
  sidesOf,
} from "../../math/grid.ts";
import { arrives, type Fate } from "./fates.ts";
import type { DarcyFlow } from "./flow.ts";
import { evenShare, locatorOf } from "./positions.ts";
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

/** A face or a cell through which water enters; `place` spreads two shares from 0 to 1 over it. */
interface Inlet {
  cell: Cells;
  inflow: number;
  place(along: number, across: number): number[];
}

/** A cell that gains less than this share of the flow through its faces only shows the solver's rounding. */
const roundingShare = 1e-5;

function roundTheCentre(along: number, across: number): number[] {
  return [0.5 + 0.4 * Math.cos(2 * Math.PI * along), 0.5 + 0.4 * Math.sin(2 * Math.PI * along), 0.1 + 0.8 * across];
}

async function inletsOf(device: Device, grid: Grid, { site, fluxes }: DarcyFlow): Promise<Inlet[]> {
  const buffers = [fluxes.qx, fluxes.qy, fluxes.qz].slice(0, grid.cells.length);
  const faces = await Promise.all(buffers.map((buffer) => device.read(buffer)));
  const flux = (cell: Cells, axis: number, isHigh: boolean): number => {
    const face = mapAxes(cell, (index, k) => index + Number(isHigh && k === axis));
    return faces[axis][framedIndex(site.shape, ...face) * device.lanes];
  };
  const inlets: Inlet[] = [];
  for (const side of sidesOf(grid)) {
    const { axis, sign } = outwardNormal(side);
    const place = (...shares: number[]): number[] => [
      ...shares.slice(0, axis),
      Number(sign > 0),
      ...shares.slice(axis),
    ];
    forEachCell(cellsAlong(grid.cells, side), (cell) => {
      const inflow = -sign * flux(cell, axis, sign > 0);
      if (inflow > 0) inlets.push({ cell, inflow, place });
    });
  }
  forEachCell(allCells(grid.cells), (cell) => {
    let [inflow, throughflow] = [0, 0];
    for (let axis = 0; axis < cell.length; axis++) {
      const [low, high] = [flux(cell, axis, false), flux(cell, axis, true)];
      inflow += high - low;
      throughflow += Math.abs(high) + Math.abs(low);
    }
    if (inflow > roundingShare * throughflow) inlets.push({ cell, inflow, place: roundTheCentre });
  });
  return inlets;
}

/** Starting points, in cell widths, that each stand for the same inflow in the device's first realization. */
export async function streamlineStarts(device: Device, grid: Grid, flow: DarcyFlow, count: number): Promise<Point[]> {
  const [inlets, locate] = await Promise.all([inletsOf(device, grid, flow), locatorOf(device, flow)]);
  const gap = inlets.reduce((sum, { inflow }) => sum + inflow, 0) / count;
  const starts: Point[] = [];
  // In a solid, equal gaps could fall in step with a side's rows, and line the starts up.
  const offset = (k: number): number => (isSolid(grid) ? evenShare(starts.length, k, 2) : 0.5);
  const next = (): number => (starts.length + offset(0)) * gap;
  let passed = 0;
  for (const { cell, inflow, place } of inlets) {
    const [i, j, k = 0] = cell;
    while (next() < passed + inflow) starts.push(locate([i, j, k, ...place((next() - passed) / inflow, offset(1))]));
    passed += inflow;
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
