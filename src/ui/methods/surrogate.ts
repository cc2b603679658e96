import type { Diagnostics } from "../../engine/types.ts";
import type { InputLaw } from "../../math/sampling/inputs.ts";
import type { Scenario } from "../../scenario/schema.ts";

export interface SurrogateShape {
  modes: number;
  law: InputLaw;
  /** Its points or terms: it changes whenever the polynomial does. */
  size: number;
}

/** A run's polynomial in the modes' weights, if it has one yet. */
export function surrogateIn({ estimator }: Scenario, diagnostics: Diagnostics): SurrogateShape | undefined {
  const { collocation, equations } = diagnostics;
  if (collocation?.chances === "surrogate") return { ...collocation, size: collocation.points };
  if (estimator.method !== "galerkin" || !equations) return undefined;
  return { modes: equations.figures.modes, law: "gaussian", size: equations.figures.terms };
}
