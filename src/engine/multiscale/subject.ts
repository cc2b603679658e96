import { openWasmDevice } from "../../backend/wasm/device.ts";
import { type Problem, ScenarioError } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { count } from "../../definition/wording.ts";
import { methodOf } from "../../estimators/estimators.ts";
import { planOf } from "../../fields/source.ts";
import { cellCount, isSolid } from "../../math/grid.ts";
import { isLinear } from "../../models/groundwater/schema.ts";
import { type ModelOf, plumbingOf } from "../../models/models.ts";
import { multiscaleProblems } from "../../models/multiscale/checks.ts";
import { isMultiscale, type Multiscale } from "../../models/multiscale/definitions.ts";
import { HostFlow } from "../../models/multiscale/study/hostFlow.ts";
import { refuse } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/schema.ts";

type FlowModel = ModelOf<"groundwater" | "twoPhase">;

const mostCells = 2 ** 18;
const usualBlock = 10;

/** The scenario's model, if the multiscale views can take it. */
export function flowModelOf(scenario: Scenario): FlowModel {
  const [model, { grid }] = [plumbingOf(scenario), scenario];
  if (!model) throw new ScenarioError([{ path: ["model"], message: "must be groundwater or a flood across a grid" }]);
  refuse([
    ...unless(!isSolid(grid), ["grid", "cells"], "must have two axes: multiscale methods work in a plane"),
    ...unless(cellCount(grid) <= mostCells, ["grid", "cells"], `must be at most ${count(mostCells)} in all`),
    ...unless(
      model.type === "twoPhase" ? !model.capillary && !model.compressibility : isLinear(model),
      ["model"],
      model.type === "twoPhase"
        ? "must be a flood without capillarity or compressibility"
        : "must be steady and confined, without rivers, recharge areas or wells held at a head",
    ),
  ]);
  return model;
}

/** The scenario's own coarse grid, or one of blocks about ten cells wide. */
export function coarseOf(scenario: Scenario): Multiscale["coarse"] {
  const { solver } = flowModelOf(scenario);
  if (isMultiscale(solver)) return solver.coarse;
  const along = (axis: number): number => Math.max(1, Math.round(scenario.grid.cells[axis] / usualBlock));
  return [along(0), along(1)];
}

/** Why a solver cannot solve the scenario's flow, whatever the outputs. The paths start at the solver's keys. */
export function solverProblems(scenario: Scenario, solver: Multiscale): Problem[] {
  const experiment = { ...scenario, model: { ...flowModelOf(scenario), solver }, outputs: {} };
  return multiscaleProblems(experiment, true).map(({ path, message }) => ({ path: path.slice(2), message }));
}

/** Dispose of it when done. */
export async function openFlow(scenario: Scenario): Promise<{ flow: HostFlow; dispose(): void }> {
  const [model, { grid, field, estimator }] = [flowModelOf(scenario), scenario];
  const design = methodOf(estimator).design?.(estimator, scenario);
  const recipe = { experiment: scenario, plan: await planOf(grid, field), seed: estimator.seed, design };
  const device = await openWasmDevice("double");
  return { flow: await HostFlow.open(device, recipe, model), dispose: () => device.dispose() };
}
