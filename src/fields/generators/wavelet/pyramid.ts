// A periodic field as octaves of Meyer wavelets, each on a lattice half as fine as the last, over a few long waves.

import { type Cells, cellCount } from "../../../math/grid.ts";
import { type Embedding, leadingWaves, type Wave } from "../spectrum.ts";
import { kernelOf, type Taps } from "./kernel.ts";
import { lowPass } from "./meyer.ts";
import { refinementGain } from "./refinement.ts";
import { type Even, evenOf, forEachWithin, halfOf, modulo } from "./torus.ts";

export interface Octave extends Taps {
  /** Keys its noise. */
  number: number;
  /** Of its lattice. */
  periods: Cells;
}

export interface Pyramid {
  /** From the finest, whose lattice is the cells'. */
  octaves: Octave[];
  /** What is longer than the coarsest octave. */
  base: { periods: Cells; waves: (Wave & { amplitude: number })[] };
}

export interface Synthesis {
  pyramid: Pyramid;
  /** Of the field as it is drawn, averaged over where it is seen from. */
  spectrum: Even;
  /** A bound on how far the covariance strays from that average, since interpolation leaves faint images of waves. */
  ripple: number;
}

interface Layout {
  /** The periods of each coarser lattice. */
  coarser: Cells[];
  firstOctave: number;
  /** How many axes have several cells. */
  axes: number;
  /** Those of a finer grid, so that both give each random number to the same wave. */
  waves?: Wave[];
}

/** A product of one factor for each halved axis, which depends on the cycles a fine step. */
function alongHalved(fine: Cells, coarse: Cells, factor: (cycles: number) => number): Even {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const period = fine[axis] ?? 1;
    return Float64Array.from({ length: period / 2 + 1 }, (_, n) => (coarse[axis] < period ? factor(n / period) : 1));
  });
  return (i, j, k = 0) => x[Math.abs(i)] * y[Math.abs(j)] * z[Math.abs(k)];
}

function baseOf(embedding: Embedding, waves = leadingWaves(embedding)): Synthesis {
  const { size, eigenvalues } = embedding;
  const [wanted, points] = [evenOf(eigenvalues, size), cellCount({ cells: size })];
  const key = (i: number, j: number, k = 0): string => `${[i, j, k].map((n, axis) => modulo(n, size[axis] ?? 1))}`;
  const drawn = new Map<string, number>();
  const weighted = waves.map(({ kx, ky, kz, part }) => {
    const energy = (kx % (size[0] / 2) === 0 ? 1 : 2) * wanted(kx, ky, kz);
    const share = energy / (kx || ky || kz ? 4 : 2);
    for (const at of [key(kx, ky, kz), key(-kx, -ky, -kz)]) drawn.set(at, (drawn.get(at) ?? 0) + share);
    return { kx, ky, kz, part, amplitude: Math.sqrt(energy / points) };
  });
  const pyramid = { octaves: [], base: { periods: size, waves: weighted } };
  return {
    pyramid,
    spectrum: evenOf(
      halfOf((i, j, k) => drawn.get(key(i, j, k)) ?? 0, size),
      size,
    ),
    ripple: 0,
  };
}

/** The variance in products of a coarse wave's different images on the fine lattice. */
function rippleOf(spectrum: Even, fine: Cells, coarse: Cells): number {
  const images = (cycles: number): number[] => [cycles, 0.5 - cycles].map((each) => Math.abs(refinementGain(each)));
  const all = alongHalved(fine, coarse, (cycles) => images(cycles).reduce((main, image) => (main + image) ** 2));
  const alike = alongHalved(fine, coarse, (cycles) => Math.hypot(...images(cycles)) ** 2);
  let sum = 0;
  forEachWithin(coarse, coarse, (i, j, k) => {
    sum += spectrum(i, j, k) * (all(i, j, k) - alike(i, j, k));
  });
  return sum / cellCount({ cells: coarse });
}

/** Splits off the finest octave, which takes all that the cells' centres see above the next, and so on down. */
export function synthesise(embedding: Embedding, layout: Layout): Synthesis {
  const [{ size }, [coarse, ...coarser]] = [embedding, layout.coarser];
  if (!coarse) return baseOf(embedding, layout.waves);
  const wanted = evenOf(embedding.eigenvalues, size);
  const merged = cellCount({ cells: size }) / cellCount({ cells: coarse });
  // The window closes at the coarse lattice's shortest wave, so that each octave is stationary by itself.
  const passed = alongHalved(size, coarse, (cycles) => lowPass((8 * cycles) / 3) ** 2);
  const eigenvalues = halfOf((i, j, k) => (wanted(i, j, k) * passed(i, j, k)) / merged, coarse);
  const below = synthesise(
    { ...embedding, size: coarse, eigenvalues },
    { ...layout, coarser, firstOctave: layout.firstOctave + 1 },
  );
  const own = kernelOf((i, j, k) => wanted(i, j, k) * (1 - passed(i, j, k)), size, layout.axes);

  const gain = alongHalved(size, coarse, (cycles) => 2 * refinementGain(cycles) ** 2);
  const [width, height, depth = 1] = coarse;
  const folded = (n: number, period: number): number => n - period * Math.round(n / period);
  const spectrum: Even = (i, j, k = 0) =>
    own.spectrum(i, j, k) + gain(i, j, k) * below.spectrum(folded(i, width), folded(j, height), folded(k, depth));
  const octave = { ...own.taps, number: layout.firstOctave, periods: size };
  return {
    pyramid: { ...below.pyramid, octaves: [octave, ...below.pyramid.octaves] },
    spectrum: evenOf(halfOf(spectrum, size), size),
    ripple: below.ripple + rippleOf(below.spectrum, size, coarse),
  };
}
