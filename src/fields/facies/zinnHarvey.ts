import { normalCdf, normalQuantile, quickNormalQuantile } from "../../math/normal.ts";
import { sumOf } from "../../math/numbers.ts";
import { type Covariance, correlationOf } from "../covariance/covariance.ts";

/** Scores are cut here, which a cell passes once in two million times. */
const farthestScore = 5;
const hermiteDegree = 600;

/** The |z| whose normal score among the absolute values is `score`. */
function magnitudeAt(score: number, quantile = normalQuantile): number {
  return quantile((1 + normalCdf(score)) / 2);
}

/** Pairs (z, Φ⁻¹(2Φ(|z|) − 1)) in rising z. The lowest scores lie along the contour z = 0, which is connected. */
export function foldingKnots(): [number, number][] {
  const steps = 200;
  const half = Array.from({ length: steps + 1 }, (_, step): [number, number] => {
    const score = farthestScore * ((2 * step) / steps - 1);
    return [magnitudeAt(score), score];
  });
  return [...half.map(([z, score]): [number, number] => [-z, score]).reverse(), ...half];
}

/** The correlation after folding, from that before: Σ cₖ² ρᵏ over the transform's Hermite coefficients. */
function foldedCorrelation(): (correlation: number) => number {
  const [coefficients, step] = [new Float64Array(hermiteDegree + 1), 1 / 256];
  for (let score = -7; score <= 7; score += step) {
    const z = magnitudeAt(score, quickNormalQuantile);
    const weight = (step * score * Math.exp((-score * score) / 2)) / Math.sqrt(2 * Math.PI);
    for (let k = 0, before = 0, hermite = 1; k <= hermiteDegree; k++) {
      if (k % 2 === 0) coefficients[k] += weight * hermite;
      [before, hermite] = [hermite, (z * hermite - Math.sqrt(k) * before) / Math.sqrt(k + 1)];
    }
  }
  const shares = coefficients.map((coefficient) => coefficient * coefficient);
  // The series is slow, because the transform is singular at 0. Its rest is put at about the degree where it lies.
  const rest = 1 - sumOf(shares);
  return (correlation) =>
    shares.reduceRight((sum, share) => sum * correlation + share) + rest * correlation ** (4 * hermiteDegree);
}

/** How many times folding shortens the integral scale. */
function shortening(covariance: Covariance): number {
  const [correlation, folded] = [correlationOf({ ...covariance, length: 1, angle: 0 }), foldedCorrelation()];
  let [before, after] = [0, 0];
  // In steps of the lag's logarithm, which suit rough and smooth models alike.
  for (let lag = 1e-6; lag < 100; lag *= 1.02) {
    const value = correlation(lag, 0);
    before += lag * value;
    after += lag * folded(value);
  }
  return before / after;
}

/** Of the Gaussian field that has the given integral scales once it is folded. */
export function beforeFolding(covariance: Covariance): Covariance {
  const [{ length }, factor] = [covariance, shortening(covariance)];
  const stretched = typeof length === "number" ? factor * length : length.map((along) => factor * Number(along));
  return { ...covariance, length: stretched as Covariance["length"] };
}
