import { isPosterior } from "../../estimators/estimators.ts";
import { cellCount } from "../../math/grid.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { counted } from "../text/format.ts";
import { faultsUnder, mendedBy, removalsUnder } from "./equationRemedies.ts";
import { type Fix, type Remedy, set, withoutWorth } from "./remedies.ts";

const usualModes = 100;

const withoutFaultyObservations: Fix = (scenario) => {
  // What only the method refuses is no fault of the data.
  const sampled = set(scenario, [["estimator"], { method: "mc" }]);
  const faulty = new Set(faultsUnder(sampled, "observations").flatMap(([, index]) => index ?? []));
  if (faulty.size === 0) return undefined;
  const kept = scenario.observations?.filter((_, index) => !faulty.has(index));
  const words = faulty.size === 1 ? `observation ${[...faulty][0]}` : counted(faulty.size, "observation");
  return [`leave out ${words}`, set(scenario, [["observations"], kept?.length ? kept : undefined])];
};

/** From the change that loses least. The method itself goes last. */
function* posteriorChanges(scenario: Scenario): Generator<ReturnType<Fix>> {
  const { estimator, grid, observations } = scenario;
  const generator = (words: string, choice: object): ReturnType<Fix> => [
    `use ${words}`,
    set(scenario, [["field", "generator"], choice]),
  ];
  yield withoutFaultyObservations(scenario);
  if (!isPosterior(estimator)) return;
  if (!observations?.length) {
    yield ["use Monte Carlo", set(scenario, [["estimator"], { method: "mc", seed: estimator.seed }])];
    return;
  }
  yield withoutWorth(scenario);
  yield generator("circulant embedding", { method: "circulant" });
  const modes = Math.min(usualModes, cellCount(grid));
  yield generator(`${modes} Karhunen–Loève modes`, { method: "kl", modes });
  yield [
    "move the solute by finite volumes",
    set(scenario, [["model", "solute", "scheme"], { method: "finiteVolume" }]),
  ];
  yield* removalsUnder(scenario, "estimator");
  yield ["use the ensemble smoother", set(scenario, [["estimator"], { method: "esmda", seed: estimator.seed }])];
}

/** For observations that the scenario cannot have, and for a posterior method that refuses it. */
export function suitedToObservations(scenario: Scenario): Remedy | undefined {
  return mendedBy(posteriorChanges, scenario);
}
