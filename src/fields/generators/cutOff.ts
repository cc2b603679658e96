import type { Cells } from "../../math/grid.ts";
import type { Kernel } from "../../math/realFft.ts";
import type { Lattice } from "../covariance/lattice.ts";
import { type Correlation, radial } from "../covariance/model.ts";

// An embedding is free at lags that no two cells have. Both kernels here equal ρ inside the grid, and use that freedom
// to avoid the crease at half the period, whose ripples make eigenvalues negative. Only the FFT can tell if they do.

/**
 * Beyond the grid's longest lag a radial ρ levels off to a constant ≥ 0: a cut-off embedding.
 * There is none if the torus leaves no room for that.
 */
export function cutOffKernel(lattice: Lattice, size: Cells): Kernel | undefined {
  const { cells, correlation, inCells, cellsPerLength } = lattice;
  const last = cells.map((count) => count - 1);
  const distance = inCells(radial((h) => h));
  const start = Math.max(distance(last[0], last[1], last[2]), distance(-last[0], last[1], last[2]));
  // Periodic images may overlap each other, as long as none reaches a lag inside the grid.
  const end = Math.min(...size.map((period, axis) => (period - last[axis]) / cellsPerLength[axis]));
  if (!(end > 1.05 * start)) return undefined;

  const tail = fadingTail(correlation, start, end);
  const level = correlation(start, 0) - tail(start);
  const excess = inCells(radial((h) => (h <= start ? correlation(h, 0) - level : tail(h))));
  const images = sumOfImages(excess, cells, size, (lag, period, longest) => Number(lag < period - longest));
  return { at: (i, j, k) => level + images(i, j, k), mirrored: lattice.kernel.mirrored };
}

/** Along each axis, ρ fades out between the grid's longest lag and the same lag of the next image. */
export function blendedKernel({ cells, kernel }: Lattice, size: Cells): Kernel {
  const faded: Window = (lag, period, longest) => fade(0.5 + (lag - period / 2) / Math.max(1, period - 2 * longest));
  return { at: sumOfImages(kernel.at, cells, size, faded), mirrored: kernel.mirrored };
}

const tailSteps = 4096;

/** The function that is 0 from `end` on, and whose slope is that of ρ, faded out from `start` to `end`. */
function fadingTail(correlation: Correlation, start: number, end: number): (h: number) => number {
  const step = (end - start) / tailSteps;
  const table = new Float64Array(tailSteps + 1);
  for (let k = tailSteps - 1, outer = correlation(end, 0); k >= 0; k--) {
    const inner = correlation(start + k * step, 0);
    table[k] = table[k + 1] + (inner - outer) * fade((k + 0.5) / tailSteps);
    outer = inner;
  }
  return (h) => {
    const position = (h - start) / step;
    if (position >= tailSteps) return 0;
    const k = position | 0;
    return table[k] + (position - k) * (table[k + 1] - table[k]);
  };
}

/** Falls from 1 at t = 0 to 0 at t = 1, with two continuous derivatives. */
function fade(t: number): number {
  if (t <= 0) return 1;
  return t < 1 ? 1 - t * t * t * (10 - t * (15 - 6 * t)) : 0;
}

/** A weight for the lags along one axis, up to its period, where it is 0. `longest` is the grid's longest lag. */
type Window = (lag: number, period: number, longest: number) => number;

/** Wraps a function, times a window along each axis, around the torus. */
function sumOfImages(at: Correlation, cells: Cells, size: Cells, window: Window): Correlation {
  const [width, height, depth = 1] = size;
  const [alongX, alongY, alongZ] = [width, height, depth].map((period, axis) => {
    const longest = (cells[axis] ?? 1) - 1;
    // Along an axis of one cell the images are all alike, so their weights only have to add up to 1.
    return Float64Array.from({ length: period + 1 }, (_, lag) =>
      longest > 0 ? window(lag, period, longest) : 1 - lag / period,
    );
  });
  const weighted = (i: number, j: number, k: number): number => {
    const weight = alongX[Math.abs(i)] * alongY[Math.abs(j)] * alongZ[k];
    return weight > 0 ? weight * at(i, j, k) : 0;
  };
  const inLayer = (i: number, j: number, k: number): number => {
    if (alongZ[k] === 0) return 0;
    const otherI = i > 0 ? i - width : i + width;
    const otherJ = j > 0 ? j - height : j + height;
    return weighted(i, j, k) + weighted(otherI, j, k) + weighted(i, otherJ, k) + weighted(otherI, otherJ, k);
  };
  return (i, j, k = 0) => inLayer(i, j, Math.abs(k)) + inLayer(i, j, depth - Math.abs(k));
}
