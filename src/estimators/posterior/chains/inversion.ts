import { kindOf } from "../../../models/outputs.ts";
import type { Recipe } from "../../../models/simulator.ts";
import type { Workshop } from "../../estimator.ts";
import { Forward, Prior } from "../forward.ts";
import type { ChainOptions } from "./definitions.ts";
import type { Inversion } from "./metropolis.ts";
import { screenSolversOf, withSolver } from "./screens.ts";

export interface ScenarioInversion extends Inversion {
  labels: string[];
  /** The one-number outputs that each level predicts after the observations. Only a telescope needs any. */
  forecasts: string[];
}

async function recipesOf(options: ChainOptions, { recipe, levels }: Workshop): Promise<[string, Recipe][]> {
  const { levels: count = 1, screen } = options;
  if (count > 1 && screen === "grids")
    return (await levels()).slice(-count).map((level) => [`${level.experiment.grid.cells.join(" × ")} cells`, level]);
  const screens = screenSolversOf(options, recipe.experiment).map((solver): [string, Recipe] => [
    solver.method === "gmsfem" ? `GMsFEM, basis ${solver.basis}` : "MsFEM",
    { ...recipe, experiment: withSolver(recipe.experiment, solver) },
  ]);
  return [...screens, ["own solver", recipe]];
}

/** A scenario's prior, and its model on each level. */
export async function inversionOf(options: ChainOptions, workshop: Workshop): Promise<ScenarioInversion> {
  const [{ chains: batch, telescope }, { outputs }] = [options, workshop.recipe.experiment];
  const [prior, recipes] = [new Prior(workshop, batch), await recipesOf(options, workshop)];
  const forecasts = Object.keys(outputs).filter((name) => telescope && kindOf(outputs[name]) === "number");
  return {
    labels: recipes.map(([label]) => label),
    forecasts,
    // Learnt errors hold only where the warm-up has been.
    screenLimit: options.coarseError === undefined ? Math.log(20) : undefined,
    draw: (first, count) => prior.draw(first, count),
    levels: recipes.map(([, recipe]) => {
      const forward = new Forward(workshop, { batch, recipe, forecast: telescope ? "numbers" : "none" });
      return async (points) =>
        (await forward.predict(points)).map(({ predicted, sample: { readings } }) =>
          Float64Array.of(...predicted, ...forecasts.map((name) => readings[name].values[0])),
        );
    }),
  };
}
