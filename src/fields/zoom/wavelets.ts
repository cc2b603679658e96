// A plane field as a sum of Fourier-wavelet fields along fixed directions (Elliott and Majda 1995).

import { branchSeed } from "../../math/sampling/hash.ts";
import { coefficientOf, kernelAt, type LineKernels, lineField, lineKernels } from "../generators/wavelet/line.ts";
import { lowPass } from "../generators/wavelet/meyer.ts";
import type { Patch, Window, ZoomField } from "./options.ts";

const directionCount = 48;
/** Enough for the narrowest view. Indices stay whole numbers up to 256 units from the origin. */
const allOctaves = 46;
/** An octave is tabulated across the view at so many points or more for each of its wavelets, and in all. */
const [stepsPerWavelet, fewestSteps] = [12, 256];

/** None runs along the cells' rows, columns or diagonals. */
export const directions = Array.from({ length: directionCount }, (_, index) => {
  const angle = (Math.PI * (index + 0.5)) / directionCount;
  return [Math.cos(angle), Math.sin(angle)];
});

/** Each direction carries an equal share of the variance. */
export function powerLawKernels(exponent: number): LineKernels {
  const spectrum = (k: number): number => (k < 1 ? 0 : ((exponent - 1) / 2 / directionCount) * k ** -exponent);
  return lineKernels({ spectrum, largestScale: 1, octaves: allOctaves, tapered: true });
}

/** Adds an octave at evenly spaced points within `radius` of the origin, whose whole index is split off first. */
function addOctave(
  line: Float64Array,
  kernels: LineKernels,
  octave: number,
  seed: number,
  origin: number,
  radius: number,
): void {
  const [{ reach }, rate] = [kernels, 2 ** octave];
  const whole = Math.floor(origin * rate);
  const [start, step] = [origin * rate - whole - radius * rate, (2 * radius * rate) / (line.length - 1)];
  const octaveSeed = branchSeed(seed, octave);
  for (let index = Math.floor(start) - reach; index <= start + 2 * radius * rate + reach; index++) {
    const coefficient = coefficientOf(octaveSeed, whole + index);
    const first = Math.max(0, Math.floor((index - reach - start) / step) + 1);
    const end = Math.min(line.length, Math.ceil((index + reach + 1 - start) / step));
    for (let point = first; point < end; point++)
      line[point] += coefficient * kernelAt(kernels, octave, start + point * step - index);
  }
}

function doubled(line: Float64Array): Float64Array {
  const finer = new Float64Array(2 * line.length - 1);
  for (let point = 0; point < finer.length; point++) finer[point] = (line[point >> 1] + line[(point + 1) >> 1]) / 2;
  return finer;
}

/** The variance of the octaves from this one on. */
function varianceFrom(octave: number, exponent: number): number {
  const [nodes, top] = [64, (2 / 3) * 2 ** octave];
  let sum = Math.max(1, top) ** (1 - exponent);
  for (let node = 0; node < nodes; node++) {
    const k = (top / 2) * (1 + (node + 0.5) / nodes);
    if (k > 1) sum += ((exponent - 1) * k ** -exponent * (1 - lowPass(k / 2 ** octave) ** 2) * top) / 2 / nodes;
  }
  return sum;
}

function sumOn(
  { centre, width, cells: [nx, ny] }: Window,
  kernels: LineKernels,
  octaves: number,
  seed: number,
): Float64Array {
  const [values, cell] = [new Float64Array(nx * ny), width / nx];
  for (const [direction, [cos, sin]] of directions.entries()) {
    const radius = (cell * (nx * Math.abs(cos) + ny * sin)) / 2;
    let line: Float64Array = new Float64Array(fewestSteps + 1);
    for (let octave = 0; octave < octaves; octave++) {
      while (line.length < stepsPerWavelet * 2 * radius * 2 ** octave) line = doubled(line);
      addOctave(line, kernels, octave, branchSeed(seed, direction), centre[0] * cos + centre[1] * sin, radius);
    }
    const middle = (line.length - 1) / 2;
    const [alongX, alongY] = [cos, sin].map((share) => (share * cell * middle) / radius);
    for (let j = 0; j < ny; j++) {
      const start = middle + (j - (ny - 1) / 2) * alongY - ((nx - 1) / 2) * alongX;
      for (let i = 0; i < nx; i++) {
        const place = start + i * alongX;
        const left = place | 0;
        values[j * nx + i] += line[left] + (place - left) * (line[left + 1] - line[left]);
      }
    }
  }
  return values;
}

export function waveletFields(exponent: number): (seed: number) => ZoomField {
  const kernels = powerLawKernels(exponent);
  return (seed) => {
    const lines = directions.map((_, direction) => lineField(kernels, branchSeed(seed, direction)));
    return {
      at: (x, y) => directions.reduce((sum, [cos, sin], direction) => sum + lines[direction](x * cos + y * sin), 0),
      within(window): Patch {
        // Octave m has waves of about 2^(−m)/0.7, and those shorter than two cells are left out.
        const resolved = Math.floor(Math.log2(window.cells[0] / window.width / 1.4)) + 1;
        const octaves = Math.max(0, Math.min(allOctaves, resolved));
        return { values: sumOn(window, kernels, octaves, seed), leftOut: varianceFrom(octaves, exponent) };
      },
    };
  };
}
