import type { CoarseGrid } from "../coarseGrid.ts";
import type { FineProblem } from "../problem.ts";

/** Where a gate opens into a block. */
export interface Mouth {
  block: number;
  /** For each of the gate's links, the cell that it reaches, in the block's own numbers. */
  cells: Int32Array;
  /** 1 if a positive flux enters the block, −1 if it leaves. */
  sign: number;
}

/** A way into a block: the fine faces of a coarse edge that is not sealed, or the bore of a well that is held at a head. */
export interface Gate {
  /** Faces or, for a bore, its cell. */
  links: Int32Array;
  isBore: boolean;
  /** Two between blocks, and one where a given head lies beyond. */
  mouths: Mouth[];
  /** Its middle, in fine cells. */
  at: [number, number];
}

function sequence(length: number, entry: (k: number) => number): Int32Array {
  return new Int32Array(length).map((_, k) => entry(k));
}

/** In the order of the blocks, so that the coarse matrix is banded. */
export function gatesOf(
  { fine, mesh, cuts, blocks }: CoarseGrid,
  problem: Pick<FineProblem, "conductances" | "anchors">,
): Gate[] {
  const [xs, ys] = cuts;
  const edge = (axis: number, i: number, j: number): Gate => {
    const length = axis ? xs[i + 1] - xs[i] : ys[j + 1] - ys[j];
    const index = axis ? mesh.south(i, j) : mesh.west(i, j);
    const mouth = (block: number, sign: number): Mouth[] => {
      if (block < 0) return [];
      const { nx, ny } = blocks[block].mesh;
      const cellOf = (k: number): number =>
        axis ? k + (sign > 0 ? 0 : (ny - 1) * nx) : k * nx + (sign > 0 ? 0 : nx - 1);
      return [{ block, sign, cells: sequence(length, cellOf) }];
    };
    return {
      links: sequence(length, (k) => (axis ? fine.south(xs[i] + k, ys[j]) : fine.west(xs[i], ys[j] + k))),
      isBore: false,
      mouths: [...mouth(mesh.high[index], 1), ...mouth(mesh.low[index], -1)],
      at: axis ? [xs[i] + length / 2, ys[j]] : [xs[i], ys[j] + length / 2],
    };
  };
  return blocks.flatMap(({ cells }, block) => {
    const [i, j] = [block % mesh.nx, Math.floor(block / mesh.nx)];
    const edges = [...(i ? [] : [edge(0, 0, j)]), ...(j ? [] : [edge(1, i, 0)]), edge(0, i + 1, j), edge(1, i, j + 1)];
    const bores = [...cells.entries()]
      .filter(([, cell]) => problem.anchors[cell] > 0)
      .map(
        ([local, cell]): Gate => ({
          links: Int32Array.of(cell),
          isBore: true,
          mouths: [{ block, sign: 1, cells: Int32Array.of(local) }],
          at: [(cell % fine.nx) + 0.5, Math.floor(cell / fine.nx) + 0.5],
        }),
      );
    return [...edges.filter(({ links, mouths }) => mouths.length > 1 || problem.conductances[links[0]] > 0), ...bores];
  });
}
