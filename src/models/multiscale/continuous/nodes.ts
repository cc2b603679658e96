import { type CoarseGrid, type Patch, patchOf } from "../coarseGrid.ts";
import type { Mesh } from "../mesh.ts";

/** Fine cells from (left, bottom) up to, but not including, (right, top). */
type Box = [left: number, right: number, bottom: number, top: number];

interface CoarseNode {
  /** The centre of its fine cell. */
  at: [number, number];
  /** Its neighbourhood reaches to the nodes around it, and includes their rows and columns. */
  box: Box;
  patch: Patch;
  /** Its bilinear function, on the patch. */
  hat: Float64Array;
  /** Where the hat is not 0. */
  support: Box;
}

/** The cells that lie strictly between four nodes. */
interface Interior {
  box: Box;
  patch: Patch;
  corners: number[];
}

export function overlapOf(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.min(a[3], b[3])];
}

/** The numbers that a box's cells have in a larger box. */
export function placesOf([left, right, bottom, top]: Box, within: Box): Int32Array {
  const places = new Int32Array(Math.max(0, right - left) * Math.max(0, top - bottom));
  for (let j = bottom, k = 0; j < top; j++)
    for (let i = left; i < right; i++) places[k++] = (j - within[2]) * (within[1] - within[0]) + i - within[0];
  return places;
}

function hatAlong(lines: number[], node: number, cell: number): number {
  const [here, other] = [lines[node], lines[node + Math.sign(cell - lines[node])]];
  return cell === here ? 1 : (other - cell) / (other - here);
}

/** Heads live in cells, so each corner of the coarse grid is the fine cell that holds it. Nodes run along x first. */
export class Nodes {
  readonly mesh: Mesh;
  readonly all: CoarseNode[] = [];
  readonly interiors: Interior[] = [];
  private readonly columns: number;

  constructor({ fine, cuts }: CoarseGrid) {
    const [xs, ys] = [fine.nx, fine.ny].map((cells, axis) => [
      ...new Set(cuts[axis].map((cut) => Math.min(cut, cells - 1))),
    ]);
    this.mesh = fine;
    this.columns = xs.length;
    const reach = (lines: number[], k: number, inset: number): [number, number] => [
      k > 0 ? lines[k - 1] + inset : 0,
      k + 1 < lines.length ? lines[k + 1] + 1 - inset : lines[k] + 1,
    ];
    // A column's single row has no line on either side.
    const gap = (lines: number[], k: number): [number, number] =>
      lines.length > 1 ? [lines[k] + 1, lines[k + 1] ?? 0] : [0, 1];
    for (const [j, y] of ys.entries()) {
      for (const [i, x] of xs.entries()) {
        const [box, support] = [0, 1].map((inset): Box => [...reach(xs, i, inset), ...reach(ys, j, inset)]);
        const patch = patchOf(fine, ...box);
        const hat = Float64Array.from(
          patch.cells,
          (cell) => hatAlong(xs, i, cell % fine.nx) * hatAlong(ys, j, Math.floor(cell / fine.nx)),
        );
        this.all.push({ at: [x + 0.5, y + 0.5], box, patch, hat, support });

        const inner: Box = [...gap(xs, i), ...gap(ys, j)];
        if (inner[1] <= inner[0] || inner[3] <= inner[2] || fine.cells === 1) continue;
        const corners = [j, j + 1]
          .filter((row) => row < ys.length)
          .flatMap((row) =>
            [i, i + 1].filter((column) => column < xs.length).map((column) => row * xs.length + column),
          );
        this.interiors.push({ box: inner, patch: patchOf(fine, ...inner), corners });
      }
    }
  }

  /** The node itself, and those around it that come before it. */
  earlierNeighbours(node: number): number[] {
    const { columns } = this;
    const near = [node - columns - 1, node - columns, node - columns + 1, node - 1, node];
    return [...new Set(near)].filter(
      (other) => other >= 0 && other <= node && Math.abs((other % columns) - (node % columns)) <= 1,
    );
  }
}
