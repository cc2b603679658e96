import { count, rounded } from "../../definition/wording.ts";
import { highestOf } from "../../math/numbers.ts";
import { clipEigenvalues, PivotedCholesky, triangle } from "../../math/semidefinite.ts";
import { type Blocks, blocksOf } from "./blocks.ts";
import { ringCount } from "./grid.ts";
import { megabytesFor, mostMegabytes, type SphereOptions, shortestPeriod } from "./options.ts";

/** Each block is replaced by its `PivotedCholesky` factor. */
export interface Factors extends Blocks {
  orders: Uint16Array;
  ranks: Uint16Array;
  /** What clipping negative eigenvalues added to the variance of each of the grid's rings. */
  excess: number[];
  /** Says why the samples are approximate, if they are. */
  warnings: string[];
}

/** Over the largest entry of any block: a pivot that is mere rounding, and an eigenvalue that is more than that. */
const [smallestPivot, negligible] = [1e-14, 1e-12];

/** How many of the indices below `length` are this one or its opposite. */
function copies(index: number, length: number): number {
  return index === 0 || 2 * index === length ? 1 : 2;
}

/** Gives up at the first indefinite block, unless it may clip. */
function factorise(options: SphereOptions, period: number, mayClip: true): Factors;
function factorise(options: SphereOptions, period: number): Factors | undefined;
function factorise(options: SphereOptions, period: number, mayClip = false): Factors | undefined {
  const blocks = blocksOf(options, period);
  const { size, waves, values } = blocks;
  const entries = triangle(size);
  // No model is negative anywhere, so the block of plain sums holds the largest entry.
  const scale = highestOf(values.subarray(0, entries));
  const cholesky = new PivotedCholesky(size, smallestPivot * scale);
  const ranks = new Uint16Array(values.length / entries);
  const [orders, gains] = [new Uint16Array(ranks.length * size), new Float64Array(size)];
  for (let block = 0; block < ranks.length; block++) {
    const matrix = values.subarray(block * entries, (block + 1) * entries);
    if (cholesky.factor(matrix) > negligible * scale) {
      const { lowest, gained } = clipEigenvalues(matrix, size);
      if (lowest < -negligible * scale) {
        if (!mayClip) return undefined;
        const weight = copies((block >> 1) % waves, options.longitudes) * copies(Math.floor(block / 2 / waves), period);
        for (let ring = 0; ring < size; ring++) gains[ring] += (weight * gained[ring]) / (options.longitudes * period);
      }
      cholesky.factor(matrix);
    }
    matrix.set(cholesky.lower);
    orders.set(cholesky.order, block * size);
    ranks[block] = cholesky.rank;
  }
  const last = ringCount(options) - 1;
  const excess = Array.from({ length: options.latitudes }, (_, ring) => gains[Math.min(ring, last - ring)]);
  return { ...blocks, orders, ranks, excess, warnings: [] };
}

/** Doubles the period in time until no block is indefinite. Failing that, it clips those of the shortest period. */
export function factorsOf(options: SphereOptions): Factors {
  const shortest = shortestPeriod(options);
  const periods = Array.from({ length: options.doublings + 1 }, (_, doublings) => shortest << doublings);
  const affordable = periods.filter((period) => megabytesFor(options, period) <= mostMegabytes);
  for (const period of affordable) {
    const exact = factorise(options, period);
    if (exact) return exact;
  }
  const clipped = factorise(options, shortest, true);
  const limit = affordable.length < periods.length ? "memory allows" : "the doublings allow";
  const warning = `The samples are approximate: no period of up to ${count(Math.max(...affordable))} time steps, the most that ${limit}, is free of negative eigenvalues. Setting them to zero puts covariances out by up to ${rounded(100 * Math.max(...clipped.excess), 2)}% of the variance, which roughens the field in time. Longer time steps or more doublings help, and the exponential time kernel is always exact.`;
  return { ...clipped, warnings: [warning] };
}
