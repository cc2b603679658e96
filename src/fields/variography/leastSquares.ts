import { minimize } from "../../math/minimize.ts";
import { correlationOf } from "../covariance/covariance.ts";
import type { Bin, LagBin } from "./empirical.ts";
import { type Estimate, type Family, largestVariance } from "./family.ts";
import { FitError } from "./measurements.ts";

interface Line {
  nugget: number;
  variance: number;
  misfit: number;
}

export function weightOf({ pairs, distance }: Bin): number {
  return pairs / distance ** 2;
}

/** The best γ = nugget + variance·rise with both in bounds: inside the square, or else on one of its four edges. */
function bestLine(rises: number[], gammas: number[], weights: number[]): Line {
  const mean = (term: (k: number) => number): number => weights.reduce((sum, weight, k) => sum + weight * term(k), 0);
  const clamp = (value: number): number => Math.min(largestVariance, Math.max(0, value || 0));
  const [rise, gamma] = [mean((k) => rises[k]), mean((k) => gammas[k])];
  const slope = mean((k) => (rises[k] - rise) * (gammas[k] - gamma)) / mean((k) => (rises[k] - rise) ** 2);
  const slopeFrom = (nugget: number): number =>
    mean((k) => rises[k] * (gammas[k] - nugget)) / mean((k) => rises[k] ** 2);
  return [
    ...[0, largestVariance, clamp(slope)].map((variance) => [clamp(gamma - variance * rise), variance]),
    ...[0, largestVariance].map((nugget) => [nugget, clamp(slopeFrom(nugget))]),
  ]
    .map(([nugget, variance]) => ({
      nugget,
      variance,
      misfit: mean((k) => (nugget + variance * rises[k] - gammas[k]) ** 2),
    }))
    .reduce((best, line) => (line.misfit < best.misfit ? line : best));
}

/** The nugget and the variance enter linearly, so only the shape is searched. */
export function fitLeastSquares(family: Family, bins: LagBin[]): Estimate {
  if (bins.length < family.parameterCount) {
    throw new FitError(
      `Too few pairs: ${family.parameterCount} parameters need as many bins with pairs, but there are ${bins.length}. ` +
        "Raise the cutoff or the number of bins, or fit by likelihood.",
    );
  }
  const total = bins.reduce((sum, { bin }) => sum + weightOf(bin), 0);
  const weights = bins.map(({ bin }) => weightOf(bin) / total);
  const gammas = bins.map(({ bin }) => bin.gamma - (bin.errorVariance ?? 0));
  function lineAt(shape: number[]): Line {
    const correlation = correlationOf(family.covariance(shape, 1, 0));
    const rises = bins.map(({ lag }) => 1 - correlation(lag[0], lag[1]));
    return bestLine(rises, gammas, weights);
  }
  const tolerance = 1e-13 * gammas.reduce((sum, gamma, k) => sum + weights[k] * gamma ** 2, 0);
  const search = { bounds: family.bounds, tolerance, descents: 4 };
  const { at: shape, converged } = minimize((at) => lineAt(at).misfit, family.starts(30), search);
  const { variance, nugget } = lineAt(shape);
  return { shape, variance, nugget, converged };
}
