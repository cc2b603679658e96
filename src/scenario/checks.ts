import type { Problem } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";
import { under, unless } from "../definition/rules.ts";
import { count, quote, rounded } from "../definition/wording.ts";
import { methodOf } from "../estimators/estimators.ts";
import { fieldProblems } from "../fields/checks.ts";
import { faciesProblems } from "../fields/facies/checks.ts";
import { materialsOf } from "../fields/facies/facies.ts";
import { cellCount, type Grid, spacing } from "../math/grid.ts";
import { modelProblems } from "../models/checks.ts";
import { meets } from "../models/models.ts";
import { outputProblems } from "../models/outputChecks.ts";
import { axisProblems } from "../models/placeChecks.ts";
import type { Scenario } from "./schema.ts";

function gridProblems(grid: Grid): Problem[] {
  const ofAxes = (["size", "origin"] as const).flatMap((key) => axisProblems(grid, grid[key], key));
  if (ofAxes.length) return ofAxes;
  const widths = spacing(grid);
  const cell = widths.map((width) => rounded(width, 4)).join(" by ");
  const reach = grid.origin.map((low, axis) => Math.max(Math.abs(low), Math.abs(low + grid.size[axis])));
  return [
    ...unless(
      cellCount(grid) <= limits.cells,
      ["cells"],
      `${quote(grid.cells)} makes ${count(cellCount(grid))} cells, but the limit is ${count(limits.cells)}`,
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

function aquiferProblems({ field, grid }: Scenario): Problem[] {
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

/** What is wrong between the keys of a scenario whose keys are each right. */
export function scenarioProblems(scenario: Scenario): Problem[] {
  const { grid, model, outputs, estimator } = scenario;
  // Everything else is judged against the grid.
  const ofGrid = under(["grid"], gridProblems(grid));
  if (ofGrid.length) return ofGrid;
  return [
    ...under(["field"], meets(scenario, "field") ? aquiferProblems(scenario) : []),
    ...modelProblems(scenario),
    ...under(["outputs"], [...outputProblems(outputs, grid, model), ...faciesOutputProblems(scenario)]),
    ...(methodOf(estimator).problems?.(estimator, scenario) ?? []),
  ];
}
