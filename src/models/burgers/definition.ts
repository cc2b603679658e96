import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { rounded } from "../../definition/wording.ts";
import { spacing } from "../../math/grid.ts";
import { columnProblems, lastTimeIn, positionProblems, timesIn, workProblems } from "../column/checks.ts";
import type { ModelDefinition } from "../model.ts";
import type { Experiment } from "../simulator.ts";
import { leftStateCdf, scoreOf } from "./leftState.ts";
import type { Burgers } from "./schema.ts";

const nanosecondsPerCellStep = 3;
const lowestScore = -5;

/** Cells × time steps, at most. */
function cellSteps({ west, east, largest, courant }: Burgers, experiment: Experiment): number {
  const { grid } = experiment;
  const distance = Math.max(Math.abs(west), Math.abs(east), largest) * lastTimeIn(experiment);
  return grid.cells[0] * (timesIn(experiment).length + distance / (courant * spacing(grid)[0]));
}

function problems(model: Burgers, experiment: Experiment): Problem[] {
  return [
    ...columnProblems(experiment.grid, model.type),
    ...positionProblems(experiment.grid, model.jump, "model", "jump"),
    ...unless(
      scoreOf(model, model.largest) >= lowestScore,
      ["model", "largest"],
      `${model.largest} cuts off nearly all of the law of U, whose median is ${rounded(Math.exp(model.logMean), 3)}`,
    ),
    ...workProblems(cellSteps(model, experiment)),
  ];
}

export const burgers: ModelDefinition<Burgers> = {
  isOnHost: true,
  isColumn: true,
  offers: () => ["burgers"],
  inputs: () => 1,
  chanceBelow: (model, share) => leftStateCdf(model, share * model.largest),
  problems,
  nanoseconds: (model, experiment) => nanosecondsPerCellStep * cellSteps(model, experiment),
};
