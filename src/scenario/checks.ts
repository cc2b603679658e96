import type { Problem } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";
import { inEach, under, unless } from "../definition/rules.ts";
import { count, quote, rounded } from "../definition/wording.ts";
import { equationsOf } from "../estimators/equations/moments/definition.ts";
import { isEnsemble, isEquationBased, methodOf } from "../estimators/estimators.ts";
import { observationProblems } from "../estimators/posterior/checks.ts";
import { fieldProblems } from "../fields/checks.ts";
import { faciesProblems } from "../fields/facies/checks.ts";
import { materialsOf } from "../fields/facies/facies.ts";
import { cellCount, type Grid, spacing } from "../math/grid.ts";
import { modelProblems } from "../models/checks.ts";
import { groundwaterOf, meets } from "../models/models.ts";
import { multiscaleProblems } from "../models/multiscale/checks.ts";
import { keyOf, outputOf, withObserved } from "../models/observations.ts";
import { outputProblems, readingProblems } from "../models/outputChecks.ts";
import { axisProblems } from "../models/placeChecks.ts";
import type { Scenario } from "./schema.ts";

export function gridProblems(grid: Grid, mostCells: number = limits.cells): Problem[] {
  const ofAxes = (["size", "origin"] as const).flatMap((key) => axisProblems(grid, grid[key], key));
  if (ofAxes.length) return ofAxes;
  const widths = spacing(grid);
  const cell = widths.map((width) => rounded(width, 4)).join(" by ");
  const reach = grid.origin.map((low, axis) => Math.max(Math.abs(low), Math.abs(low + grid.size[axis])));
  return [
    ...unless(
      cellCount(grid) <= mostCells,
      ["cells"],
      `${quote(grid.cells)} makes ${count(cellCount(grid))} cells, but the limit is ${count(mostCells)}`,
    ),
    ...unless(
      Math.max(...widths) <= limits.cellAspect * Math.min(...widths),
      ["size"],
      `makes cells of ${cell}, but one side may be at most ${count(limits.cellAspect)} times the other`,
    ),
    ...unless(
      widths.every((width, axis) => reach[axis] <= limits.coordinateInCells * width),
      ["origin"],
      `${quote(grid.origin)} is too far from zero to tell cells of ${cell} apart; use local coordinates`,
    ),
  ];
}

export function aquiferProblems({ field, grid }: Scenario): Problem[] {
  return field.facies ? faciesProblems(field, field.facies, grid) : fieldProblems(field, grid);
}

function faciesOutputProblems({ field, outputs }: Scenario): Problem[] {
  const { length } = materialsOf(field.facies);
  return Object.entries(outputs).flatMap(([name, output]) => {
    if (!("material" in output)) return [];
    if (length === 0) return [{ path: [name, "quantity"], message: 'needs "field.facies" with materials; use "logK"' }];
    return unless(
      Number(output.material) < length,
      [name, "material"],
      `must be less than the field's ${length} materials`,
    );
  });
}

/** The one place that says which methods take it, so that a new one refuses it until it is listed. */
function randomRechargeProblems(scenario: Scenario): Problem[] {
  const { estimator } = scenario;
  const isByGreen = estimator.method === "moments" && equationsOf(estimator, scenario) === "green";
  return unless(
    !groundwaterOf(scenario)?.randomRecharge || isEnsemble(estimator) || isByGreen,
    ["estimator", estimator.method === "moments" ? "equations" : "method"],
    'cannot take model.randomRecharge; "mc", "qmc" and the "green" equations of "moments" can',
  );
}

/** Checks the observations as outputs, and then names them by their place in the list. */
function withObservationPaths(scenario: Scenario, check: (observed: Scenario) => Problem[]): Problem[] {
  const keys = scenario.observations?.map((_, index) => keyOf(index)) ?? [];
  return check(withObserved(scenario)).map((problem) => {
    const [, name, ...rest] = problem.path;
    const index = keys.indexOf(name as string);
    return index < 0 ? problem : { ...problem, path: ["observations", index, ...rest] };
  });
}

/** What is wrong between the keys of a scenario whose keys are each right. */
export function scenarioProblems(scenario: Scenario): Problem[] {
  const { grid, model, outputs, observations = [], estimator } = scenario;
  // Everything else is judged against the grid.
  const ofGrid = under(["grid"], gridProblems(grid));
  if (ofGrid.length) return ofGrid;
  const ofRecharge = randomRechargeProblems(scenario);
  return [
    ...under(["field"], meets(scenario, "field") ? aquiferProblems(scenario) : []),
    ...observationProblems(scenario),
    ...withObservationPaths(scenario, (observed) => [
      ...modelProblems(observed),
      ...multiscaleProblems(observed, !isEquationBased(estimator)),
      ...under(["outputs"], [...outputProblems(outputs, grid, model), ...faciesOutputProblems(observed)]),
    ]),
    ...inEach("observations", observations, (observation) => readingProblems(outputOf(observation), grid, model)),
    ...(ofRecharge.length ? ofRecharge : (methodOf(estimator).problems?.(estimator, scenario) ?? [])),
  ];
}
