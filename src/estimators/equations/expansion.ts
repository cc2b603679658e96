import type { Modes } from "../../fields/generators/modes.ts";
import { meanMap } from "../../fields/mean.ts";
import { deviationOf } from "../../fields/plans.ts";
import { cellCount } from "../../math/grid.ts";
import type { Recipe } from "../../models/simulator.ts";
import { withIndependentModes } from "../collocation/modes.ts";

/** With the boreholes' pull, for a field without facies. */
export function meanLogK({ experiment: { grid, field }, plan }: Recipe): Float64Array {
  const deviation = deviationOf(field);
  return meanMap(grid, field).map((mean, cell) => mean + deviation * (plan?.kriged?.[cell] ?? 0));
}

/** For the generator "kl": ln K = its mean + Σ ξ × term, with independent ξ of variance 1. */
export function termsOf(recipe: Recipe): Float64Array[] {
  const { experiment, plan } = withIndependentModes(recipe);
  if (!plan) return [];
  const [{ eigenvalues, vectors }, cells] = [plan.data as Modes, cellCount(experiment.grid)];
  const deviation = deviationOf(experiment.field);
  return Array.from(eigenvalues, (eigenvalue, mode) =>
    vectors.subarray(mode * cells, (mode + 1) * cells).map((value) => deviation * Math.sqrt(eigenvalue) * value),
  );
}
