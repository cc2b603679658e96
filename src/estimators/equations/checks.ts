import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { either, quote } from "../../definition/wording.ts";
import { deviationOf } from "../../fields/plans.ts";
import type { Output } from "../../models/outputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import { dataWorthProblems } from "../checks.ts";

/** The quantities that are linear in ln K, the heads or the flows. */
export const gaugedQuantities = ["logK", "head", "darcyFlux", "discharge", "wellRate", "riverLeakage"] as const;

/** What the method cannot have, by its key; a false value is no fault. Each message follows the method's name. */
export function refusals(method: string, faults: [isThere: unknown, key: string, reason: string][]): Problem[] {
  return faults.flatMap(([isThere, key, reason]) =>
    unless(!isThere, key.split("."), `"${method}" ${reason}; the estimator "qmc" has no such limit`),
  );
}

export function quantityProblems(
  method: string,
  offered: readonly Output["quantity"][],
  experiment: Experiment,
): Problem[] {
  return [
    ...Object.entries(experiment.outputs).flatMap(([name, { quantity }]) =>
      unless(
        offered.includes(quantity),
        ["outputs", name, "quantity"],
        `"${method}" has no equation for ${quote(quantity)}; it gives ${either(offered)}, and the estimator "qmc" gives any`,
      ),
    ),
    ...dataWorthProblems(experiment),
  ];
}

/** For a method whose laws are those of Gaussian weights, and so have no ends. */
export function endlessLawProblems(method: string, { outputs }: Experiment): Problem[] {
  return Object.entries(outputs).flatMap(([name, { quantiles = [] }]) =>
    unless(
      quantiles.every((chance) => chance > 0 && chance < 1),
      ["outputs", name, "quantiles"],
      `"${method}" gives a law with no least or greatest value; use 0.001 and 0.999 in place of 0 and 1`,
    ),
  );
}

/** For a method that expands the head in the weights of a field's modes. */
export function modalProblems(method: string, { field }: Experiment): Problem[] {
  return [
    ...refusals(method, [[field.facies, "field.facies", "expands one Gaussian field, and facies are not one"]]),
    ...unless(
      field.generator.method === "kl" || deviationOf(field) === 0,
      ["field", "generator", "method"],
      `"${method}" needs a field of modes, which "${field.generator.method}" is not; use the generator "kl"`,
    ),
  ];
}
