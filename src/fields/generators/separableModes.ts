import { cellCount, type Grid, spacing } from "../../math/grid.ts";
import { type Covariance, lengthsOf } from "../covariance/covariance.ts";
import type { Modes } from "./modes.ts";

/** An eigenpair along one axis: its share of the variance, and its function, whose mean square is 1. */
interface AxisMode {
  share: number;
  at(x: number): number;
}

/** Of e^(−|x − y| / η) on [0, L], as in Ding, Li, Zhang and Zhang (2008). */
export function exponentialMode(index: number, size: number, length: number): AxisMode {
  // Their (η²ω² − 1) sin ωL = 2ηω cos ωL, in a form that rises with ω and loses no digits for any η.
  let [low, high] = [(index * Math.PI) / size, ((index + 1) * Math.PI) / size];
  let frequency = (low + high) / 2;
  for (; low < frequency && frequency < high; frequency = (low + high) / 2) {
    if (frequency * size < index * Math.PI + 2 * Math.atan2(1, length * frequency)) low = frequency;
    else high = frequency;
  }
  const slope = length * frequency;
  const norm = Math.sqrt((slope * slope + 1) / 2 + length / size);
  return {
    share: (2 * length) / size / (slope * slope + 1),
    at: (x) => (slope * Math.cos(frequency * x) + Math.sin(frequency * x)) / norm,
  };
}

/** The leading modes of the continuous field, read at the cell centres. An axis of one cell does not vary. */
export function separableModes(grid: Grid, covariance: Covariance, count: number): Modes {
  const [lengths, widths, cells] = [lengthsOf(covariance, 3), spacing(grid), cellCount(grid)];
  // The leading products over all the axes are made from the leading ones over the earlier axes.
  let products = [{ share: 1, factors: [] as AxisMode[] }];
  for (const [axis, cellsAlong] of grid.cells.entries()) {
    const modes: AxisMode[] =
      cellsAlong === 1
        ? [{ share: 1, at: () => 1 }]
        : Array.from({ length: count }, (_, index) => exponentialMode(index, grid.size[axis], lengths[axis]));
    // The i × j products of lower indices are all larger, so only these can be among the first.
    products = products
      .flatMap(({ share, factors }, i) =>
        modes
          .slice(0, Math.floor(count / (i + 1)))
          .map((mode) => ({ share: share * mode.share, factors: [...factors, mode] })),
      )
      .sort((a, b) => b.share - a.share)
      .slice(0, count);
  }

  const vectors = new Float64Array(count * cells);
  for (const [mode, { factors }] of products.entries()) {
    const [row, column, pillar = [1]] = factors.map(({ at }, axis) =>
      Array.from({ length: grid.cells[axis] }, (_, cell) => at((cell + 0.5) * widths[axis])),
    );
    let entry = mode * cells;
    for (const z of pillar)
      for (const y of column) for (const x of row) vectors[entry++] = (x * y * z) / Math.sqrt(cells);
  }
  return {
    eigenvalues: Float64Array.from(products, ({ share }) => cells * share),
    vectors,
    keptVariance: Math.min(
      1,
      products.reduce((sum, { share }) => sum + share, 0),
    ),
  };
}
