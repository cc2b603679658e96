import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { unless } from "../../definition/rules.ts";
import { quote, rounded } from "../../definition/wording.ts";
import { spacing } from "../../math/grid.ts";
import type { ModelDefinition } from "../model.ts";
import { momentsOf } from "../outputs.ts";
import type { Experiment } from "../simulator.ts";
import { leftStateCdf, scoreOf } from "./leftState.ts";
import type { Burgers } from "./schema.ts";

const nanosecondsPerCellStep = 3;
const lowestScore = -5;

/** Cells × time steps, at most. */
function cellSteps({ west, east, largest, courant }: Burgers, { grid, outputs }: Experiment): number {
  const times = Object.values(outputs).flatMap(momentsOf);
  const distance = Math.max(Math.abs(west), Math.abs(east), largest) * times.reduce((a, b) => Math.max(a, b), 0);
  return grid.cells[0] * (times.length + distance / (courant * spacing(grid)[0]));
}

function problems(model: Burgers, experiment: Experiment): Problem[] {
  const { cells, origin, size } = experiment.grid;
  const [low, high, work] = [origin[0], origin[0] + size[0], cellSteps(model, experiment)];
  const { jump = low } = model;
  return [
    ...unless(cells[1] === 1, ["grid", "cells"], `the model "burgers" needs a column, [n, 1], not ${quote(cells)}`),
    ...unless(
      jump >= low && jump <= high,
      ["model", "jump"],
      `${jump} is outside the grid, where x is ${rounded(low)} to ${rounded(high)}`,
    ),
    ...unless(
      scoreOf(model, model.largest) >= lowestScore,
      ["model", "largest"],
      `${model.largest} cuts off nearly all of the law of U, whose median is ${rounded(Math.exp(model.logMean), 3)}`,
    ),
    ...unless(
      work <= limits.columnCellSteps,
      ["model"],
      `needs ${rounded(work, 2)} cells × time steps, but the limit is ${limits.columnCellSteps}; use fewer cells or earlier times`,
    ),
  ];
}

export const burgers: ModelDefinition<Burgers> = {
  isOnHost: true,
  isColumn: true,
  offers: () => ["burgers"],
  inputs: () => ({ count: 1, law: "gaussian" }),
  chanceBelow: (model, share) => leftStateCdf(model, share * model.largest),
  problems,
  nanoseconds: (model, experiment) => nanosecondsPerCellStep * cellSteps(model, experiment),
};
