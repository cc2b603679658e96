import { logGamma } from "../../math/gamma.ts";

// What Wishart's law says of a covariance matrix estimated from Gaussian samples. `freedom` is their number less 1.

/** The root mean square of ‖K − K̂‖ / ‖K‖, in the Frobenius norm. */
export function expectedDifference(trace: number, norm: number, freedom: number): number {
  return Math.sqrt((1 + (trace / norm) ** 2) / freedom);
}

/** The density of σ̂² / σ², which is χ² over its degrees of freedom. */
export function varianceRatioDensity(ratio: number, freedom: number): number {
  const half = freedom / 2;
  return ratio > 0 ? Math.exp(half * Math.log(half * ratio) - half * ratio - logGamma(half)) / ratio : 0;
}

/** The mean of |σ̂² / σ² − 1|. */
export function expectedVarianceError(freedom: number): number {
  return (4 * varianceRatioDensity(1, freedom)) / freedom;
}

/** Of det K̂ / det K, a product of independent χ². It is 0 with no more samples than nodes. */
export function determinantMoments(nodes: number, freedom: number): { mean: number; deviation: number } {
  let [mean, relativeSquare] = [1, 1];
  if (freedom < nodes) return { mean: 0, deviation: 0 };
  for (let left = freedom; left > freedom - nodes; left--) {
    mean *= left / freedom;
    relativeSquare *= (left + 2) / left;
  }
  return { mean, deviation: mean * Math.sqrt(relativeSquare - 1) };
}
