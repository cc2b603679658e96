// Isotropic vector fields as sums of plane waves (Kramer, Kurbanmuradov and Sabelfeld 2005, appendices A and B).

import { percent } from "../../definition/shares.ts";
import { quickNormalQuantile } from "../../math/normal.ts";
import { branchSeed, hash, unitOf } from "../../math/sampling/hash.ts";
import { binsOf, wavenumberIn } from "../generators/randomization/bins.ts";
import { lineCovariance, lineField, lineKernels } from "../generators/wavelet/line.ts";
import { combination, dot, evenFrames, frameOf, polarisationsOf, type Vector } from "./directions.ts";
import type { VectorLaw } from "./law.ts";
import type { Kind, VectorOptions } from "./options.ts";

export type VectorField = (point: Vector) => Vector;

interface VectorGenerator {
  /** Leaving out the waves shorter than `shortestWave` changes none of the others. */
  draw(seed: number, shortestWave?: number): VectorField;
  /** The share of the variance that it lacks. */
  loss: number;
  warnings: string[];
}

/** The bins and octaves resolve all but this share of the variance at either end of the spectrum. */
const unresolved = 1e-3;
const [binCount, wavesPerBin] = [16, 32];
const mostOctaves = 40;
const directionsPerPlane = 32;
const lossWorthNoWarning = 0.01;

function uniforms(seed: number): () => number {
  let drawn = 0;
  return () => unitOf(hash(seed, 0, drawn++));
}

/** cosine · cos k·x + sine · sin k·x. */
interface Wave {
  wavevector: Vector;
  cosine: Vector;
  sine: Vector;
}

/** Draws the waves of a realization. The first bin starts at 0 and the last has no end, so no variance is lost. */
export function randomWaves(law: VectorLaw, kind: Kind): (seed: number) => Wave[] {
  const { dimensions, variance } = law;
  const [firstEdge, lastEdge] = [law.wavenumberAt(0.95), law.wavenumberAt(unresolved)];
  const ratio = (lastEdge / firstEdge) ** (1 / (binCount - 2));
  const bins = binsOf(law, { binning: "geometric", bins: binCount, firstEdge, ratio });
  return (seed) => {
    const uniform = uniforms(seed);
    return bins.flatMap((bin) =>
      Array.from({ length: wavesPerBin }, () => {
        const frame = frameOf(dimensions, uniform(), uniform());
        const polarisations = polarisationsOf(kind, frame);
        const weight = Math.sqrt((dimensions * variance * bin.energy) / wavesPerBin / polarisations.length);
        const weights = (): number[] => polarisations.map(() => weight * quickNormalQuantile(uniform()));
        return {
          wavevector: combination([frame[0]], [wavenumberIn(law, bin, uniform())]),
          cosine: combination(polarisations, weights()),
          sine: combination(polarisations, weights()),
        };
      }),
    );
  };
}

function byRandomization(law: VectorLaw, kind: Kind): VectorGenerator {
  const wavesOf = randomWaves(law, kind);
  function draw(seed: number, shortestWave = 0): VectorField {
    const waves = wavesOf(seed).filter(({ wavevector }) => Math.hypot(...wavevector) * shortestWave <= 2 * Math.PI);
    return (point) => {
      const sum: Vector = [0, 0, 0];
      for (const { wavevector, cosine, sine } of waves) {
        const phase = dot(wavevector, point);
        const cos = Math.cos(phase);
        const sin = Math.sin(phase);
        for (let axis = 0; axis < 3; axis++) sum[axis] += cosine[axis] * cos + sine[axis] * sin;
      }
      return sum;
    };
  }
  return { draw, loss: 0, warnings: [] };
}

function byWavelets(law: VectorLaw, kind: Kind): VectorGenerator {
  const { dimensions, variance } = law;
  const [lowest, highest] = [1 - unresolved, unresolved].map((share) => law.wavenumberAt(share) / (2 * Math.PI));
  const largestScale = 2 / 3 / lowest;
  const octaves = Math.min(mostOctaves, Math.ceil(Math.log2(3 * largestScale * highest)));
  const kernels = lineKernels({
    spectrum: (cycles) => Math.PI * law.energy(2 * Math.PI * cycles),
    largestScale,
    octaves,
  });
  const places = Array.from({ length: 64 }, (_, place) => largestScale * unitOf(hash(0, 0, place)));
  const loss = 1 - places.reduce((sum, x) => sum + lineCovariance(kernels, x, x), 0) / places.length;

  function draw(seed: number, shortestWave = 0): VectorField {
    // An octave's waves are between ¾ and 3 times its scale.
    const tables = kernels.tables.filter((_, octave) => (0.75 * largestScale) / 2 ** octave >= shortestWave);
    const lines = evenFrames(dimensions, directionsPerPlane * (dimensions - 1), uniforms(seed))
      .flatMap((frame) => polarisationsOf(kind, frame).map((polarisation) => [frame[0], polarisation]))
      .map(([direction, polarisation], index) => {
        const line = lineField({ ...kernels, tables }, branchSeed(seed, index));
        // Wavelets lie on a lattice. A random shift makes the field the same everywhere, and not just nearly.
        return { direction, polarisation, line, shift: largestScale * unitOf(hash(seed, 1, index)) };
      });
    const weight = Math.sqrt((dimensions * variance) / lines.length);
    return (point) => {
      const sum: Vector = [0, 0, 0];
      for (const { direction, polarisation, line, shift } of lines) {
        const value = weight * line(shift + dot(direction, point));
        for (let axis = 0; axis < 3; axis++) sum[axis] += value * polarisation[axis];
      }
      return sum;
    };
  }
  const warning = `The wavelets lose ${percent(loss)} of the variance of this spectrum. Randomization loses none.`;
  return { draw, loss, warnings: loss > lossWorthNoWarning ? [warning] : [] };
}

export function vectorGenerator(
  law: VectorLaw,
  { kind, method }: Pick<VectorOptions, "kind" | "method">,
): VectorGenerator {
  return method === "wavelet" ? byWavelets(law, kind) : byRandomization(law, kind);
}
