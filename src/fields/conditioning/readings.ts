import type { CellCovariances } from "./lags.ts";
import { chooseStencil } from "./stencil.ts";

/** How a drawn map predicts the field at a borehole, which is seldom at a cell's centre. */
export interface Reading {
  cells: number[];
  weights: number[];
}

export interface Accuracy {
  /** The covariance that a reading's error may keep with a cell; less where the error itself is small. */
  tolerance: number;
  /** In a plane, every cell this near is a candidate. */
  reach: number;
  mostCells: number;
  /** The variance below which the generator's maps cannot be trusted. */
  noise: number;
}

/**
 * Near cells screen off the far ones, so a few dozen give the covariance with all the rest, which `withCell` returns.
 * The stencil is chosen among correlations, since the variance may differ from place to place.
 */
export function readingAt(
  candidates: number[],
  lags: CellCovariances,
  withCell: (cell: number) => number,
  ownVariance: number,
  { tolerance, mostCells, noise }: Accuracy,
): Reading {
  const keys = candidates.map((cell) => lags.keyOf(cell));
  const inverseRoot = (variance: number): number => (variance > 0 ? 1 / Math.sqrt(variance) : 0);
  const [scales, ownScale] = [keys.map((key) => inverseRoot(lags.betweenKeys(key, key))), inverseRoot(ownVariance)];
  const { chosen, weights } = chooseStencil(
    Float64Array.from(candidates, (cell, k) => withCell(cell) * scales[k] * ownScale),
    (a, b) => lags.betweenKeys(keys[a], keys[b]) * scales[a] * scales[b],
    { most: mostCells, noise, tolerance: (variance) => tolerance * Math.min(1, 20 * variance + 5e-4) + 10 * noise },
  );
  return {
    cells: chosen.map((index) => candidates[index]),
    weights: weights.map((weight, k) => (weight * scales[chosen[k]]) / ownScale),
  };
}

export function read({ cells, weights }: Reading, map: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < cells.length; k++) sum += weights[k] * map[cells[k]];
  return sum;
}
