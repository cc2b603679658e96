import { count, rounded } from "../../definition/wording.ts";
import { type Covariance, lengthsOf, modelOf } from "../covariance/covariance.ts";
import type { CrossValidation } from "./crossValidation.ts";
import type { Bin } from "./empirical.ts";
import { weightOf } from "./leastSquares.ts";
import { distance, type Measurement } from "./measurements.ts";

/** The usual rule of thumb, for the points of a fit and for the pairs of a bin. */
const enough = 30;

/** The distances that a fit can see. */
interface Reach {
  /** The median from a place to its nearest neighbour. */
  spacing: number;
  farthest: number;
}

export function medianSpacing(places: Measurement[]): number {
  const gaps = Float64Array.from(places, (place) =>
    places.reduce(
      (least, other) => (other === place ? least : Math.min(least, distance(place.at, other.at))),
      Infinity,
    ),
  );
  return gaps.sort()[gaps.length >> 1];
}

export function placeDoubts(places: number): string[] {
  if (places >= enough) return [];
  return [`${places} places are too few to pin a covariance down: take the fit as a rough guess.`];
}

export function pairDoubts(bins: Bin[]): string[] {
  const weight = (some: Bin[]): number => some.reduce((sum, bin) => sum + weightOf(bin), 0);
  if (weight(bins.filter(({ pairs }) => pairs < enough)) <= weight(bins) / 2) return [];
  return [`Bins of fewer than ${enough} pairs carry most of the weight. Use fewer bins, or fit by likelihood.`];
}

/** `gain` is how much lower the fit's AIC is than that of uncorrelated values. */
export function lengthDoubts(covariance: Covariance, gain: number, { spacing, farthest }: Reach): string[] {
  const ranges = lengthsOf(covariance).map((length) => length * modelOf(covariance).practicalRange(covariance));
  const [shortest, longest] = [Math.min(...ranges), Math.max(...ranges)];
  const causes: [holds: boolean, cause: string][] = [
    [!(gain > 0), "this fit explains them no better than uncorrelated values do"],
    [
      shortest < spacing,
      `correlation ends at ${rounded(shortest, 3)}, but a point's nearest neighbour is typically ${rounded(spacing, 3)} away`,
    ],
    [
      longest > farthest,
      `the variogram still rises at ${rounded(farthest, 3)}, the largest distance used, so a longer length with a ` +
        "larger variance fits much the same, and there may be a trend",
    ],
  ];
  const found = causes.find(([holds]) => holds);
  return found ? [`The data do not determine the length: ${found[1]}.`] : [];
}

/** A mean square counts as off when chance (three standard errors) cannot explain it, and it is off by a half. */
export function validationDoubts({ meanSquareStandardized, predictions }: CrossValidation): string[] {
  const allowed = Math.max(Math.log(1.5), 3 * Math.sqrt(2 / predictions.length));
  if (Math.abs(Math.log(meanSquareStandardized)) <= allowed) return [];
  return [
    `At the ${count(predictions.length)} places, cross-validation errors are ${rounded(Math.sqrt(meanSquareStandardized), 3)} ` +
      `times the size that the model expects, so it ${meanSquareStandardized > 1 ? "understates" : "overstates"} the uncertainty.`,
  ];
}
