// The Fourier-wavelet field on a line (Elliott and Majda 1994; Kramer, Kurbanmuradov and Sabelfeld 2005).

import { quickNormalQuantile } from "../../../math/normal.ts";
import { branchSeed, hash, unitOf } from "../../../math/sampling/hash.ts";
import { lowPass, meyerWindow } from "./meyer.ts";

interface LineOptions {
  /** E(k) for k > 0 in cycles, such that the covariance is 2∫E(k)·cos(2πkρ) dk. */
  spectrum(k: number): number;
  /** ℓ. The octaves hold all of the energy from k = ⅔/ℓ to ⅓·2^octaves/ℓ, and none below ⅓/ℓ. */
  largestScale: number;
  octaves: number;
  /** How many wavelets of each octave count on either side of a point. */
  reach?: number;
  /** Fades the kernels out. Cut off, they leave small steps in the field, which a deep zoom finds. */
  tapered?: boolean;
}

/** What all fields of one spectrum share. */
export interface LineKernels {
  largestScale: number;
  reach: number;
  /** For each octave, its kernel from s = −reach to reach + 1. */
  tables: Float64Array[];
}

const stepsPerUnit = 128;
const nodesPerCycle = 192;

/** f(s) = 2∫ amplitude(k)·w(k)·sin(πk(1 − 2s)) dk, by the midpoint rule. It is odd about s = ½. */
function kernelTable(amplitude: (k: number) => number, reach: number, tapered: boolean): Float64Array {
  const middle = (reach + 0.5) * stepsPerUnit;
  const table = new Float64Array(2 * middle + 2);
  for (let node = nodesPerCycle / 3; node < (4 * nodesPerCycle) / 3; node++) {
    const k = (node + 0.5) / nodesPerCycle;
    const turn = (2 * Math.PI * k) / stepsPerUnit;
    const twiceCosine = 2 * Math.cos(turn);
    let before = 0;
    let sine = (2 * amplitude(k) * meyerWindow(k) * Math.sin(turn)) / nodesPerCycle;
    for (let step = 1; step <= middle; step++) {
      table[middle - step] += sine;
      const next = twiceCosine * sine - before;
      before = sine;
      sine = next;
    }
  }
  for (let step = 1; step <= middle; step++) {
    if (tapered) table[middle - step] *= lowPass(((2 / 3) * step) / middle) ** 2;
    table[middle + step] = -table[middle - step];
  }
  return table;
}

export function lineKernels({
  spectrum,
  largestScale,
  octaves,
  reach = 10,
  tapered = false,
}: LineOptions): LineKernels {
  const tables = Array.from({ length: octaves }, (_, octave) => {
    const rate = 2 ** octave / largestScale;
    return kernelTable((k) => Math.sqrt(rate * spectrum(rate * k)), reach, tapered);
  });
  return { largestScale, reach, tables };
}

/** An octave's kernel, for s from −reach to reach + 1. */
export function kernelAt({ tables, reach }: LineKernels, octave: number, s: number): number {
  const [table, position] = [tables[octave], (s + reach) * stepsPerUnit];
  const left = position | 0;
  return table[left] + (position - left) * (table[left + 1] - table[left]);
}

/** The standard normal weight of a wavelet, whose index is any safe integer. */
export function coefficientOf(octaveSeed: number, index: number): number {
  return quickNormalQuantile(unitOf(hash(octaveSeed, index | 0, Math.floor(index / 2 ** 32))));
}

/** Adds up a function of what each wavelet is at two points. */
function sumOverWavelets(kernels: LineKernels, x: number, y: number, of: (atX: number, atY: number) => number): number {
  const { largestScale, reach, tables } = kernels;
  let sum = 0;
  for (const octave of tables.keys()) {
    const places = [x, y].map((position) => (position / largestScale) * 2 ** octave);
    const near = places.flatMap((place) =>
      Array.from({ length: 2 * reach + 1 }, (_, j) => Math.floor(place) - reach + j),
    );
    for (const index of new Set(near)) {
      const [atX, atY] = places.map((place) =>
        Math.abs(Math.floor(place) - index) <= reach ? kernelAt(kernels, octave, place - index) : 0,
      );
      sum += of(atX, atY);
    }
  }
  return sum;
}

/** Of the field as it is drawn, without sampling. */
export function lineCovariance(kernels: LineKernels, x: number, y: number): number {
  return sumOverWavelets(kernels, x, y, (atX, atY) => atX * atY);
}

/** The mean square of u(x) − u(y), likewise. */
export function lineStructure(kernels: LineKernels, x: number, y: number): number {
  return sumOverWavelets(kernels, x, y, (atX, atY) => (atX - atY) ** 2);
}

/** One realization. It keeps the coefficients that it last used, so it is quickest from one point to a near one. */
export function lineField(kernels: LineKernels, seed: number): (x: number) => number {
  const { largestScale, reach, tables } = kernels;
  const slots = 2 ** Math.ceil(Math.log2(2 * reach + 1));
  const seeds = tables.map((_, octave) => branchSeed(seed, octave));
  const indices = new Float64Array(slots * tables.length).fill(Number.NaN);
  const coefficients = new Float64Array(indices.length);
  return (x) => {
    let sum = 0;
    for (let octave = 0, place = x / largestScale; octave < tables.length; octave++, place *= 2) {
      for (let index = Math.floor(place) - reach, left = 2 * reach; left >= 0; index++, left--) {
        const slot = octave * slots + (index & (slots - 1));
        if (indices[slot] !== index) {
          indices[slot] = index;
          coefficients[slot] = coefficientOf(seeds[octave], index);
        }
        sum += coefficients[slot] * kernelAt(kernels, octave, place - index);
      }
    }
    return sum;
  };
}
