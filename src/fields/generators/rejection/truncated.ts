import { normalCdf, quickNormalQuantile } from "../../../math/normal.ts";
import { hash, unitOf } from "../../../math/sampling/hash.ts";

const rootOfTwoPi = Math.sqrt(2 * Math.PI);

/** The share of its variance that a normal law loses when it is cut off at ±`bound` deviations. */
export function varianceLostAt(bound: number): number {
  return (2 * bound * Math.exp((-bound * bound) / 2)) / rootOfTwoPi / (2 * normalCdf(bound) - 1);
}

/** The fit of erfc in Press et al. (1992), to 1.2e-7 of its value. */
const tailFit = [
  0.17087277, -0.82215223, 1.48851587, -1.13520398, 0.27886807, -0.18628806, 0.09678418, 0.37409196, 1.00002368,
  -1.26551223,
];

/** Φ(x), with its relative accuracy kept in the lower tail. */
function shareBelow(x: number): number {
  if (x > 8) return 1;
  const t = 1 / (1 + Math.abs(x) / Math.sqrt(8));
  let sum = 0;
  for (let k = 0; k < tailFit.length; k++) sum = sum * t + tailFit[k];
  const tail = 0.5 * t * Math.exp(sum - (x * x) / 2);
  return x < 0 ? tail : 1 - tail;
}

/** A quantile of N(centre, deviation²) cut off at ±`bound`. */
export function truncatedQuantile(share: number, centre: number, deviation: number, bound: number): number {
  if (centre < 0) return -truncatedQuantile(1 - share, -centre, deviation, bound);
  const high = (bound - centre) / deviation;
  // Φ would underflow, and the law is all but exponential.
  if (high < -30) return Math.max(-bound, bound - (deviation * Math.log(share)) / high);
  const low = (-bound - centre) / deviation;
  const below = high > 8 ? share : (1 - share) * shareBelow(low) + share * shareBelow(high);
  return Math.max(-bound, Math.min(bound, centre + deviation * quickNormalQuantile(below)));
}

/** The uniform numbers of one sample on the host. */
export function uniformsOf(seed: number, sample: number): () => number {
  let counter = 0;
  return () => unitOf(hash(seed, sample, counter++));
}
