import type { TileOptions } from "./tiles.ts";

/** How an axis is cut. Tile t starts at cell t × stride, and shares its last `overlap` cells with the next. */
export interface Cut {
  cells: number;
  count: number;
  stride: number;
  /** At most the stride, where there are more than two tiles. */
  overlap: number;
  blend: TileOptions["blend"];
}

/** √φ of the tile that takes over, at a share of the way across a band. */
const rises = { sine: (share: number) => Math.sin((Math.PI / 2) * share), linear: Math.sqrt };

export function cutOf(cells: number, stride: number, overlap: number, blend: Cut["blend"]): Cut {
  const count = Math.ceil((cells - overlap) / stride);
  return count > 1 ? { cells, count, stride, overlap, blend } : { cells, count: 1, stride: cells, overlap: 0, blend };
}

/** The cells of a whole tile. The grid may end before the last tile does. */
export function spanOf({ stride, overlap }: Cut): number {
  return stride + overlap;
}

/** √φ at the centres of a tile's cells. The squares of all tiles' weights add up to 1 in every cell. */
export function weightsOf(cut: Cut, tile: number): Float64Array {
  const { cells, count, stride, overlap, blend } = cut;
  const weights = new Float64Array(Math.min(spanOf(cut), cells - tile * stride)).fill(1);
  for (let k = 0; k < overlap; k++) {
    const weight = rises[blend]((k + 0.5) / overlap);
    if (tile > 0) weights[k] = weight;
    if (tile < count - 1) weights[spanOf(cut) - 1 - k] = weight;
  }
  return weights;
}

/** For each lag, the least Σ √(φ(x)·φ(x + lag)) over the tiles: the share of the correlation that survives. */
export function leastKept(cut: Cut, lags: number[]): number[] {
  const { cells, count, stride } = cut;
  if (count === 1) return lags.map(() => 1);
  // Beyond the second tile the pattern repeats.
  const tiles = Array.from({ length: Math.min(count, 3) }, (_, tile) => weightsOf(cut, tile));
  return lags.map((lag) => {
    const kept = new Float64Array(Math.min(cells - lag, count > 3 ? 3 * stride : cells));
    tiles.forEach((weights, tile) => {
      const start = tile * stride;
      for (let k = 0, end = Math.min(weights.length - lag, kept.length - start); k < end; k++)
        kept[start + k] += weights[k] * weights[k + lag];
    });
    let least = 1;
    for (let cell = 0; cell < kept.length; cell++) least = Math.min(least, kept[cell]);
    return least;
  });
}
