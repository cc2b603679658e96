import { allCells, type Cells, cellCount, forEachCell, type Grid, mapAxes, spacing } from "../../../math/grid.ts";
import { type Covariance, lengthsOf } from "../../covariance/covariance.ts";
import { type Lattice, latticeOf } from "../../covariance/lattice.ts";
import { rangeAt } from "../../covariance/model.ts";
import { type SpectralDensity, spectralDensityOf } from "../../covariance/spectra.ts";
import { timesCounted, waveIndex } from "../spectrum.ts";
import { spectralWidths, type WaveBasis, waveBasisOf } from "./basis.ts";
import { nodesOf, type SpectralNode } from "./nodes.ts";

/** With more correlation than this left after one period, the lattice is too coarse to read the density at its waves. */
const coarseCorrelation = 0.02;

/** Keeps the nodes few. The error that it makes is measured with the rest. */
function withModestLengths(grid: Grid, covariance: Covariance): Covariance {
  const [least, most] = [1e-3 * Math.min(...spacing(grid)), 1e6 * Math.max(...grid.size)];
  const lengths = lengthsOf(covariance, grid.cells.length);
  return { ...covariance, length: mapAxes(lengths, (length) => Math.min(most, Math.max(least, length))) };
}

/** Energies by slot, [x][z][y]: all of it, and what a cut keeps. Along x the far slot follows half the period. */
function gather(
  density: SpectralDensity,
  basis: WaveBasis,
  [xs, ys, zs]: SpectralNode[][],
  size: Cells,
): { all: Float64Array; resolved: Float64Array } {
  const [width, height, depth = 1] = size;
  const [first, second = [0, 0, 0], third = [0, 0, 0]] = basis.toRadians;
  const [all, resolved] = [0, 1].map(() => new Float64Array((width / 2 + 2) * (depth + 1) * (height + 1)));
  for (const x of xs.filter(({ slot }) => slot <= width / 2 || slot === width)) {
    for (const z of zs) {
      const line = (Math.min(x.slot, width / 2 + 1) * (depth + 1) + z.slot) * (height + 1);
      const k1 = first[0] * x.frequency + first[2] * z.frequency;
      const k2 = second[0] * x.frequency + second[2] * z.frequency;
      const [k3, area, share] = [third[2] * z.frequency, basis.volume * x.width * z.width, x.resolved * z.resolved];
      for (const y of ys) {
        const energy = area * y.width * density(k1 + first[1] * y.frequency, k2 + second[1] * y.frequency, k3);
        all[line + y.slot] += energy;
        resolved[line + y.slot] += energy * share * y.resolved;
      }
    }
  }
  return { all, resolved };
}

/** Each wave's own slot, and its share of the slots that stand for all waves along some axis. */
function spread(slots: Float64Array, size: Cells): { own: Float64Array; far: Float64Array } {
  const [width, height, depth = 1] = size;
  const [own, far] = [0, 1].map(() => new Float64Array((width / 2 + 1) * height * depth));
  const at = (x: number, y: number, z: number): number => slots[(x * (depth + 1) + z) * (height + 1) + y];
  const withY = (x: number, y: number, z: number): number => at(x, y, z) + at(x, height, z) / height;
  for (let x = 0, wave = 0, farX = width / 2 + 1; x < farX; x++) {
    for (let z = 0; z < depth; z++) {
      for (let y = 0; y < height; y++, wave++) {
        own[wave] = at(x, y, z);
        const alongX = (withY(farX, y, z) + withY(farX, y, depth) / depth) / width;
        far[wave] = at(x, height, z) / height + withY(x, y, depth) / depth + alongX;
      }
    }
  }
  return { own, far };
}

export function totalOf(weights: Float64Array, size: Cells): number {
  return weights.reduce((sum, weight, wave) => sum + timesCounted(size, wave) * weight, 0);
}

/** Readings of the density add up to ρ summed over the periodic images of a point (Poisson's formula), not to 1. */
function expectedTotal({ kernel }: Lattice, size: Cells, isRead: boolean[]): number {
  let sum = 0;
  forEachCell(allCells(mapAxes(size, (_, axis) => (isRead[axis] ? 5 : 1))), (image) => {
    const [i, j, k] = image.map((index, axis) => (isRead[axis] ? (index - 2) * size[axis] : 0));
    sum += kernel.at(i, j, k);
  });
  return sum;
}

/**
 * The share of `variance` of each wave of a lattice, at `waveIndex`. Without a `cut` they add up to 1. With one, waves
 * are left out if along some axis they are shorter than that length, or than two cells.
 */
export function weightsOf(grid: Grid, given: Covariance, size: Cells, cut?: number): Float64Array {
  const covariance = withModestLengths(grid, given);
  const [basis, lattice] = [waveBasisOf(grid, covariance), latticeOf(grid, covariance)];
  const range = rangeAt(lattice.correlation, coarseCorrelation);
  const isRead = size.map((period, axis) => grid.cells[axis] > 1 && period >= range * lattice.cellsPerLength[axis]);
  const nodes = [0, 1, 2].map((axis) =>
    basis.axes.includes(axis)
      ? nodesOf(size[axis], spectralWidths(basis, axis), !isRead[axis], Math.max(2, (cut ?? 0) / spacing(grid)[axis]))
      : [{ frequency: 0, width: 1, slot: 0, resolved: 1 }],
  );
  const { all, resolved } = gather(spectralDensityOf(covariance, basis.axes.length), basis, nodes, size);
  const { own, far } = spread(all, size);
  const [ownTotal, farTotal] = [totalOf(own, size), totalOf(far, size)];
  // The far nodes are few and stop short, so they give the tail's shape, and what the others leave gives its size.
  const tail = Math.min(2 * farTotal, Math.max(0, expectedTotal(lattice, size, isRead) - ownTotal));
  const weights =
    cut === undefined
      ? own.map((weight, wave) => weight + (tail && (tail * far[wave]) / farTotal))
      : spread(resolved, size).own;
  return weights.map((weight) => weight / (ownTotal + tail));
}

/**
 * Where kx is 0 or Nyquist, the half spectrum lists a wave twice, at k and at −k. Two fixed amplitudes would interfere,
 * so one of the pair takes the energy of both.
 */
export function mergeOpposites(eigenvalues: Float64Array, size: Cells): void {
  const [width, height] = size;
  for (const kx of [0, width / 2]) {
    for (let entry = 0; entry < cellCount({ cells: size }) / width; entry++) {
      const [ky, kz] = [entry % height, Math.floor(entry / height)];
      const [wave, opposite] = [waveIndex(size, kx, ky, kz), waveIndex(size, kx, -ky, -kz)];
      if (opposite <= wave) continue;
      eigenvalues[wave] += eigenvalues[opposite];
      eigenvalues[opposite] = 0;
    }
  }
}
