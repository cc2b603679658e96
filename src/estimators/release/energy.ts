import { ScenarioError } from "../../definition/errors.ts";
import { Cholesky, NotPositiveDefiniteError } from "../../math/cholesky.ts";
import { multiplyTransposed } from "../../math/products.ts";
import { dot } from "../../math/vectors.ts";
import type { ReleaseProblem } from "./problem.ts";

/** H = −ln(posterior) + a constant, and its gradient. H is NaN where the model has no solution. */
export interface Level {
  at: Float64Array;
  value: number;
  gradient: Float64Array;
}

export type Energy = (release: Float64Array) => Level;

/** The most probable release, and the Gauss–Newton Hessian G there. */
export interface Mode extends Level {
  hessian: Float64Array;
  factor: Cholesky;
  converged: boolean;
}

/** γ∫(dq/dx)²dx is `weight` times the sum of squared differences across these pairs of cells. */
function roughnessOf({ options: { cells, ends, length }, smoothing }: ReleaseProblem): {
  pairs: number[][];
  weight: number;
} {
  const pairs = Array.from({ length: ends === "periodic" ? cells : cells - 1 }, (_, i) => [i, (i + 1) % cells]);
  return { pairs, weight: (smoothing * cells) / length };
}

/** By one run forward and one of the adjoint. */
export function energyOf(problem: ReleaseProblem): Energy {
  const { transport, readings } = problem;
  const { pairs, weight } = roughnessOf(problem);
  return (at) => {
    let value = 0;
    const pulls = transport.predict(at);
    for (const [k, reading] of readings.entries()) {
      const misfit = (pulls[k] - reading.value) / reading.error;
      value += misfit ** 2 / 2;
      pulls[k] = misfit / reading.error;
    }
    const gradient = transport.adjoint(pulls);
    for (const [i, j] of pairs) {
      const rise = at[j] - at[i];
      value += weight * rise ** 2;
      gradient[j] += 2 * weight * rise;
      gradient[i] -= 2 * weight * rise;
    }
    return { at, value, gradient };
  };
}

/** Differences are exact without reaction. With it, G only steers, and biases nothing. */
function hessianAt(problem: ReleaseProblem, release: Float64Array): Float64Array {
  const { transport, readings, options } = problem;
  const [n, m] = [release.length, readings.length];
  const scale = Math.max(...release.map(Math.abs), Math.min(...readings.map(({ error }) => error)));
  const nudge = options.rate > 0 ? 1e-6 * scale : scale;
  const centre = transport.predict(release);
  const slopes = new Float64Array(n * m);
  for (let i = 0; i < n; i++) {
    const moved = transport.predict(release.with(i, release[i] + nudge));
    for (let k = 0; k < m; k++) slopes[i * m + k] = (moved[k] - centre[k]) / nudge / readings[k].error;
  }
  const hessian = multiplyTransposed(slopes, slopes, n, n, m);
  const { pairs, weight } = roughnessOf(problem);
  for (const pair of pairs)
    for (const i of pair) for (const j of pair) hessian[i * n + j] += (i === j ? 2 : -2) * weight;
  return hessian;
}

function factorOf(hessian: Float64Array, n: number): Cholesky | undefined {
  try {
    return new Cholesky(hessian, n);
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return undefined;
    throw error;
  }
}

const undetermined =
  "they leave the release undetermined, to rounding. Either the model says that it had gone, or had not arrived, when they were taken; or the reaction erases it; or the error and the smoothing are far out of scale";

/** Gauss–Newton steps from the equilibrium, halved until they go downhill. */
export function findMode(problem: ReleaseProblem): Mode {
  const { cells, equilibrium, rate } = problem.options;
  const energy = energyOf(problem);
  let level = energy(new Float64Array(cells).fill(rate > 0 ? equilibrium : 0));
  let mode: Mode | undefined;
  for (let iteration = 0; iteration < 40; iteration++) {
    const hessian = hessianAt(problem, level.at);
    const factor = factorOf(hessian, cells);
    if (!factor) break;
    const { at, value, gradient } = level;
    const step = factor.solve(gradient);
    // This is the squared distance that is left, in posterior standard deviations.
    mode = { ...level, hessian, factor, converged: dot(step, gradient) < 1e-6 + 1e-12 * value };
    if (mode.converged) break;
    for (let share = 1; share > 1e-9; share /= 2) {
      level = energy(at.map((q, i) => q - share * step[i]));
      if (level.value < value) break;
    }
    if (!(level.value < value)) break;
  }
  if (!mode) throw new ScenarioError([{ path: ["measurements"], message: undetermined }]);
  return mode;
}

export function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  const n = vector.length;
  const product = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += matrix[i * n + j] * vector[j];
    product[i] = sum;
  }
  return product;
}

/** Without reaction H is exactly this quadratic, which needs no run of the model. */
export function quadraticEnergy(mode: Mode): Energy {
  return (at) => {
    const offset = at.map((q, i) => q - mode.at[i]);
    const gradient = times(mode.hessian, offset);
    const value = mode.value + dot(offset, mode.gradient) + dot(offset, gradient) / 2;
    for (let i = 0; i < at.length; i++) gradient[i] += mode.gradient[i];
    return { at, value, gradient };
  };
}
