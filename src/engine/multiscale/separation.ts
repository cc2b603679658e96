import { unless } from "../../definition/rules.ts";
import { count } from "../../definition/wording.ts";
import { cellCount } from "../../math/grid.ts";
import type { Gmsfem } from "../../models/multiscale/definitions.ts";
import type { SeparationOptions } from "../../models/multiscale/separated/options.ts";
import { type Separation, separate } from "../../models/multiscale/separated/separate.ts";
import { blameContrast } from "../../models/multiscale/study/trial.ts";
import { refuse } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { coarseOf, flowModelOf, openFlow, solverProblems } from "./subject.ts";

/** The equations at 35 values of μ are held at once. */
const mostCells = 2 ** 16;
/** Evenly spaced values of μ. */
const snapshots = 5;

function solverOf(scenario: Scenario, { coarse, basis }: SeparationOptions): Gmsfem {
  const { solver } = flowModelOf(scenario);
  return {
    method: "gmsfem",
    form: "continuous",
    levels: "basis",
    coarse: coarse ?? coarseOf(scenario),
    basis: basis ?? (solver.method === "gmsfem" ? solver.basis : 4),
    snapshots,
  };
}

/** The separated expansion of a scenario's flow, as it grows term by term. */
export async function* growSeparation(scenario: Scenario, options: SeparationOptions): AsyncGenerator<Separation> {
  const { family, range: [low, high] = [0, 1], space } = options;
  const isGroundwater = flowModelOf(scenario).type === "groundwater";
  const solver = space === "gmsfem" ? solverOf(scenario, options) : undefined;
  refuse([
    ...unless(isGroundwater, ["model", "type"], 'must be "groundwater": the expansion is of steady flow'),
    ...unless(cellCount(scenario.grid) <= mostCells, ["grid", "cells"], `must be at most ${count(mostCells)} in all`),
    ...unless(low < high, ["range"], "must go from a lower μ to a higher one"),
    ...unless(
      family !== "blend" || (low >= 0 && high <= 1),
      ["range"],
      "must lie from 0 to 1, or a blend's K could be negative",
    ),
    ...(["coarse", "basis"] as const).flatMap((key) =>
      unless(solver !== undefined || options[key] === undefined, [key], 'needs the space "gmsfem"'),
    ),
    ...(solver && isGroundwater ? solverProblems(scenario, solver) : []),
  ]);
  const { flow, dispose } = await openFlow(scenario);
  try {
    yield* separate(flow, options, solver);
  } catch (error) {
    blameContrast(error);
  } finally {
    dispose();
  }
}
