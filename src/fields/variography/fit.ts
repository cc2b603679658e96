import { count, either, quote, rounded } from "../../definition/wording.ts";
import { dot } from "../../math/vectors.ts";
import { type Covariance, covarianceSchema } from "../covariance/covariance.ts";
import { classicModels, fittedModels } from "../covariance/models.ts";
import { lengthDoubts, medianSpacing, pairDoubts, placeDoubts } from "./doubts.ts";
import { type Bin, type Binning, cutoffOf, empiricalVariogram, type LagBin, sectorBins } from "./empirical.ts";
import { type Estimate, Family, type FamilyOptions, largestVariance, type ModelName } from "./family.ts";
import { fitLeastSquares } from "./leastSquares.ts";
import { Likelihood } from "./likelihood.ts";
import {
  checkMeasurements,
  diagonalOf,
  FitError,
  fitLimits,
  type Measurement,
  placesOf,
  reconcile,
} from "./measurements.ts";
import { detrended, refuseCollinear, type Trend } from "./trend.ts";
import { neighbourCount } from "./whitening.ts";

export const fitMethods = ["leastSquares", "likelihood"] as const;
export type FitMethod = (typeof fitMethods)[number];

export interface FitOptions extends Binning, FamilyOptions {
  /** The models to choose among. Default: those that favour no axes. */
  models?: ModelName[];
  /** Default: weighted least squares. */
  method?: FitMethod;
}

export interface Candidate {
  covariance: Covariance;
  /** Akaike's criterion, from the restricted likelihood at this covariance. Lower is better; infinite is singular. */
  aic: number;
  converged: boolean;
  warnings: string[];
}

/** The best candidate, with the data's warnings added to its own. */
export interface VariogramFit extends Candidate {
  points: number;
  /** The plain mean of the values. */
  mean: number;
  method: FitMethod;
  trend: Trend;
  /** How the likelihood was computed, for the fit or only for `aic`. */
  likelihood: "exact" | "nearestNeighbours";
  cutoff: number;
  bins: Bin[];
  /** Best first. */
  candidates: Candidate[];
}

export const modelNames = fittedModels.map(({ name }) => name);
export const usualModels = classicModels.filter(({ isRadial }) => isRadial).map(({ name }) => name);

function checkModels(models: ModelName[], smoothness?: number): void {
  if (!models.length) throw new FitError(`Choose a model: ${either(modelNames)}.`);
  const other = models.find((name) => !modelNames.some((known) => known === name));
  if (other) throw new FitError(`The model ${quote(other)} cannot be fitted. Choose ${either(modelNames)}.`);
  if (smoothness === undefined) return;
  if (!models.includes("matern")) throw new FitError("Only the matern model has a smoothness.");
  const { error } = covarianceSchema.safeParse({ model: "matern", length: 1, smoothness });
  if (error) throw new FitError(`The smoothness cannot be ${quote(smoothness)}. ${error.issues[0].message}.`);
}

function checkSpread(places: Measurement[], trend: Trend): void {
  const residual = detrended(places, trend);
  const variance = dot(residual, residual) / places.length;
  if (Math.sqrt(variance) <= 1e-12 * Math.max(...places.map(({ value }) => Math.abs(value)))) {
    throw new FitError(
      `The values do not vary${trend === "linear" ? " about their trend" : ""}: there is nothing to fit.`,
    );
  }
  if (variance > largestVariance) {
    throw new FitError(
      `The values have a variance of ${rounded(variance, 3)}, but that of ln K can be at most ${largestVariance}. ` +
        "Are they logarithms?",
    );
  }
}

const approximation =
  `With more than ${count(fitLimits.exactLikelihood)} places the likelihood is approximate: ` +
  `each value is predicted from ${neighbourCount} neighbours in place of all (Vecchia's method).`;

/** Fits each model to values of ln K, and chooses the one of least AIC. Throws a `FitError` if there is no answer. */
export function fitVariogram(measurements: Measurement[], options: FitOptions = {}): VariogramFit {
  const { models = usualModels, method = "leastSquares", trend = "constant" } = options;
  checkMeasurements(measurements);
  checkModels(models, options.smoothness);
  const { points, warnings } = reconcile(measurements);
  const places = placesOf(points);
  checkSpread(places, trend);
  if (options.anisotropic) refuseCollinear(places, "anisotropy");

  const [bins, cutoff, diagonal] = [empiricalVariogram(points, options), cutoffOf(points, options), diagonalOf(points)];
  const byLikelihood = method === "likelihood";
  const reach = { spacing: medianSpacing(places), farthest: byLikelihood ? diagonal : Math.min(cutoff, diagonal) };
  const likelihood = new Likelihood(places, trend);
  const uncorrelatedAic = likelihood.uncorrelatedDeviance() + 2;
  let sectors: LagBin[] | undefined;

  function search(family: Family): Estimate {
    if (byLikelihood) return likelihood.maximize(family);
    if (!family.dependsOnDirection)
      return fitLeastSquares(
        family,
        bins.map((bin) => ({ bin, lag: [bin.distance, 0] })),
      );
    sectors ??= sectorBins(points, options);
    return fitLeastSquares(family, sectors);
  }

  function candidate(model: ModelName): Candidate {
    const family = new Family(model, options, [reach.spacing / 4, 3 * diagonal]);
    const estimate = search(family);
    const { shape, variance, nugget, converged } = estimate;
    const covariance = family.covariance(shape, variance, nugget);
    const aic = likelihood.deviance(covariance) + 2 * family.parameterCount;
    const doubts = [
      ...(converged ? [] : ["The search did not converge: this is only the best covariance that it met."]),
      ...lengthDoubts(covariance, uncorrelatedAic - aic, reach),
      ...family.boundWarnings(estimate),
    ];
    return { covariance, aic, converged, warnings: doubts };
  }

  const candidates = [...new Set(models)].map(candidate).sort((a, b) => a.aic - b.aic || 0);
  const [best] = candidates;
  return {
    points: points.length,
    mean: points.reduce((sum, { value }) => sum + value, 0) / points.length,
    method,
    trend,
    likelihood: likelihood.isExact ? "exact" : "nearestNeighbours",
    cutoff,
    bins,
    ...best,
    candidates,
    warnings: [
      ...warnings,
      ...placeDoubts(places.length),
      ...(byLikelihood ? [] : pairDoubts(bins)),
      ...(byLikelihood && !likelihood.isExact ? [approximation] : []),
      ...best.warnings,
    ],
  };
}
