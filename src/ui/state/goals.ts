import { type Estimator, isPosterior } from "../../estimators/estimators.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { rounded } from "../text/format.ts";
import { useResults } from "./results.ts";
import { leadingNumber } from "./selectors.ts";
import { useWorkbench } from "./workbench.ts";

/** A twentieth of the output's standard deviation so far, which takes some hundreds of samples. */
export function toleranceFor(target: string): number {
  const summary = useResults.getState().ensemble?.summaries[target];
  const size = summary?.kind === "number" && (Math.sqrt(summary.variance) || Math.abs(summary.mean));
  return rounded((size || 1) / 20, 1);
}

/** What was set in the last target's unit is fitted afresh. */
export function aimedAt(estimator: Estimator, target: string): Estimator {
  if (estimator.method !== "mlcdf") return { ...estimator, target, tolerance: toleranceFor(target) } as Estimator;
  const jointWith = estimator.jointWith.filter((axis) => axis.target !== target);
  return { ...estimator, target, jointWith, firstNode: undefined, lastNode: undefined };
}

/** The method from before the observations, as far as undo remembers. */
function priorEstimator({ seed }: Estimator): Estimator {
  const { past, id } = useWorkbench.getState();
  const earlier = past.findLast((work) => work.id === id && !isPosterior(work.scenario.estimator));
  return earlier?.scenario.estimator ?? { method: "mc", samples: 1000, seed };
}

/** The scenario's estimator once outputs or observations have gone: aimed at another if its target went, or else plain sampling. */
export function survivingEstimator(scenario: Scenario): Estimator {
  let { estimator } = scenario;
  if (isPosterior(estimator) && !scenario.observations?.length) estimator = priorEstimator(estimator);
  const exists = ({ target }: { target?: string }): boolean =>
    target === undefined || Object.hasOwn(scenario.outputs, target);
  if (estimator.method === "mlcdf") estimator = { ...estimator, jointWith: estimator.jointWith.filter(exists) };
  if (!("target" in estimator) || exists(estimator)) return estimator;
  if ("samples" in estimator) return { ...estimator, target: undefined, tolerance: undefined };
  const target = leadingNumber(scenario);
  return target === undefined ? { method: "mc", samples: 1000, seed: estimator.seed } : aimedAt(estimator, target);
}
