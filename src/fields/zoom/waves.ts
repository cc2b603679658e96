// A plane field by the randomization method (Kramer, Kurbanmuradov and Sabelfeld 2005).

import { hash, unitOf } from "../../math/sampling/hash.ts";
import { type Binning, binsOf, powerLawTail, wavenumberIn } from "../generators/randomization/bins.ts";
import type { Patch, Window, ZoomField } from "./options.ts";

const [bins, wavesPerOctave] = [45, 12];
/** The same for every way of binning, so that they compare at equal cost. */
const waveCount = bins * wavesPerOctave;

/** amplitude · cos 2π(k·x + phase), whose mean square is `variance`. */
interface Wave {
  kx: number;
  ky: number;
  amplitude: number;
  phase: number;
  variance: number;
}

/** The upper half of a double's digits, so that products of halves are exact (Dekker 1971). */
function upperHalf(value: number): number {
  const spread = (2 ** 27 + 1) * value;
  return spread - (spread - value);
}

/** k·x less whole cycles. The product has up to 14 digits before the point, so its rounding error is recovered. */
export function reducedPhase(k: number, x: number): number {
  const product = k * x;
  const highK = upperHalf(k);
  const highX = upperHalf(x);
  const error = highK * highX - product + highK * (x - highX) + (k - highK) * highX + (k - highK) * (x - highX);
  return product - Math.round(product) + (error - Math.round(error));
}

function phaseAt({ kx, ky, phase }: Wave, x: number, y: number): number {
  return 2 * Math.PI * (reducedPhase(kx, x) + reducedPhase(ky, y) + phase);
}

function sumOn({ centre, width, cells: [nx, ny] }: Window, waves: Wave[]): Float64Array {
  const [values, cosines, sines] = [nx * ny, nx, nx].map((length) => new Float64Array(length));
  const turn = (2 * Math.PI * width) / nx;
  // Waves far longer than the view are a plane in it, to a millionth of their rise across it.
  const plane = [0, 0, 0];
  for (const wave of waves) {
    const { kx, ky, amplitude } = wave;
    const middle = phaseAt(wave, ...centre);
    if (Math.hypot(kx * nx, ky * ny) * turn < 1e-6) {
      const slope = -amplitude * Math.sin(middle) * turn;
      for (const [term, value] of [amplitude * Math.cos(middle), slope * kx, slope * ky].entries())
        plane[term] += value;
      continue;
    }
    for (let i = 0; i < nx; i++) {
      cosines[i] = amplitude * Math.cos(middle + turn * kx * (i - (nx - 1) / 2));
      sines[i] = amplitude * Math.sin(middle + turn * kx * (i - (nx - 1) / 2));
    }
    for (let j = 0; j < ny; j++) {
      const cos = Math.cos(turn * ky * (j - (ny - 1) / 2));
      const sin = Math.sin(turn * ky * (j - (ny - 1) / 2));
      for (let i = 0, cell = j * nx; i < nx; i++, cell++) values[cell] += cosines[i] * cos - sines[i] * sin;
    }
  }
  for (let j = 0; j < ny; j++)
    for (let i = 0; i < nx; i++)
      values[j * nx + i] += plane[0] + plane[1] * (i - (nx - 1) / 2) + plane[2] * (j - (ny - 1) / 2);
  return values;
}

export function waveFields(exponent: number, binning: Binning["binning"]): (seed: number) => ZoomField {
  const tail = powerLawTail(exponent, 1);
  const strata = binsOf(tail, { binning, bins, firstEdge: 2, ratio: 2 });
  const perBin = waveCount / strata.length;
  return (seed) => {
    const waves = Array.from({ length: waveCount }, (_, index): Wave => {
      const [size, heading, radius, phase] = [0, 1, 2, 3].map((part) => unitOf(hash(seed, index, part)));
      const bin = strata[Math.floor(index / perBin)];
      // Each of a bin's waves has a sector of its own.
      const [k, angle] = [wavenumberIn(tail, bin, size), (Math.PI * (index + heading)) / perBin];
      const variance = bin.energy / perBin;
      const amplitude = Math.sqrt(-2 * variance * Math.log(radius));
      return { kx: k * Math.cos(angle), ky: k * Math.sin(angle), amplitude, phase, variance };
    });
    return {
      at: (x, y) => waves.reduce((sum, wave) => sum + wave.amplitude * Math.cos(phaseAt(wave, x, y)), 0),
      within(window): Patch {
        const isResolved = ({ kx, ky }: Wave): boolean => 2 * Math.hypot(kx, ky) * window.width <= window.cells[0];
        const leftOut = waves.reduce((sum, wave) => sum + (isResolved(wave) ? 0 : wave.variance), 0);
        return { values: sumOn(window, waves.filter(isResolved)), leftOut };
      },
    };
  };
}
