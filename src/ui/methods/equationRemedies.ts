// An equation-based method may refuse several things at once, and mending one may uncover another.
import { formatPath } from "../../definition/errors.ts";
import { effortOf } from "../../engine/work.ts";
import { placeAt } from "../../gallery/starters.ts";
import { isTransient } from "../../models/groundwater/schema.ts";
import { groundwaterOf, isSteady, meets } from "../../models/models.ts";
import { type Scenario, scenarioSchema } from "../../scenario/schema.ts";
import { type Path, valueIn } from "../state/paths.ts";
import { leadingNumber, shownMap } from "../state/selectors.ts";
import { problemsOf } from "../state/workbench.ts";
import { type Fix, faultKeys, type Remedy, set, withoutWorth } from "./remedies.ts";

/** Tried in turn, until the method costs no more solves than a usual ensemble. */
const modeCounts = [100, 40, 20, 12, 8, 6, 5, 4, 3, 2, 1];
const quickSolves = 1000;
const mostSteps = 5;
const fewestCells = 8;

const removals: Record<string, string | undefined> = {
  "model.unconfined": "confine the aquifer",
  "field.data": "leave out the boreholes",
  "field.facies": "leave out the facies",
  "model.rivers": "leave out the rivers",
  "model.randomRecharge": "make the recharge certain",
  "model.solute": "leave out the solute",
};

export function faultsUnder(scenario: Scenario, ...tops: string[]): Path[] {
  return problemsOf(scenario).flatMap(({ path }) => (tops.includes(`${path[0]}`) ? [path as Path] : []));
}

/** The head takes the place of a map or a number that goes, so that there is still something to see. */
function withHeads(before: Scenario, kept: Scenario): Scenario {
  const head = { quantity: "head" } as const;
  if (!groundwaterOf(kept) || !kept.model || !isSteady(head, kept.model)) return kept;
  const lacks = (find: (one: Scenario) => unknown): boolean => find(before) !== undefined && find(kept) === undefined;
  const added = {
    ...(lacks((one) => shownMap(one, {})) && { head }),
    ...(lacks(leadingNumber) && { "head at the centre": { ...head, at: placeAt(kept, [0.5, 0.5]) } }),
  };
  return { ...kept, outputs: { ...added, ...kept.outputs } } as Scenario;
}

const withoutOutputs: Fix = (scenario) => {
  const names = [...new Set(faultsUnder(scenario, "outputs").map(([, name]) => name))].filter(Boolean);
  if (names.length === 0) return undefined;
  const kept = set(scenario, ...names.map((name): [Path, unknown] => [["outputs", name], undefined]));
  const changed = withHeads(scenario, kept);
  const isReplaced = Object.keys(changed.outputs).length > Object.keys(kept.outputs).length;
  return [`${isReplaced ? "show the head in place of" : "leave out"} ${names.join(", ")}`, changed];
};

const withModes: Fix = (scenario) => {
  if (!meets(scenario, "field") || scenario.field.facies) return undefined;
  const { generator } = scenario.field;
  const own = generator.method === "kl" ? generator : undefined;
  const drawnBy = (modes: number): Scenario =>
    scenarioSchema.parse(set(scenario, [["field", "generator"], { ...own, method: "kl", modes }]));
  // Fewer modes would not help a method whose work lies elsewhere.
  const affordable = Math.max(quickSolves, 2 * effortOf(drawnBy(1)));
  for (const modes of modeCounts.filter((fewer) => fewer < (own?.modes ?? Infinity))) {
    const changed = drawnBy(modes);
    if (faultsUnder(changed, "field", "estimator").length === 0 && effortOf(changed) <= affordable)
      return [`use ${modes} Karhunen–Loève modes`, changed];
  }
  return undefined;
};

const withCoarserGrid: Fix = (scenario) => {
  if (!meets(scenario, "field")) return undefined;
  for (let { cells } = scenario.grid; Math.max(...cells) >= 2 * fewestCells; ) {
    cells = cells.map((along) => (along < 2 * fewestCells ? along : Math.ceil(along / 2))) as typeof cells;
    const changed = set(scenario, [["grid", "cells"], cells]);
    if (faultsUnder(changed, "grid", "estimator").length === 0) return [`use ${cells.join(" × ")} cells`, changed];
  }
  return undefined;
};

const withoutRiverDepths: Fix = (scenario) => {
  const rivers = groundwaterOf(scenario)?.rivers.map(({ depth: _depth, ...river }) => river);
  return rivers && ["let no river lose touch with the aquifer", set(scenario, [["model", "rivers"], rivers])];
};

const withFrozenGravity: Fix = (scenario) =>
  scenario.model?.type === "columnFlood"
    ? ["freeze the gravity number", set(scenario, [["model", "gravityNumber"], "frozen"])]
    : undefined;

/** Each key at fault goes back to its default. The model itself is the user's question, and stays. */
export function removalsUnder(scenario: Scenario, ...tops: string[]): ReturnType<Fix>[] {
  return faultsUnder(scenario, ...tops)
    .filter((path) => path.length > 1 && valueIn(scenario, path) !== undefined)
    .filter((path) => !["type", "method"].includes(`${path.at(-1)}`))
    .map((path) => {
      const [key, changed] = [formatPath([...path]), set(scenario, [path, undefined])];
      const [before, after] = [scenario, changed].map(groundwaterOf);
      const settles = before && after && isTransient(before) && !isTransient(after);
      const words = removals[key] ?? `${path[0] === "estimator" ? "reset" : "leave out"} ${key}`;
      return [settles ? `${words}, which makes the flow steady` : words, changed];
    });
}

/** From the change that loses least. */
function* equationChanges(scenario: Scenario): Generator<ReturnType<Fix>> {
  yield withoutWorth(scenario);
  yield* removalsUnder(scenario, "estimator");
  yield withModes(scenario);
  yield withoutOutputs(scenario);
  if (faultsUnder(scenario, "grid", "estimator").length > 0) yield withCoarserGrid(scenario);
  yield withoutRiverDepths(scenario);
  yield withFrozenGravity(scenario);
  // Without its facies, a field may have nothing left to be unsure of.
  yield* removalsUnder(scenario, "model", ...(scenario.field.covariance ? ["field"] : []));
}

type Changes = (scenario: Scenario) => Iterable<ReturnType<Fix>>;

/** Takes the first change that mends some fault, again and again. Undefined if that leads nowhere. */
export function mendedBy(changesOf: Changes, scenario: Scenario, stepsLeft = mostSteps): Remedy | undefined {
  const faults = faultKeys(scenario);
  if (faults.length === 0) return { scenario, steps: [] };
  if (stepsLeft === 0) return undefined;
  for (const change of changesOf(scenario)) {
    const changed = change && scenarioSchema.safeParse(change[1]).data;
    const left = changed && faultKeys(changed);
    if (!changed || faults.every((fault) => left?.includes(fault))) continue;
    const rest = mendedBy(changesOf, changed, stepsLeft - 1);
    return rest && { ...rest, steps: [change[0], ...rest.steps] };
  }
  return undefined;
}

export function suitedToEquations(scenario: Scenario): Remedy | undefined {
  return mendedBy(equationChanges, scenario);
}
