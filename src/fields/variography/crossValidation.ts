import { count } from "../../definition/wording.ts";
import { type Cholesky, NotPositiveDefiniteError } from "../../math/cholesky.ts";
import type { Point } from "../../math/grid.ts";
import type { Covariance } from "../covariance/covariance.ts";
import { checkMeasurements, FitError, fitLimits, type Measurement, placesOf } from "./measurements.ts";
import { orthonormalize, residualOf, trendBasis } from "./trend.ts";
import { factoring } from "./whitening.ts";

/** As in a scenario's field. */
type KrigingChoice = { kriging: "simple"; mean: number } | { kriging: "ordinary" | "linear" };

interface Prediction {
  at: Point;
  value: number;
  /** From all other places. */
  predicted: number;
  /** The standard deviation of value − predicted, with the measurement's own error. */
  deviation: number;
  /** (value − predicted) / deviation: standard normal if the model is right. */
  standardized: number;
}

export interface CrossValidation {
  /** One a place, in order of first appearance. */
  predictions: Prediction[];
  /** Of value − predicted. */
  meanError: number;
  rootMeanSquareError: number;
  /** About 0 if the model is right. */
  meanStandardized: number;
  /** About 1 if the model is right; more if it claims to know too much. */
  meanSquareStandardized: number;
  /** The share of values inside their 95% intervals. */
  coverage: number;
}

function factorAll(places: Measurement[], covariance: Covariance): Cholesky {
  if (places.length > fitLimits.crossValidation) {
    const [most, given] = [fitLimits.crossValidation, places.length].map(count);
    throw new FitError(`Cross-validation takes at most ${most} places, not ${given}.`);
  }
  try {
    return factoring(covariance)(places);
  } catch (error) {
    if (!(error instanceof NotPositiveDefiniteError)) throw error;
    throw new FitError(
      `Kriging with this covariance is singular at (${places[error.index].at.join(", ")}). ` +
        "Add a nugget or a measurement error.",
    );
  }
}

function summarize(predictions: Prediction[]): CrossValidation {
  const mean = (term: (prediction: Prediction) => number): number =>
    predictions.reduce((sum, prediction) => sum + term(prediction), 0) / predictions.length;
  return {
    meanError: mean(({ value, predicted }) => value - predicted),
    rootMeanSquareError: Math.sqrt(mean(({ value, predicted }) => (value - predicted) ** 2)),
    meanStandardized: mean(({ standardized }) => standardized),
    meanSquareStandardized: mean(({ standardized }) => standardized ** 2),
    coverage: mean(({ standardized }) => Number(Math.abs(standardized) <= 1.96)),
    predictions,
  };
}

/**
 * Predicts each place from all the others, with one factorisation. With Q the data's block of the inverse of the
 * kriging matrix, the error at place i is (Qy)ᵢ / Qᵢᵢ, and its variance is 1 / Qᵢᵢ.
 */
export function crossValidate(
  points: Measurement[],
  covariance: Covariance,
  choice: KrigingChoice = { kriging: "ordinary" },
): CrossValidation {
  checkMeasurements(points);
  const places = placesOf(points);
  const factor = factorAll(places, covariance);
  const isSimple = choice.kriging === "simple";
  const trend = isSimple ? [] : trendBasis(places, choice.kriging === "linear" ? "linear" : "constant");
  const { basis } = orthonormalize(trend.map((column) => factor.forward(column)));
  const whitened = factor.forward(places.map(({ value }) => value - (isSimple ? choice.mean : 0)));
  const weighted = factor.backward(residualOf(whitened, basis));
  const lostToTrend = basis.map((unit) => factor.backward(unit));
  const precisions = factor.inverseDiagonal();
  return summarize(
    places.map(({ at, value }, i) => {
      const precision = lostToTrend.reduce((rest, column) => rest - column[i] ** 2, precisions[i]);
      if (!(precision > 1e-10 * precisions[i])) {
        throw new FitError(`Without the point at (${at.join(", ")}) the others do not determine the trend.`);
      }
      const [error, deviation] = [weighted[i] / precision, precision ** -0.5];
      return { at, value, predicted: value - error, deviation, standardized: error / deviation };
    }),
  );
}
