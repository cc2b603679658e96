import { rowCount, type Shape } from "../../frame.ts";

/** A thread takes one pack of four realizations, and neighbours along x take neighbouring packs. */
export type Threads<Args> = (args: Args, packs: number) => [x: number, y: number, z?: number];
export type ThreadsOf<Family> = { [Name in keyof Family]: Threads<Family[Name]> };

/** Long lists are folded into rows of this many threads; `flatIndex` in threads.wgsl unfolds them. */
const foldedRow = 65_536;

export function flat(count: number): [number, number] {
  return [Math.min(count, foldedRow), Math.ceil(count / foldedRow)];
}

export const perLane: Threads<unknown> = (_, packs) => flat(packs);
export const perEntry: Threads<{ count: number }> = ({ count }, packs) => flat(count * packs);
export const perMatrixRow: Threads<{ rows: number }> = ({ rows }, packs) => flat(rows * packs);
export const perRow: Threads<Shape> = (shape, packs) => flat(rowCount(shape) * packs);
export const perCell: Threads<Shape> = ({ nx, ny, nz }, packs) => [nx * packs, ny, nz || 1];
export const perFace: Threads<Shape> = ({ nx, ny, nz }, packs) => [(nx + 1) * packs, ny + 1, nz + 1];
