import type { Progress, Workshop } from "../estimator.ts";
import { estimateOf } from "./laws.ts";

/** Follows a method that solves equations for the statistics, and turns its laws into estimates. */
export async function* runEquations({ recipe, solve }: Workshop): AsyncGenerator<Progress> {
  let estimates: Progress["outputs"] = {};
  for await (const { outputs, diagnostics, ...progress } of solve()) {
    const entries = Object.entries(outputs ?? {}).map(([name, laws]) => [
      name,
      estimateOf(recipe.experiment.outputs[name], laws, progress.solves),
    ]);
    if (outputs) estimates = Object.fromEntries(entries);
    yield { ...progress, outputs: estimates, diagnostics: { equations: diagnostics } };
  }
}
