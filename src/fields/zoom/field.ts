import { branchSeed } from "../../math/sampling/hash.ts";
import type { ZoomField, ZoomLaw } from "./options.ts";
import { waveletFields } from "./wavelets.ts";
import { waveFields } from "./waves.ts";

/** The numbered realizations. The first is the one that is shown. */
export function zoomFields({ method, exponent, seed }: ZoomLaw): (realization: number) => ZoomField {
  const fieldOf = method === "wavelet" ? waveletFields(exponent) : waveFields(exponent, method);
  return (realization) => fieldOf(branchSeed(seed, realization));
}
