import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { either, quote } from "../../definition/wording.ts";
import { isTransient } from "../groundwater/schema.ts";
import { isMultiscale } from "../multiscale/definitions.ts";
import type { Experiment } from "../simulator.ts";

const quantities = ["logK", "head", "darcyFlux", "discharge", "wellRate", "riverLeakage"];

/** Why a method that needs gradients cannot have them. Paths start at the scenario. */
export function adjointProblems(
  method: string,
  model: Experiment["model"],
  observations: readonly { quantity: string }[],
): Problem[] {
  const refuse = (isThere: unknown, path: Problem["path"], subject: string): Problem[] =>
    unless(!isThere, path, `"${method}" has no adjoint for ${subject}; use "mcmc" or "esmda"`);
  if (!model) return refuse(true, ["model"], "a scenario without a model");
  if (model.type !== "groundwater") return refuse(true, ["model", "type"], `the model ${quote(model.type)}`);
  const { unconfined, compressible, randomRecharge, rivers, solver } = model;
  return [
    ...refuse(
      isTransient(model) && !unconfined,
      ["model", compressible ? "compressible" : "storage"],
      "transient flow",
    ),
    ...refuse(unconfined, ["model", "unconfined"], "a water table"),
    ...refuse(randomRecharge, ["model", "randomRecharge"], "random recharge"),
    ...refuse(isMultiscale(solver), ["model", "solver", "method"], `the solver ${quote(solver.method)}`),
    ...rivers.flatMap(({ depth }, river) =>
      refuse(depth !== undefined, ["model", "rivers", river, "depth"], "a river that can lose touch with the aquifer"),
    ),
    ...observations.flatMap(({ quantity }, index) =>
      refuse(
        !quantities.includes(quantity),
        ["observations", index, "quantity"],
        `${quote(quantity)}, only for ${either(quantities)}`,
      ),
    ),
  ];
}
