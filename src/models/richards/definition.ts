import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { count } from "../../definition/wording.ts";
import { columnProblems, modeProblems, timesIn } from "../column/checks.ts";
import { modeCount } from "../column/processKeys.ts";
import type { ModelDefinition } from "../model.ts";
import type { Experiment } from "../simulator.ts";
import type { Richards } from "./schema.ts";

const nanoseconds = { gardner: 200, vanGenuchten: 400, cellMode: 1.5 };
/** How often each cell's law is evaluated: in a steady solve, and in a time step. */
const evaluations = { steady: 6, step: 6 };
const mostTransientCells = 2 ** 14;

/** Why the ends fix no steady state, whatever the soil. */
function whyUnsteady(top: Richards["top"], bottom: Richards["bottom"]): string | undefined {
  if (top.condition !== "flux" || bottom.condition === "pressureHead") return undefined;
  if (bottom.condition === "freeDrainage")
    return top.flux > 0 ? undefined : "with no rain, a column that drains freely has no steady state";
  const gain = top.flux + bottom.flux;
  const isBounded = gain > 0 ? top.highest !== undefined : gain < 0 && top.flux < 0 && top.lowest !== undefined;
  return isBounded ? undefined : "a given flux at both ends fixes no steady state";
}

function steadyProblems({ top, bottom, initial }: Richards, { outputs }: Experiment): Problem[] {
  if (initial) {
    const cause = initial.state === "steady" && whyUnsteady({ condition: "flux", flux: initial.flux }, bottom);
    return unless(!cause, ["model", "initial"], `${cause}; use the state "uniform" or "hydrostatic"`);
  }
  const cause = whyUnsteady(top, bottom);
  return [
    ...unless(!cause, ["model", "bottom"], `${cause}; hold a pressure head at one end, or give "initial"`),
    ...Object.entries(outputs).flatMap(([name, { quantity }]) =>
      unless(quantity !== "endVolume", ["outputs", name, "quantity"], 'the flow is steady: use "endFlux"'),
    ),
  ];
}

function problems(model: Richards, experiment: Experiment): Problem[] {
  const [{ grid, field }, modes] = [experiment, modeCount(model.randomAlpha)];
  const isProjected = field.generator.method === "kl" && field.generator.conditioning === "projection";
  return [
    ...columnProblems(grid, model.type),
    ...unless(
      !model.initial || grid.cells[0] <= mostTransientCells,
      ["grid", "cells"],
      `transient flow in a column takes at most ${count(mostTransientCells)} cells, not ${count(grid.cells[0])}`,
    ),
    ...unless(
      model.residualContent < model.porosity,
      ["model", "residualContent"],
      `must be less than the porosity, ${model.porosity}`,
    ),
    ...modeProblems(grid, modes, "randomAlpha"),
    ...unless(
      modes === 0 || !isProjected || field.data.length === 0,
      ["field", "generator", "conditioning"],
      'the modes of a random α cannot follow projected ones, whose number varies; use "rediagonalise"',
    ),
    ...steadyProblems(model, experiment),
  ];
}

function nanosecondsOf(model: Richards, experiment: Experiment): number {
  const [[cells], modes] = [experiment.grid.cells, modeCount(model.randomAlpha)];
  const steps = new Set(timesIn(experiment)).size + 20 + 5 / Math.sqrt(model.stepTolerance);
  const perCell = model.initial ? evaluations.step * steps : evaluations.steady;
  return cells * (perCell * nanoseconds[model.soil.law] * (modes ? 2 : 1) + modes * nanoseconds.cellMode);
}

export const richards: ModelDefinition<Richards> = {
  isOnHost: true,
  isColumn: true,
  offers: () => ["field", "richards", "saturation"],
  steady: ({ initial }) => (initial ? [] : ["richards", "saturation"]),
  inputs: ({ randomAlpha }) => modeCount(randomAlpha),
  lengths: ({ randomAlpha }) => (randomAlpha?.variance ? [randomAlpha.length] : []),
  problems,
  nanoseconds: nanosecondsOf,
};
