import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { count } from "../../definition/wording.ts";
import { cellCount, contains } from "../../math/grid.ts";
import { adjointProblems } from "../../models/adjoint/checks.ts";
import type { Experiment } from "../../models/simulator.ts";
import { levelsOf } from "./council.ts";
import type { SharpOptions } from "./options.ts";

/** The Jacobian and the cosine transforms are dense. */
const most = { cells: 2 ** 15, alongAxis: 512, observations: 300 };

export function sharpProblems(experiment: Experiment, { method, denoiser, geology }: SharpOptions): Problem[] {
  const { grid, field, model, observations = [] } = experiment;
  const [levels, cells, measured] = [levelsOf(field), cellCount(grid), observations.length + field.data.length];
  const isConsensus = method === "consensus";
  return [
    ...unless(observations.length > 0, ["observations"], "a sharp map needs at least one"),
    ...unless(
      measured <= most.observations,
      ["observations"],
      `a sharp map takes at most ${most.observations}, with the boreholes, not ${count(measured)}`,
    ),
    ...adjointProblems(method, model, observations),
    ...unless(
      cells > 1 && cells <= most.cells && Math.max(...grid.cells) <= most.alongAxis,
      ["grid", "cells"],
      `a sharp map takes from 2 to ${count(most.cells)} in all, and at most ${most.alongAxis} along an axis`,
    ),
    ...field.data.flatMap(({ at }, index) =>
      unless(contains(grid, at), ["field", "data", index, "at"], "a sharp map cannot use a borehole outside the grid"),
    ),
    ...unless(isConsensus || denoiser === "variation", ["denoiser"], 'is an agent of the method "consensus" only'),
    ...unless(isConsensus || !geology, ["geology"], 'is an agent of the method "consensus" only'),
    ...unless(
      !geology || (levels.length === 2 && levels[0] !== levels[1]),
      ["field", "facies"],
      "the geology agent needs two materials of different means: the matrix, and then the channels",
    ),
  ];
}
