import type { FieldPlan } from "../../../fields/generators/generator.ts";
import type { Modes } from "../../../fields/generators/modes.ts";
import type { Embedding } from "../../../fields/generators/spectrum.ts";
import { meanMap } from "../../../fields/mean.ts";
import { deviationOf } from "../../../fields/plans.ts";
import { rowsOf } from "../../../math/eigen/dense.ts";
import { inLaw } from "../../../math/sampling/designs.ts";
import type { InputLaw } from "../../../math/sampling/inputs.ts";
import { addCombination, addScaled, coordinates, scale } from "../../../math/vectors.ts";
import type { Recipe } from "../../../models/simulator.ts";
import type { State } from "../latent.ts";
import { embeddedCovariance, type Multiply } from "./covariance.ts";

/** The way from a state to its ln K, and back. */
export interface StateField {
  logK(state: State): Float64Array;
  /** Turns a gradient in the cells' ln K into one in the state. It may overwrite the former. */
  pullBack(state: State, gradient: Float64Array): Float64Array;
  /** Multiplies by the state's prior covariance. */
  correlate: Multiply;
}

/** Of a weight under each law, in the normal number that stands for it. */
const slopes: Record<InputLaw, (normal: number) => number> = {
  gaussian: () => 1,
  uniform: (normal) => Math.sqrt(6 / Math.PI) * Math.exp((-normal * normal) / 2),
};

function ofModes(mean: Float64Array, deviation: number, { eigenvalues, vectors }: Modes, law: InputLaw): StateField {
  const [modes, amplitudes] = [rowsOf(vectors, eigenvalues.length), scale(eigenvalues.map(Math.sqrt), deviation)];
  return {
    logK(state): Float64Array {
      const weights = amplitudes.map((amplitude, mode) => amplitude * inLaw(state[mode], "gaussian", law));
      return addCombination(mean.slice(), weights, modes);
    },
    pullBack: (state, gradient) =>
      coordinates(gradient, modes).map((slope, mode) => slope * amplitudes[mode] * slopes[law](state[mode])),
    correlate: (vector) => vector.slice(),
  };
}

/** For the generators "kl" and "circulant". */
export function stateFieldOf({ experiment: { grid, field }, plan }: Recipe): StateField {
  if (!plan) throw new Error("A field that is only its mean has no states.");
  const [mean, deviation] = [meanMap(grid, field), deviationOf(field)];
  if (plan.kriged) addScaled(mean, deviation, plan.kriged);
  if (field.generator.method === "kl") return ofModes(mean, deviation, plan.data as Modes, field.generator.inputs);
  return {
    logK(state): Float64Array {
      const logK = mean.slice();
      addScaled(logK, deviation, state);
      return logK;
    },
    pullBack: (_state, gradient) => scale(gradient, deviation),
    correlate: embeddedCovariance(grid, plan as FieldPlan<Embedding>),
  };
}
