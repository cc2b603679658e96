import { effortOf } from "../../engine/work.ts";
import { isCollocation, isEquationBased, methodOf } from "../../estimators/estimators.ts";
import { isStationary } from "../../fields/covariance/covariance.ts";
import { partsOf } from "../../fields/facies/parts.ts";
import { placeAt } from "../../gallery/starters.ts";
import { cellCount } from "../../math/grid.ts";
import { meets } from "../../models/models.ts";
import { kindOf } from "../../models/outputs.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { type Scenario, scenarioSchema } from "../../scenario/schema.ts";
import { leadingNumber, shownMap } from "../state/selectors.ts";
import { problemsOf } from "../state/workbench.ts";
import { suitedToEquations } from "./equationRemedies.ts";
import { suitedToObservations } from "./posteriorRemedies.ts";
import { type Fix, faultKeys, type Remedy, set, withoutWorth } from "./remedies.ts";

/** Tried in turn. A rule of more points than this is no quick look at a method. */
const fewModes = [8, 6, 5, 4, 3, 2, 1];
const quickPoints = 400;
const usualModes = 100;

const withTarget: Fix = (scenario) => {
  const [number, map] = [leadingNumber(scenario), shownMap(scenario, {})];
  if (number !== undefined) return [`aim at ${number}`, set(scenario, [["estimator", "target"], number])];
  if (map === undefined) return undefined;
  const { times, ...output } = scenario.outputs[map] as Scenario["outputs"][string] & { times?: number[] };
  const probe = { ...output, ...(times && { time: times.at(-1) }), at: placeAt(scenario, [0.5, 0.5]) };
  if (kindOf(probe) !== "number") return undefined;
  const name = `${map} at the centre`;
  return ["aim at a probe in the centre", set(scenario, [["outputs", name], probe], [["estimator", "target"], name])];
};

const withFewModes: Fix = (scenario) => {
  if (!isCollocation(scenario.estimator) || !meets(scenario, "field")) return undefined;
  const { generator } = scenario.field;
  const own = generator.method === "kl" ? generator : undefined;
  for (const modes of fewModes.filter((fewer) => fewer < (own?.modes ?? Infinity))) {
    const changed = set(scenario, [["field", "generator"], { ...own, method: "kl", modes }]);
    if (problemsOf(changed).length === 0 && effortOf(parseScenario(changed)) <= quickPoints)
      return [`use ${modes} Karhunen–Loève modes`, changed];
  }
  return undefined;
};

/** For a covariance that is not stationary. A grid too large for the matrix over its cells takes Galerkin's modes. */
const withModesOfPairs: Fix = (scenario) => {
  const { field, grid } = scenario;
  if (partsOf(field).every(({ covariance }) => !covariance || isStationary(covariance))) return undefined;
  const own = field.generator.method === "kl" ? field.generator : { modes: Math.min(usualModes, cellCount(grid)) };
  for (const eigenpairs of ["matrix", "galerkin"]) {
    const changed = set(scenario, [["field", "generator"], { ...own, method: "kl", eigenpairs }]);
    if (faultKeys(changed).some((fault) => fault.startsWith("field."))) continue;
    const words = `use ${eigenpairs === "galerkin" ? "Galerkin's " : ""}Karhunen–Loève modes`;
    return [words, scenarioSchema.parse(changed)];
  }
  return undefined;
};

/** By the key that is at fault. */
const fixes: [RegExp, Fix][] = [
  [/^field\.generator\.(method|eigenpairs)$/, withModesOfPairs],
  [/dataWorth$/, withoutWorth],
  [/^estimator\.target$/, withTarget],
  [
    /^estimator\.rule$/,
    (scenario) => ["let the rule suit the weights", set(scenario, [["estimator", "rule"], "auto"])],
  ],
  [
    /conditioning$/,
    (scenario) => ["rediagonalise", set(scenario, [["field", "generator", "conditioning"], "rediagonalise"])],
  ],
  [/^(estimator|field\.generator\.method)$/, withFewModes],
  [
    /^field\.generator\.method$/,
    (scenario) => ["use circulant embedding", set(scenario, [["field", "generator"], { method: "circulant" }])],
  ],
];

function mended(scenario: Scenario, faults: string[], [next, ...later] = fixes): Remedy | undefined {
  if (faults.length === 0) return { scenario, steps: [] };
  if (!next) return undefined;
  const [key, fix] = next;
  const fixed = faults.some((fault) => key.test(fault)) ? fix(scenario) : undefined;
  if (!fixed) return mended(scenario, faults, later);
  const rest = mended(fixed[1], faultKeys(fixed[1]), later);
  return rest && { ...rest, steps: [fixed[0], ...rest.steps] };
}

/**
 * The least change that lets a refused method run, or failing that, sampling in its place. Undefined if the method is
 * not at fault. A scenario without problems is taken to be too large, or to have been refused on the way.
 */
export function nearestWorking(scenario: Scenario): Remedy | undefined {
  const { seed } = scenario.estimator;
  const sampled = (method: "qmc" | "mc"): Scenario => set(scenario, [["estimator"], { method, seed }]);
  const fallback = [sampled("qmc"), sampled("mc")].find((one) => faultKeys(one).length === 0);
  const faults = faultKeys(scenario);
  const learning = faults.length > 0 && suitedToObservations(scenario);
  if (learning) return learning;
  const hasEquations = isEquationBased(scenario.estimator);
  if (faults.length === 0 && !isCollocation(scenario.estimator) && !hasEquations) return undefined;
  const instead = fallback && { scenario: fallback, steps: [`use ${methodOf(fallback.estimator).title}`] };
  if (hasEquations && fallback) return (faults.length > 0 && suitedToEquations(scenario)) || instead;
  return mended(scenario, faults.length ? faults : ["estimator"]) ?? instead;
}
