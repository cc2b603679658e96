import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { rounded } from "../../definition/wording.ts";
import { spacing } from "../../math/grid.ts";
import { columnProblems, lastTimeIn, modeProblems, positionProblems, timesIn, workProblems } from "../column/checks.ts";
import { modeCount } from "../column/processKeys.ts";
import type { ModelDefinition } from "../model.ts";
import type { Experiment } from "../simulator.ts";
import { movableShare, speedBound } from "./fluids.ts";
import { arctangentPorosity, meanArctangentPorosity, rateModes, ratePeriods } from "./laws.ts";
import type { ColumnFlood } from "./schema.ts";

const nanoseconds = { cellStep: 10, cellMode: 2, period: 150 };
const largestViscosityRatio = 1e4;

/** Cells × time steps, at the mean porosity and rate. */
function cellSteps(model: ColumnFlood, experiment: Experiment): number {
  const { grid } = experiment;
  const stride = model.courant * model.porosity * movableShare(model) * spacing(grid)[0];
  return (
    grid.cells[0] * (timesIn(experiment).length + (speedBound(model)(model.rate) * lastTimeIn(experiment)) / stride)
  );
}

function fluidProblems(model: ColumnFlood): Problem[] {
  const ratio = model.viscosity[0] / model.viscosity[1];
  return [
    ...unless(movableShare(model) > 1e-9, ["model", "residual"], "must add up to less than 1, or nothing can move"),
    ...unless(
      Math.max(ratio, 1 / ratio) <= largestViscosityRatio,
      ["model", "viscosity"],
      `one may be at most ${largestViscosityRatio} times the other`,
    ),
  ];
}

function porosityProblems({ porosity, randomPorosity }: ColumnFlood): Problem[] {
  if (randomPorosity?.law !== "arctangent") return [];
  const [lowest, highest] = [arctangentPorosity(Infinity), meanArctangentPorosity(0, randomPorosity.variance)];
  return unless(
    porosity > lowest + 1e-9 && porosity <= highest,
    ["model", "porosity"],
    `the law "arctangent" with this variance has a mean between ${rounded(lowest, 3)} and ${rounded(highest, 3)}, ` +
      `not ${porosity}; lower the variance, or use the law "gaussian"`,
  );
}

function rateProblems({ rate, randomRate }: ColumnFlood, experiment: Experiment): Problem[] {
  const [last, sealed] = [lastTimeIn(experiment), "a column with the rate 0 is sealed"];
  const duration = randomRate && "duration" in randomRate ? randomRate.duration : Infinity;
  return [
    ...unless(rate > 0 || !randomRate, ["model", "randomRate"], `${sealed}; leave this out, or give a rate`),
    ...unless(last <= duration, ["model", "randomRate", "duration"], `must reach the last output's time, ${last}`),
    ...Object.entries(experiment.outputs).flatMap(([name, { quantity }]) =>
      unless(rate > 0 || quantity !== "outletWaterCut", ["outputs", name, "quantity"], `${sealed}, and has no outlet`),
    ),
  ];
}

function problems(model: ColumnFlood, experiment: Experiment): Problem[] {
  const [{ grid }, ofFluids] = [experiment, fluidProblems(model)];
  return [
    ...columnProblems(grid, model.type),
    ...positionProblems(grid, model.interface, "model", "interface"),
    ...porosityProblems(model),
    ...modeProblems(grid, modeCount(model.randomPorosity), "randomPorosity"),
    ...rateProblems(model, experiment),
    ...(ofFluids.length ? ofFluids : workProblems(cellSteps(model, experiment))),
  ];
}

export const columnFlood: ModelDefinition<ColumnFlood> = {
  isOnHost: true,
  isColumn: true,
  offers: () => ["columnFlood", "saturation"],
  inputs: (model) => rateModes(model) + modeCount(model.randomPorosity),
  lengths: ({ randomPorosity }) => (randomPorosity?.variance ? [randomPorosity.length] : []),
  problems,
  nanoseconds: (model, experiment) =>
    nanoseconds.cellStep * cellSteps(model, experiment) +
    nanoseconds.cellMode * experiment.grid.cells[0] * modeCount(model.randomPorosity) +
    ratePeriods(model) * (nanoseconds.period + nanoseconds.cellMode * rateModes(model)),
};
