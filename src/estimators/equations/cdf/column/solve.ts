import { ScenarioError } from "../../../../definition/errors.ts";
import { percent } from "../../../../definition/shares.ts";
import { rounded } from "../../../../definition/wording.ts";
import { lastTimeIn } from "../../../../models/column/checks.ts";
import { movableShare } from "../../../../models/columnFlood/fluids.ts";
import type { ColumnFlood } from "../../../../models/columnFlood/schema.ts";
import { ownInputsOf } from "../../../../models/inputs.ts";
import { cellsOf } from "../../../../models/observer.ts";
import { momentsOf } from "../../../../models/outputs.ts";
import type { Solve } from "../../solution.ts";
import { byDraws } from "./drawn.ts";
import { Frame } from "./frames.ts";
import { byMoments } from "./lognormal.ts";
import { Profile } from "./profile.ts";
import type { Question } from "./question.ts";
import { wallsOf } from "./walls.ts";

const millisecondsBetweenReports = 100;
const negligibleChance = 1e-4;

/** Once most floods have met a wall, the equation describes hardly any. */
function refuseLateTimes({ model, walls, lastTime }: Question): void {
  const pores = movableShare(model) * model.porosity;
  const arrivals = walls.map(({ distance, speed }) => (pores * distance) / speed);
  const first = Math.min(...arrivals);
  if (lastTime <= first) return;
  const message =
    `"cdfEquation" holds until a shock reaches a wall, and at the mean porosity and rate one reaches the ${walls[arrivals.indexOf(first)].side} ` +
    `end at time ${rounded(first, 4)}, before ${lastTime}; ask for earlier times, or use the estimator "qmc"`;
  throw new ScenarioError([{ path: ["outputs"], message }]);
}

function wallWarnings(chance: number, time: number): string[] {
  if (chance < negligibleChance) return [];
  return [
    `By time ${time} a shock has reached a wall with a chance of ${percent(chance)}. The CDF equation does not see it come back, ` +
      'so chances may be off by as much, first near that wall. Ask for earlier times, or use the estimator "qmc".',
  ];
}

/** Velocities are those at the mean porosity and rate. */
function waveFigures(model: ColumnFlood, { waves: { front, back } }: Profile): Record<string, number> {
  const [[residual], share] = [model.residual, movableShare(model)];
  const pores = share * model.porosity;
  return {
    ...(front.speed > 0 && { frontSaturation: residual + share * front.state, frontVelocity: front.speed / pores }),
    ...(back.speed < 0 && { backSaturation: residual + share * back.state, backVelocity: back.speed / pores }),
  };
}

export const solve: Solve<"cdfEquation"> = async function* ({ estimator, recipe: { experiment, seed } }) {
  const [{ grid }, model] = [experiment, experiment.model as ColumnFlood];
  const profile = new Profile(model, grid, estimator.levels);
  const outputs = Object.entries(experiment.outputs).map(([name, output]): [string, Frame[]] => {
    const place = cellsOf(grid, output as Parameters<typeof cellsOf>[1]);
    const [first, cells] = place ? [place.low[0], 1] : [0, grid.cells[0]];
    return [name, momentsOf(output).map((time) => new Frame(profile, time, first, cells))];
  });
  const [walls, lastTime] = [wallsOf(model, grid, profile), lastTimeIn(experiment)];
  const question = { model, grid, frames: outputs.flatMap(([, frames]) => frames), walls, lastTime };
  refuseLateTimes(question);

  const [inputs, isDrawn] = [ownInputsOf(experiment), estimator.columnLaw === "drawn"];
  const work = isDrawn ? byDraws(question, inputs ? estimator.columnDraws : 1, inputs, seed) : byMoments(question);
  const stage = isDrawn ? "Drawing porosities and rates" : "Fitting travel times";
  let step = work.next();
  for (let reported = -Infinity; !step.done; step = work.next()) {
    if (performance.now() - reported < millisecondsBetweenReports) continue;
    yield { solves: 0, share: step.value, done: false, warnings: [], diagnostics: { stage, figures: {} } };
    reported = performance.now();
  }
  const { wallChance, figures, warnings } = step.value;
  yield {
    solves: 0,
    share: 1,
    done: true,
    warnings: [...warnings, ...wallWarnings(wallChance, lastTime)],
    diagnostics: { figures: { ...figures, ...waveFigures(model, profile), ...(walls.length > 0 && { wallChance }) } },
    outputs: Object.fromEntries(outputs.map(([name, frames]) => [name, frames.map((frame) => frame.law(model))])),
  };
};
