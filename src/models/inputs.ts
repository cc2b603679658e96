import { fieldInputsOf } from "../fields/plans.ts";
import type { Inputs } from "../math/sampling/inputs.ts";
import { definitionOf } from "./models.ts";
import type { Experiment } from "./simulator.ts";

export function ownInputsOf({ model }: Pick<Experiment, "model">): number {
  return (model && definitionOf(model).inputs?.(model)) ?? 0;
}

/** The random inputs of an experiment that an estimator may choose: the field's, then the model's own. */
export function inputsOf({ grid, field, model }: Experiment): Inputs {
  const { count, law } = fieldInputsOf(grid, field);
  return { count: count + ownInputsOf({ model }), law };
}
