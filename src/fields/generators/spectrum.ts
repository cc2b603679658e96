import type { Cells, Point } from "../../math/grid.ts";
import { mostSobolDimensions } from "../../math/sampling/inputs.ts";

/** The real (0) or imaginary (1) part of the noise at a wavenumber; ky and kz are signed. */
export interface Wave {
  kx: number;
  ky: number;
  kz: number;
  part: number;
}

/** Of a wave's amplitude. Its phase is uniform, so Rayleigh's law makes it Gaussian. */
export type AmplitudeLaw = "rayleigh" | "fixed" | "normal";

/** The grid's covariance matrix as a corner of a periodic one, which the FFT diagonalises. */
export interface Embedding {
  /** Even, of the form 2^a·3^b, and at least the cell counts; but 1 along z for a single layer. */
  size: Cells;
  /** The unnormalised DFT of the periodic covariance, at `waveIndex`, for kx up to size[0]/2. Never negative. */
  eigenvalues: Float64Array;
  /** The negative eigenvalues that were set to 0, over the trace. It bounds the error of C at any lag, over C(0). */
  clippedShare: number;
  /** Those of a finer grid, so that both give each input to the same wave. */
  leadingWaves?: Wave[];
  /** In cells: the field is moved by this, so that its cells' centres lie where they do in that finer grid's field. */
  shift?: Point;
  /** Rayleigh's if left out. */
  law?: AmplitudeLaw;
}

export const acceptedClippedShare = 1e-6;

/** Where a wave is in a spectrum: [kx][kz][ky]. Its ky and kz may be negative. */
export function waveIndex(size: Cells, kx: number, ky: number, kz: number): number {
  const depth = size[2] ?? 1;
  return (kx * depth + ((kz + depth) % depth)) * size[1] + ((ky + size[1]) % size[1]);
}

/** Every kx but the first and the last stands for its mirror image too. */
export function timesCounted(size: Cells, index: number): number {
  const perKx = size[1] * (size[2] ?? 1);
  return index < perKx || index >= (size[0] / 2) * perKx ? 1 : 2;
}

/** The signed wavenumbers of a period, from −reach up to but not including reach. */
export function wavenumbers(period: number, reach = period): number[] {
  const [below, above] = [Math.floor, Math.ceil].map((round) => Math.min(round(period / 2), Math.floor(reach)));
  return Array.from({ length: below + above }, (_, k) => k - below);
}

/** The waves of most variance, which are the inputs that an estimator may choose. */
export function leadingWaves({ size, eigenvalues }: Embedding): Wave[] {
  const [width, height, depth = 1] = size;
  const waves: (Wave & { variance: number })[] = [];
  // About as many waves as the product of its wavenumbers are longer than a wave along every axis.
  for (let kx = 0; kx <= Math.min(width / 2, mostSobolDimensions); kx++) {
    const reach = (4 * mostSobolDimensions) / (kx + 1);
    for (const ky of wavenumbers(height, reach)) {
      for (const kz of wavenumbers(depth, reach / (Math.abs(ky) || 1))) {
        const variance = eigenvalues[waveIndex(size, kx, ky, kz)];
        for (let part = 0; part < (kx || ky || kz ? 2 : 1); part++) waves.push({ kx, ky, kz, part, variance });
      }
    }
  }
  return waves.sort((first, second) => second.variance - first.variance).slice(0, mostSobolDimensions);
}
