import { Mesh } from "./mesh.ts";

/** A box of fine cells, with a mesh of its own. */
export interface Patch {
  mesh: Mesh;
  /** The fine number of each of its cells, and of each of its faces. */
  cells: Int32Array;
  faces: Int32Array;
}

/** The fine cells from (left, bottom) up to, but not including, (right, top). */
export function patchOf(fine: Mesh, left: number, right: number, bottom: number, top: number): Patch {
  const mesh = new Mesh(right - left, top - bottom);
  const [cells, faces] = [new Int32Array(mesh.cells), new Int32Array(mesh.faces)];
  for (let j = 0; j <= mesh.ny; j++) {
    for (let i = 0; i <= mesh.nx; i++) {
      if (j < mesh.ny) faces[mesh.west(i, j)] = fine.west(left + i, bottom + j);
      if (i < mesh.nx) faces[mesh.south(i, j)] = fine.south(left + i, bottom + j);
      if (i < mesh.nx && j < mesh.ny) cells[j * mesh.nx + i] = (bottom + j) * fine.nx + left + i;
    }
  }
  return { mesh, cells, faces };
}

export function gather(values: Float64Array, places: Int32Array): Float64Array {
  const part = new Float64Array(places.length);
  for (let k = 0; k < places.length; k++) part[k] = values[places[k]];
  return part;
}

/** Where each of `blocks` runs of nearly equal length starts, and where the last ends. */
export function cutsOf(cells: number, blocks: number): number[] {
  return Array.from({ length: blocks + 1 }, (_, cut) => Math.round((cut * cells) / blocks));
}

/** Blocks of whole fine cells. Where the counts do not divide, their widths differ by one cell. */
export class CoarseGrid {
  /** Its cells are the blocks, and its faces their edges. */
  readonly mesh: Mesh;
  /** Along x and y, the fine grid lines that are coarse ones. */
  readonly cuts: [number[], number[]];
  readonly blocks: Patch[] = [];

  constructor(
    readonly fine: Mesh,
    [nx, ny]: [number, number],
  ) {
    const [xs, ys] = [cutsOf(fine.nx, nx), cutsOf(fine.ny, ny)];
    this.mesh = new Mesh(nx, ny);
    this.cuts = [xs, ys];
    for (let j = 0; j < ny; j++)
      for (let i = 0; i < nx; i++) this.blocks.push(patchOf(fine, xs[i], xs[i + 1], ys[j], ys[j + 1]));
  }
}
