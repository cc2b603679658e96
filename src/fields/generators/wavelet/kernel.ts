import { type Cells, cellCount } from "../../../math/grid.ts";
import { type Even, forEachWithin, transformed } from "./torus.ts";

/** The share of an octave's variance that its kernel's tails may take with them; and one of the field's that is nothing. */
const [tailShare, negligibleVariance] = [1e-3, 1e-7];
/** By the number of axes with several cells. They bound the work and the memory for each cell. */
const mostTaps = [1024, 1024, 1536, 2048];
const farthest = [512, 512, 64, 16];

/** An octave's wavelet: its largest values, and the three offsets of each. */
export interface Taps {
  offsets: Int32Array;
  weights: Float64Array;
}

/** The inverse transform of the root of a band's spectrum, cut short and scaled back to the band's variance. */
export function kernelOf(band: Even, size: Cells, axes: number): { taps: Taps; spectrum: Even } {
  const points = cellCount({ cells: size });
  const whole = transformed((i, j, k) => Math.sqrt(band(i, j, k)) / points, size);
  const reach = size.map(() => farthest[axes]);
  let variance = 0;
  forEachWithin(size, size, (i, j, k) => {
    variance += whole(i, j, k) ** 2;
  });

  const near: number[] = [];
  forEachWithin(size, reach, (i, j, k) => near.push(whole(i, j, k) ** 2));
  let [left, least] = [variance, Infinity];
  for (const square of Float64Array.from(near).sort().reverse().subarray(0, mostTaps[axes])) {
    if (left <= Math.max(tailShare * variance, negligibleVariance)) break;
    // A hair less, so that mirror images stay together whatever their rounding.
    [left, least] = [left - square, square * (1 - 1e-6)];
  }

  const isKept = (i: number, j: number, k = 0): boolean =>
    Math.max(Math.abs(i), Math.abs(j), Math.abs(k)) <= farthest[axes] && whole(i, j, k) ** 2 > least;
  const [offsets, values]: number[][] = [[], []];
  forEachWithin(size, reach, (i, j, k) => {
    if (!isKept(i, j, k)) return;
    offsets.push(i, j, k);
    values.push(whole(i, j, k));
  });
  const scale = Math.sqrt(variance / values.reduce((sum, value) => sum + value * value, 0));
  const amplitude = transformed((i, j, k) => (isKept(i, j, k) ? scale * whole(i, j, k) : 0), size);
  return {
    taps: { offsets: Int32Array.from(offsets), weights: Float64Array.from(values, (value) => scale * value) },
    spectrum: (i, j, k) => amplitude(i, j, k) ** 2,
  };
}
