import { highestOf, meanOf, sumOf } from "../../../math/numbers.ts";
import { inputValues } from "../../../math/sampling/designs.ts";
import { mostSobolDimensions } from "../../../math/sampling/inputs.ts";
import { dot } from "../../../math/vectors.ts";
import type { GalerkinOptions } from "./definition.ts";
import type { Coefficients } from "./system.ts";

/** Weights of the modes at which the polynomials are checked, and the share of the normal law that they stand for. */
export interface Probe {
  point: Float64Array;
  chance: number;
}

function leastCertainCell([mean, ...others]: Coefficients): number {
  const variances = mean.map((_, cell) => others.reduce((sum, map) => sum + map[cell] ** 2, 0));
  return variances.indexOf(highestOf(variances));
}

/**
 * A few plain samples miss the tail in which polynomials fail, and where a lognormal output has its variance: the square
 * of e^(k·ξ) weighs most about ξ = 2k. So half of the points move by ±2k, for the slopes k of the average ln K and for
 * those in the cell whose head varies most. Their chances undo that, as in importance sampling.
 */
export function probesOf(modes: Float64Array[], heads: Coefficients, { checks, seed }: GalerkinOptions): Probe[] {
  const cell = leastCertainCell(heads);
  const tails = [Float64Array.from(modes, meanOf), Float64Array.from(modes, (mode) => mode[cell])].flatMap((slopes) =>
    [2, -2].map((factor) => slopes.map((slope) => factor * slope)),
  );
  const kinds = [...tails.map((shift) => shift.map(() => 0)), ...tails];
  const shifts = Array.from({ length: checks }, (_, probe) => kinds[Math.floor((probe * kinds.length) / checks)]);
  const dimensions = Math.min(modes.length, mostSobolDimensions);
  const normalAt = inputValues({ type: "sobol", replicates: 1, dimensions }, "gaussian", seed);
  const points = shifts.map((shift, probe) => shift.map((value, mode) => value + normalAt(probe, mode)));
  const weights = points.map(
    (point) => 1 / shifts.reduce((sum, shift) => sum + Math.exp(dot(shift, point) - dot(shift, shift) / 2), 0),
  );
  const whole = sumOf(weights);
  return points.map((point, probe) => ({ point, chance: weights[probe] / whole }));
}
