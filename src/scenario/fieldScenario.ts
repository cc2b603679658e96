import * as z from "zod";
import type { Problem } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";
import { under, unless } from "../definition/rules.ts";
import { alongAxes } from "../definition/values.ts";
import { count, quote } from "../definition/wording.ts";
import { methodOf } from "../estimators/estimators.ts";
import { deviationOf } from "../fields/plans.ts";
import { type Cells, cellCount, mapAxes } from "../math/grid.ts";
import { aquiferProblems, gridProblems } from "./checks.ts";
import { parseKeys, refuse } from "./parse.ts";
import { type Scenario, type ScenarioInput, scenarioSchema } from "./schema.ts";

export type FieldScenario = Omit<ScenarioInput, "outputs"> & Partial<ScenarioInput>;

export const longestStreamedAxis = 1e9;
/** Offsets in the file must stay whole numbers in double precision. */
const mostStreamedCells = 1e14;

const { grid, outputs } = scenarioSchema.shape;
const schema = scenarioSchema.extend({
  grid: grid.safeExtend({ cells: alongAxes(z.int().min(1).max(longestStreamedAxis)) }),
  outputs: outputs.default({}),
});

/** Why the field has to be drawn whole. Without any, it can be streamed tile by tile. */
export function streamingObstacles({ field, estimator }: Scenario): Problem[] {
  const { method } = field.generator;
  return [
    ...under(
      ["field"],
      [
        ...unless(method === "tiles", ["generator", "method"], `must be "tiles", not ${quote(method)}`),
        ...unless(field.data.length === 0, ["data"], "must have no boreholes"),
        ...unless(typeof field.mean === "number", ["mean"], "must be one number, not a map"),
        ...unless(field.zones.length === 0, ["zones"], "must be empty"),
        ...unless(!field.facies, ["facies"], "must be left out"),
        ...unless(Boolean(field.facies) || deviationOf(field) > 0, ["covariance"], "must give some variance"),
      ],
    ),
    ...unless(!methodOf(estimator).design, ["estimator", "method"], `must be "mc", not ${quote(estimator.method)}`),
  ];
}

function sizeProblems(scenario: Scenario): Problem[] {
  const { cells } = scenario.grid;
  if (cellCount({ cells }) <= limits.cells && grid.shape.cells.safeParse(cells).success) return [];
  const reason = `${cells.map(count).join(" × ")} cells are too many to hold, and have to be streamed`;
  return streamingObstacles(scenario).map(({ path, message }) => ({ path, message: `${message}: ${reason}` }));
}

/** More or fewer cells of the same size, from the same origin. */
function withCells(scenario: Scenario, cells: Cells): Scenario {
  const { grid } = scenario;
  const message = `has ${grid.cells.length} axes, so it cannot be replaced by ${quote(cells)}`;
  refuse(unless(cells.length === grid.cells.length, ["grid", "cells"], message));
  const size = mapAxes(grid.size, (length, axis) => length * (cells[axis] / grid.cells[axis]));
  return { ...scenario, grid: { ...grid, cells, size } };
}

/** A scenario of which only the field is wanted: it needs no outputs, and with tiles its grid may be far larger. */
export function parseFieldScenario(input: unknown, cells?: Cells): Scenario {
  const written = parseKeys(schema, input);
  refuse(under(["grid"], gridProblems(written.grid, Infinity)));
  const scenario = cells ? withCells(written, cells) : written;
  refuse(under(["grid"], gridProblems(scenario.grid, mostStreamedCells)));
  refuse(sizeProblems(scenario));
  refuse(under(["field"], aquiferProblems(scenario)));
  return scenario;
}
