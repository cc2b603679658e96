import * as z from "zod";
import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { positive } from "../../definition/values.ts";
import { quote } from "../../definition/wording.ts";
import { deviationOf, generatorOf } from "../../fields/plans.ts";
import { levelBasisOf } from "../../models/levels.ts";
import type { Experiment } from "../../models/simulator.ts";
import { dataWorthProblems, replicateProblems, targetProblems } from "../checks.ts";
import { type AttemptSetting, defineEstimator } from "../estimator.ts";
import { mapReplicates, seed, target } from "../options.ts";
import { sobolDesign, sobolOptions } from "../sampling/definitions.ts";

/** What a run costs is known only after its pilot samples, which cost about this. */
export const pilotEffort = 200;

export const maxSolves = z.int().min(1000).max(1e9).default(1e8).meta({
  title: "Most solves",
  description: "On all grids together. The run stops here, with a warning.",
});

const goal = {
  target,
  tolerance: positive.meta({
    title: "Tolerance",
    symbol: "ε",
    description:
      "The root-mean-square error of the target's mean: half of its square for sampling, and half for the grid.",
  }),
  maxSolves,
  seed,
};

export function levelProblems(experiment: Experiment): Problem[] {
  const { name, nest } = generatorOf(experiment.field);
  return [
    ...unless(
      nest !== undefined || levelBasisOf(experiment) !== undefined || deviationOf(experiment.field) === 0,
      ["field", "generator", "method"],
      `${quote(name)} cannot draw one aquifer on several grids, as multilevel sampling needs; use "circulant" or "kl", or the estimator "qmc"`,
    ),
    ...dataWorthProblems(experiment),
  ];
}

function problems(
  { target, replicates = mapReplicates }: { target: string; replicates?: number },
  experiment: Experiment,
): Problem[] {
  return [
    ...targetProblems(target, experiment),
    ...levelProblems(experiment),
    ...replicateProblems(replicates, experiment),
  ];
}

function attempt(step: number, { target, deviation }: AttemptSetting): { target: string; tolerance: number } {
  return { target, tolerance: Number((deviation / (16 * 1.6 ** step)).toPrecision(2)) };
}

export const multilevelMonteCarlo = defineEstimator({
  name: "mlmc",
  title: "Multilevel Monte Carlo",
  description: "Many realizations on coarse grids, corrected by a few on finer ones, up to the scenario's own.",
  citation: "Giles 2008; Crevillén-García and Power 2017",
  options: goal,
  problems,
  attempt,
  effort: () => pilotEffort,
  run: async (options, workshop) => (await import("./run.ts")).sampleLevels(options, workshop),
});

export const multilevelQuasiMonteCarlo = defineEstimator({
  name: "mlqmc",
  title: "Multilevel quasi-Monte Carlo",
  description: "Multilevel sampling with scrambled Sobol points on every grid.",
  citation: "Crevillén-García and Power 2017",
  options: { ...goal, ...sobolOptions(16) },
  problems,
  attempt,
  effort: () => pilotEffort,
  run: async (options, workshop) =>
    (await import("./run.ts")).sampleLevels(options, workshop, sobolDesign(options, workshop.recipe.experiment)),
});
