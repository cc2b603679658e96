import type { Cells } from "../math/grid.ts";
import { allocateLanes, type Device, type DeviceBuffer } from "./device.ts";

/** A grid's cell counts. On a device its maps are framed by ghost cells, so stencils need no branches. */
export interface Shape {
  nx: number;
  ny: number;
  /** 0 for a plane, which has no ghost cells above or below. */
  nz: number;
}

/** How a map is stored on the device: value = offset + scale × stored. */
export interface Encoding {
  offset: number;
  scale: number;
  /** A skewed map is never negative and spans many decades; a binary one is 0 or 1. */
  spread?: "skewed" | "binary";
}

export interface DeviceMap extends Encoding {
  buffer: DeviceBuffer;
}

export function shapeOf({ cells: [nx, ny, nz = 0] }: { cells: Cells }): Shape {
  return { nx, ny, nz };
}

export function countsOf({ nx, ny, nz }: Shape): Cells {
  return nz ? [nx, ny, nz] : [nx, ny];
}

/** The rows along x, over all layers. */
export function rowCount({ ny, nz }: Shape): number {
  return ny * (nz || 1);
}

export function cellCountOf(shape: Shape): number {
  return shape.nx * rowCount(shape);
}

export function framedCount({ nx, ny, nz }: Shape): number {
  return (nx + 2) * (ny + 2) * (nz ? nz + 2 : 1);
}

/** Ghost cells have the indices −1 and nx, ny or nz. */
export function framedIndex({ nx, ny, nz }: Shape, ...[i, j, k = 0]: Cells): number {
  return ((nz ? k + 1 : 0) * (ny + 2) + j + 1) * (nx + 2) + i + 1;
}

/** Where the cell with an index in a flat map is in a framed one. */
export function framedCell({ nx, ny, nz }: Shape, cell: number): number {
  const row = Math.floor(cell / nx);
  return (row + 1 + (nz ? ny + 2 + 2 * Math.floor(row / ny) : 0)) * (nx + 2) + (cell % nx) + 1;
}

export function allocateMap(device: Device, shape: Shape): DeviceBuffer {
  return allocateLanes(device, framedCount(shape));
}

export function framed(shape: Shape, valueAt: (cell: number) => number): Float64Array {
  const result = new Float64Array(framedCount(shape));
  for (let cell = 0, end = cellCountOf(shape); cell < end; cell += shape.nx) {
    for (let i = 0, first = framedCell(shape, cell); i < shape.nx; i++) result[first + i] = valueAt(cell + i);
  }
  return result;
}

/** One realization's map, out of the contents of a device's buffer. */
export function unframed(shape: Shape, contents: ArrayLike<number>, lane: number): Float64Array {
  const lanes = contents.length / framedCount(shape);
  const map = new Float64Array(cellCountOf(shape));
  for (let cell = 0; cell < map.length; cell += shape.nx) {
    for (let i = 0, first = framedCell(shape, cell); i < shape.nx; i++)
      map[cell + i] = contents[(first + i) * lanes + lane];
  }
  return map;
}
