// How far a sum of waves is from its model. The two measures of sampling are those of Paludo, Bouvier and Cottereau (2019).
import { type Cells, cellCount, type Grid, spacing } from "../../../math/grid.ts";
import { normalQuantile } from "../../../math/normal.ts";
import { circulantSpectrum } from "../../../math/realFft.ts";
import type { Covariance } from "../../covariance/covariance.ts";
import { latticeOf } from "../../covariance/lattice.ts";
import { type AmplitudeLaw, type Embedding, timesCounted, waveIndex, wavenumbers } from "../spectrum.ts";

type Waves = Pick<Embedding, "size" | "eigenvalues">;
type OfLag = (i: number, j: number, k: number) => number;

/** The variance of a wave's squared amplitude, over its mean squared. */
const energyScatter: Record<AmplitudeLaw, number> = { fixed: 0, rayleigh: 1, normal: 2 };

const deviationsAtConfidence = normalQuantile((1 + 0.95) / 2);

/** Reads a half spectrum at any wavenumber, or its transform at any lag. */
function reader(values: Float64Array, size: Cells): OfLag {
  return (i, j, k) => values[2 * i <= size[0] ? waveIndex(size, i, j, k) : waveIndex(size, size[0] - i, -j, -k)];
}

/** The ensemble covariance at a lag in cells, with i ≥ 0. */
function impliedCovariance({ size, eigenvalues }: Waves): OfLag {
  const [at, points] = [reader(eigenvalues, size), cellCount({ cells: size })];
  const even = (i: number, j: number, k = 0): number => {
    const kx = (i + size[0]) % size[0];
    return (at(kx, j, k) + at((size[0] - kx) % size[0], -j, -k)) / (2 * points);
  };
  return reader(circulantSpectrum({ at: even, mirrored: false }, size), size);
}

function gapOf(waves: Waves, grid: Grid, covariance: Covariance): OfLag {
  const [implied, { kernel }, { variance, nugget }] = [
    impliedCovariance(waves),
    latticeOf(grid, covariance),
    covariance,
  ];
  return (i, j, k) =>
    (implied(i, j, k) - variance * kernel.at(i, j, k) - (i || j || k ? 0 : nugget)) / (variance + nugget);
}

function largestGap(gap: OfLag, [nx, ny, nz = 1]: Cells): number {
  let largest = 0;
  for (let i = 0; i < nx; i++) {
    for (let k = 0; k < nz; k++) {
      for (let j = 1 - ny; j < ny; j++) largest = Math.max(largest, Math.abs(gap(i, j, k)));
    }
  }
  return largest;
}

function normOverPeriod(gap: OfLag, grid: Grid, size: Cells): number {
  const [is, js, ks] = [0, 1, 2].map((axis) => (grid.cells[axis] > 1 ? wavenumbers(size[axis]) : [0]));
  const volume = spacing(grid).reduce((product, width, axis) => product * (grid.cells[axis] > 1 ? width : 1), 1);
  let sum = 0;
  for (const i of is) for (const k of ks) for (const j of js) sum += (i < 0 ? gap(-i, -j, -k) : gap(i, j, k)) ** 2;
  return Math.sqrt(volume * sum);
}

/** The largest error of the correlation between two cells; and ε_h, its L² norm over one period of lags. */
export function covarianceErrors(
  waves: Waves,
  grid: Grid,
  covariance: Covariance,
): { covarianceError: number; discretizationError: number } {
  const gap = gapOf(waves, grid, covariance);
  return { covarianceError: largestGap(gap, grid.cells), discretizationError: normOverPeriod(gap, grid, waves.size) };
}

/**
 * ε_ω of a lattice: with 95% confidence, one realization's autocovariance over a period is so near the ensemble's.
 * It scatters most at lag zero. A wave that is its own opposite, as the constant one, scatters by its phase too.
 */
export function latticeErgodicError({ size, eigenvalues }: Waves, law: AmplitudeLaw): number {
  const [[, height, depth = 1], points] = [size, cellCount({ cells: size })];
  const variance = eigenvalues.reduce((sum, eigenvalue, wave) => {
    const [kx, kz, ky] = [Math.floor(wave / height / depth), Math.floor(wave / height) % depth, wave % height];
    if (timesCounted(size, wave) === 2) return sum + energyScatter[law] * (2 * eigenvalue) ** 2;
    const opposite = waveIndex(size, kx, -ky, -kz);
    if (opposite === wave) return sum + (1.5 * energyScatter[law] + 0.5) * eigenvalue ** 2;
    return sum + eigenvalue * (energyScatter[law] * eigenvalue + eigenvalues[opposite]);
  }, 0);
  return (deviationsAtConfidence * Math.sqrt(variance)) / points;
}

/**
 * ε_ω of waves with random wavenumbers, over all of space, at lags where the correlation has died out. There a wave
 * adds its energy times the cosine of a uniform angle. `energies` are the bins' shares of the variance.
 */
export function randomErgodicError(energies: number[], wavesPerBin: number, law: AmplitudeLaw): number {
  return deviationsAtConfidence * Math.hypot(...energies) * Math.sqrt((1 + energyScatter[law]) / (2 * wavesPerBin));
}
