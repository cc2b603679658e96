import { type Covariance, modelOf } from "./covariance.ts";
import { densityOf } from "./densities.ts";
import { integrated, type RadialSpectrum } from "./shares.ts";

// One convention: ρ(h) = ∫ S(k)·cos(k·h) dk over all of k-space, so ∫S = 1. The lag h is rotated and divided by the
// lengths, and k is in radians a length (not cycles). Variance and nugget play no part. `dimensions` is 1, 2 or 3: a
// line or a plane through a field has the same ρ as the field, but another S.

export type { RadialSpectrum };

/** S at a wave vector. Components past `dimensions` must be 0 or left out. */
export type SpectralDensity = (k1: number, k2?: number, k3?: number) => number;

export function spectralDensityOf(covariance: Covariance, dimensions: number): SpectralDensity {
  if (modelOf(covariance).isRadial) {
    const { at } = densityOf(covariance, dimensions);
    return (k1, k2 = 0, k3 = 0) => at(Math.sqrt(k1 * k1 + k2 * k2 + k3 * k3));
  }
  const { at } = densityOf(covariance, 1);
  return (k1, k2 = 0, k3 = 0) => at(k1) * (dimensions > 1 ? at(k2) : 1) * (dimensions > 2 ? at(k3) : 1);
}

/**
 * The law of |k|, whose direction is uniform: E(k) is 2·S, 2πk·S or 4πk²·S. Building it takes a millisecond or so.
 * The separable exponential has one only for `dimensions` = 1: that of each of its independent components.
 */
export function radialSpectrumOf(covariance: Covariance, dimensions: number): RadialSpectrum {
  if (dimensions > 1 && !modelOf(covariance).isRadial) throw new Error(`The ${covariance.model} model is not radial.`);
  return integrated(densityOf(covariance, dimensions), dimensions);
}
