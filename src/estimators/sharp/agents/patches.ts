import type { Cells } from "../../../math/grid.ts";
import type { Agent } from "../consensus.ts";

/** In cells: how far a cell looks for its like, and how far the patch around each reaches. */
const [searchRadius, patchRadius] = [3, 1];

/** The mean square difference of the patches around two cells of a layer. Past a side, the side's cells go on. */
function patchDistance(layer: Float64Array, [nx, ny]: Cells, x: number, y: number, dx: number, dy: number): number {
  let sum = 0;
  for (let j = y - patchRadius; j <= y + patchRadius; j++) {
    const [row, other] = [nx * Math.max(0, Math.min(ny - 1, j)), nx * Math.max(0, Math.min(ny - 1, j + dy))];
    for (let i = x - patchRadius; i <= x + patchRadius; i++)
      sum +=
        (layer[row + Math.max(0, Math.min(nx - 1, i))] - layer[other + Math.max(0, Math.min(nx - 1, i + dx))]) ** 2;
  }
  return sum / (2 * patchRadius + 1) ** 2;
}

/**
 * Non-local means (Buades, Coll and Morel 2005), layer by layer: each cell moves towards those nearby whose patches in
 * the `guide` differ from its own by less than about `likeness`. The weights are symmetric and keep at least half of a
 * cell, so for a fixed guide this is the proximal map of a quadratic penalty.
 */
export function patchAgent(cells: Cells, guide: Float64Array, likeness: number): Agent {
  const [nx, ny] = cells;
  const [from, to, weights]: number[][] = [[], [], []];
  const totals = new Float64Array(guide.length).fill(1);
  for (let cell = 0; cell < guide.length; cell++) {
    const [x, y] = [cell % nx, Math.floor(cell / nx) % ny];
    const layer = guide.subarray(cell - x - nx * y);
    for (let dy = 0; dy <= Math.min(searchRadius, ny - 1 - y); dy++)
      for (let dx = dy ? -Math.min(searchRadius, x) : 1; dx <= Math.min(searchRadius, nx - 1 - x); dx++) {
        const weight = Math.exp(-patchDistance(layer, cells, x, y, dx, dy) / likeness ** 2);
        from.push(cell);
        to.push(cell + dx + nx * dy);
        weights.push(weight);
        totals[cell] += weight;
        totals[cell + dx + nx * dy] += weight;
      }
  }
  const shares = weights.map((weight, pair) => weight / (2 * Math.max(totals[from[pair]], totals[to[pair]])));
  return (map) => {
    const denoised = map.slice();
    for (let pair = 0; pair < shares.length; pair++) {
      const moved = shares[pair] * (map[to[pair]] - map[from[pair]]);
      denoised[from[pair]] += moved;
      denoised[to[pair]] -= moved;
    }
    return denoised;
  };
}
