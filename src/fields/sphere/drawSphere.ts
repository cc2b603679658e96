import { coordinatesOf } from "./grid.ts";
import { parseSphere, type SphereInput } from "./options.ts";
import { SphereSampler } from "./sampler.ts";

export interface Globes {
  /** In degrees. */
  longitudes: number[];
  latitudes: number[];
  /** Any warning means that the samples are approximate. */
  warnings: string[];
  /** A flat list with longitude fastest, then latitude from the south, then time. */
  sample(number: number): Float64Array;
}

/** Sets up Gaussian fields on a sphere. Each sample is then quick. */
export function drawSphere(input: SphereInput = {}): Globes {
  const sampler = new SphereSampler(parseSphere(input));
  return {
    ...coordinatesOf(sampler.options),
    warnings: sampler.factors.warnings,
    sample(number): Float64Array {
      if (Number.isSafeInteger(number) && number >= 0) return sampler.sample(number).slice();
      throw new RangeError(`a sample's number must be whole and at least 0, not ${JSON.stringify(number)}`);
    },
  };
}
