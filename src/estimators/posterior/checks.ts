import type { Problem } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { inEach, unless } from "../../definition/rules.ts";
import { count } from "../../definition/wording.ts";
import { deviationOf } from "../../fields/plans.ts";
import { groundwaterOf } from "../../models/models.ts";
import { type Observation, outputOf } from "../../models/observations.ts";
import { kindOf, quantityOf } from "../../models/outputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import { dataWorthProblems } from "../checks.ts";
import { latentOf } from "./latent.ts";

function adviceFor(observation: Observation): string {
  const { kind } = quantityOf(outputOf(observation));
  if (kind === "curve") return 'observe each of its points by itself, as a "concentration" or "waterCut" with a "time"';
  return "times" in observation && observation.times
    ? 'give one "time", and an observation for each'
    : 'say where it was measured, with "at" or "over"';
}

/** Beyond what holds for any output. */
export function observationProblems({ observations = [] }: Experiment): Problem[] {
  return inEach("observations", observations, (observation) => {
    const kind = kindOf(outputOf(observation));
    return unless(kind === "number", [], `must be one number, not a ${kind}; ${adviceFor(observation)}`);
  });
}

/** Sources of randomness that a state does not hold. */
function priorProblems(experiment: Experiment): Problem[] {
  const { field, observations = [] } = experiment;
  const { generator, facies, data } = field;
  const walks = groundwaterOf(experiment)?.solute?.scheme.method === "randomWalk";
  const cannot = "cannot learn from observations";
  return [
    ...unless(
      generator.method !== "rejection" || deviationOf(field) === 0,
      ["field", "generator", "method"],
      `"rejection" ${cannot}, since a sum of bounded fields leaves the bounds; "kl" with "uniform" inputs is bounded, and can`,
    ),
    ...unless(
      generator.method !== "sequential" || data.length === 0,
      ["field", "generator", "method"],
      `"sequential" with boreholes ${cannot}; "circulant" honours the same boreholes, and can`,
    ),
    ...unless(
      generator.method !== "kl" || generator.conditioning !== "projection" || data.every(({ error }) => error === 0),
      ["field", "generator", "conditioning"],
      `"projection" on boreholes with errors ${cannot}, since each error adds a random term; "rediagonalise" can`,
    ),
    ...unless(
      facies?.geometry !== "snesim",
      ["field", "facies", "geometry"],
      `"snesim" ${cannot}, since it has no Gaussian field to adjust; "thresholded" and "channels" can`,
    ),
    ...unless(
      !walks || observations.every((observation) => quantityOf(outputOf(observation)).needs !== "solute"),
      ["model", "solute", "scheme", "method"],
      '"randomWalk" adds noise of its own to the observed concentrations; use "finiteVolume"',
    ),
  ];
}

/** What holds for every posterior method. It keeps so many `states` at a time. */
export function posteriorProblems(experiment: Experiment, states: number, key = "samples"): Problem[] {
  const { size } = latentOf(experiment);
  return [
    ...unless(
      Boolean(experiment.observations?.length),
      ["observations"],
      'a posterior method needs at least one; without any, use the estimator "mc"',
    ),
    ...unless(size > 0, ["field"], 'nothing is uncertain, so there is nothing to learn; give it a "covariance"'),
    ...priorProblems(experiment),
    ...dataWorthProblems(experiment),
    ...unless(
      states * size <= limits.stateValues,
      ["estimator", key],
      `must be at most ${count(Math.floor(limits.stateValues / size))} for an aquifer of ${count(size)} unknowns; ` +
        'fewer cells, or the generator "kl", allow more',
    ),
  ];
}
