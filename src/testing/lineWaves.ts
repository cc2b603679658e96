import { type Bin, type EnergyTail, wavenumberIn } from "../fields/generators/randomization/bins.ts";
import { quickNormalQuantile } from "../math/normal.ts";
import { hash, unitOf } from "../math/sampling/hash.ts";

/** cosine · cos 2πkx + sine · sin 2πkx, with the wavenumber k in cycles. */
interface LineWave {
  wavenumber: number;
  cosine: number;
  sine: number;
}

/** One realization of a field of unit variance on a line, in double precision and on no grid. */
export function drawLine(tail: EnergyTail, bins: Bin[], wavesPerBin: number, seed: number, number: number): LineWave[] {
  let drawn = 0;
  const uniform = (): number => unitOf(hash(seed, number, drawn++));
  return bins.flatMap((bin) => {
    const weight = Math.sqrt(bin.energy / wavesPerBin);
    return Array.from({ length: wavesPerBin }, () => ({
      wavenumber: wavenumberIn(tail, bin, uniform()),
      cosine: weight * quickNormalQuantile(uniform()),
      sine: weight * quickNormalQuantile(uniform()),
    }));
  });
}

export function valueOnLine(waves: LineWave[], x: number): number {
  let sum = 0;
  for (const { wavenumber, cosine, sine } of waves) {
    const cycles = wavenumber * x;
    const angle = 2 * Math.PI * (cycles - Math.round(cycles));
    sum += cosine * Math.cos(angle) + sine * Math.sin(angle);
  }
  return sum;
}
