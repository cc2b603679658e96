import { hash, unitOf } from "../../../math/sampling/hash.ts";
import { type Bin, type EnergyTail, wavenumberIn } from "./bins.ts";

/** What a realization's wave vectors are drawn from. Plain data. */
export interface WaveLaw {
  bins: Bin[];
  wavesPerBin: number;
  /** From `tabulateTail`. */
  logSizes: Float64Array;
  /** If not, the model is the separable exponential, and a vector's size is that of its largest component. */
  isRadial: boolean;
  /** As in `WaveBasis`. */
  toCycles: number[][];
}

/** The table is of ln k over the log-odds of the share above k, in which the power laws at both ends are straight. */
const odds = { reach: 24, nodesPerUnit: 32 };

export function tabulateTail(tail: EnergyTail): Float64Array {
  return Float64Array.from({ length: 2 * odds.reach * odds.nodesPerUnit + 1 }, (_, node) =>
    Math.log(tail.wavenumberAt(1 / (1 + Math.exp(odds.reach - node / odds.nodesPerUnit)))),
  );
}

export function tabulatedTail(logSizes: Float64Array): Pick<EnergyTail, "wavenumberAt"> {
  return {
    wavenumberAt(share): number {
      const unbounded = (Math.log(share / Math.max(0, 1 - share)) + odds.reach) * odds.nodesPerUnit;
      const position = Math.max(0, Math.min(logSizes.length - 2, unbounded));
      const node = Math.floor(position);
      return Math.exp(logSizes[node] + (position - node) * (logSizes[node + 1] - logSizes[node]));
    },
  };
}

/** The largest of so many independent Cauchy components, which are the separable exponential's. */
export function separableTail(dimensions: number): EnergyTail {
  return {
    shareAbove: (size) => -Math.expm1(dimensions * Math.log1p((-2 / Math.PI) * Math.atan(1 / size))),
    wavenumberAt: (share) => 1 / Math.tan((-Math.PI / 2) * Math.expm1(Math.log1p(-share) / dimensions)),
  };
}

type Direct = (vector: Float64Array, size: number, uniform: () => number) => void;

const onSphere: Direct = (vector, size, uniform) => {
  const angle = vector.length > 1 ? 2 * Math.PI * uniform() : 0;
  const height = vector.length > 2 ? 2 * uniform() - 1 : 0;
  const radius = size * Math.sqrt(1 - height * height);
  vector[0] = radius * Math.cos(angle);
  if (vector.length > 1) vector[1] = radius * Math.sin(angle);
  if (vector.length > 2) vector[2] = size * height;
};

const onCube: Direct = (vector, size, uniform) => {
  for (let k = 0; k < vector.length; k++) vector[k] = Math.tan((2 * uniform() - 1) * Math.atan(size));
  vector[Math.floor(uniform() * vector.length)] = size;
};

/** Past so many cycles a cell, a double has too few digits left for the phase, which is as good as uniform. */
const mostCycles = 2 ** 20;

/**
 * Returns what writes one realization's `steps` for the kernels, at `[(axis * waves + wave) * lanes + lane]`. Waves are
 * numbered bin by bin, from the longest.
 */
export function stepWriter(
  law: WaveLaw,
  seed: number,
  steps: Uint32Array,
  lanes: number,
): (realization: number, lane: number) => void {
  const { bins, wavesPerBin, toCycles } = law;
  const [tail, direct] = [tabulatedTail(law.logSizes), law.isRadial ? onSphere : onCube];
  const [vector, perAxis] = [new Float64Array(toCycles.length), steps.length / 3];
  return (realization, lane) => {
    let drawn = 0;
    const uniform = (): number => unitOf(hash(seed, realization, drawn++));
    for (let wave = 0; wave < bins.length * wavesPerBin; wave++) {
      direct(vector, wavenumberIn(tail, bins[Math.floor(wave / wavesPerBin)], uniform()), uniform);
      for (let axis = 0; axis < 3; axis++) {
        let cycles = 0;
        for (let k = 0; k < vector.length; k++) cycles += vector[k] * toCycles[k][axis];
        // The array keeps the lowest 32 bits, which drops whole turns.
        steps[axis * perAxis + wave * lanes + lane] =
          Math.abs(cycles) < mostCycles ? Math.round(cycles * 2 ** 31) : hash(seed, realization, -1 - 3 * wave - axis);
      }
    }
  };
}
