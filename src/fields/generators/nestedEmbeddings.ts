import { type Cells, cellCount, type Grid, mapAxes } from "../../math/grid.ts";
import type { Covariance } from "../covariance/covariance.ts";
import { embed } from "./embedding.ts";
import { type Embedding, leadingWaves, waveIndex } from "./spectrum.ts";

/** The spectrum of every second cell, along the axes whose factor is 2: waves that then look alike are added up. */
function aliased(fine: Embedding, factors: Cells): Embedding {
  const [fineWidth, fineHeight, fineDepth = 1] = fine.size;
  const size = mapAxes(fine.size, (period, axis) => period / factors[axis]);
  const [[width, height, depth = 1], merged] = [size, cellCount({ cells: factors })];
  const eigenvalues = new Float64Array((width / 2 + 1) * height * depth);
  for (let kx = 0; kx < fineWidth; kx++) {
    if (kx % width > width / 2) continue;
    const [storedKx, sign] = 2 * kx <= fineWidth ? [kx, 1] : [fineWidth - kx, -1];
    for (let kz = 0; kz < fineDepth; kz++) {
      for (let ky = 0; ky < fineHeight; ky++) {
        const stored = waveIndex(fine.size, storedKx, sign * ky, sign * kz);
        eigenvalues[waveIndex(size, kx % width, ky, kz)] += fine.eigenvalues[stored] / merged;
      }
    }
  }
  const shift = mapAxes(factors, (factor, axis) => ((fine.shift?.[axis] ?? 0) + (factor - 1) / 2) / factor);
  return { ...fine, size, eigenvalues, shift };
}

/** Embeddings on one torus, for grids that each halve the last. Noise is keyed by wavenumber, so they share it. */
export function nestedEmbeddings(grids: Grid[], covariance: Covariance): Embedding[] {
  const steps = grids
    .slice(1)
    .map(({ cells }, finer) => mapAxes(cells, (count, axis) => (count < grids[finer].cells[axis] ? 2 : 1)));
  const factors = mapAxes(grids[0].cells, (_, axis) => steps.reduce((product, step) => product * step[axis], 1));
  const finest = embed(grids[0], covariance, factors);
  const embeddings: Embedding[] = [{ ...finest, leadingWaves: leadingWaves(finest) }];
  for (const [finer, step] of steps.entries()) embeddings.push(aliased(embeddings[finer], step));
  return embeddings;
}
