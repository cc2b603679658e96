import { percent } from "../../../definition/shares.ts";
import { count, quote, rounded } from "../../../definition/wording.ts";
import { meanOf } from "../../../math/numbers.ts";
import type { Gauge } from "../../../models/network/gauges.ts";
import type { Convergence } from "./conjugateGradients.ts";
import type { GalerkinOptions } from "./definition.ts";
import type { ChaosOutput } from "./outputs.ts";

/** Of the standard deviation: see docs/methods/estimators/galerkin.md for what it means for the moments. */
const errorThatMatters = 0.08;
/** Of the range of the heads, or the largest flow: what a direct solve in single precision can be off by. */
const rounding = 2e-5;

export function convergenceWarnings(
  { iterations, residual, isIndefinite }: Convergence,
  options: GalerkinOptions,
): string[] {
  if (residual <= options.residual) return [];
  const [cause, remedy] = !isIndefinite
    ? ["", 'Raise "maxIterations", lower the degree, or try another "preconditioner"']
    : options.conductanceDegree
      ? [", since a chaos of K that is cut short is not positive", 'Raise "conductanceDegree", or leave it out']
      : [", since rounding has swamped them", "Lower the degree"];
  return [
    `The Galerkin equations did not converge${cause}: after ${count(iterations)} iterations the residual is ` +
      `${rounded(residual, 2)} of the first, not ${rounded(options.residual)}. The results are those of the last iteration. ${remedy}.`,
  ];
}

/** An output's error over its standard deviation, both as root mean squares. It is 0 where rounding could explain it. */
export function relativeError(error: number, { variance }: ChaosOutput, gauge: Gauge, meanState: Float64Array): number {
  const level = gauge.of === "heads" ? meanState[0] : 0;
  const range = meanState.reduce((most, value) => Math.max(most, Math.abs(value - level)), 1e-9 * Math.abs(level));
  const gain = gauge.weights.reduce((sum, weight) => sum + Math.abs(weight), 0) / gauge.size;
  if (error <= rounding * range * gain) return 0;
  return error / Math.max(error, Math.sqrt(meanOf(variance)));
}

export function accuracyWarnings(
  errors: Record<string, number>,
  logKVariance: number,
  { checks }: GalerkinOptions,
): string[] {
  const rough = Object.entries(errors)
    .filter(([, error]) => !(error <= errorThatMatters))
    .map(([name, error]) => `${quote(name)} by ${error < 1 ? percent(error) : "100% or more"}`);
  if (rough.length === 0) return [];
  return [
    `The basis is too small for this aquifer, whose modes give ln K a variance of ${rounded(logKVariance, 2)}: polynomials ` +
      `follow its exponential only so far. In ${count(checks)} direct solves they miss ${rough.join(", ")} of the standard ` +
      'deviation, so variances and tails are rough. Raise the degree, or use the estimator "qmc".',
  ];
}
