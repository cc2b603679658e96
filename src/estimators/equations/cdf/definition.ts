import * as z from "zod";
import type { Output } from "../../../models/outputs.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { seed } from "../../options.ts";
import { defineEquations } from "../definition.ts";
import { columnBranch, columnOptions } from "./column/branch.ts";
import { headBranch, headOptions } from "./head/branch.ts";
import { streamlinesBranch, streamlinesOptions } from "./streamlines/branch.ts";

const branches = { head: headBranch, streamlines: streamlinesBranch, column: columnBranch };

type Equation = keyof typeof branches;

function equationOf({ quantity }: Output, { model }: Experiment): Equation {
  if (model?.type === "columnFlood") return "column";
  return model?.type === "twoPhase" || quantity === "travelTime" ? "streamlines" : "head";
}

/** Each equation that is needed, with an experiment of only its own outputs. */
export function sharesOf(experiment: Experiment): [Equation, Experiment][] {
  const outputs = Object.entries(experiment.outputs);
  return [...new Set(outputs.map(([, output]) => equationOf(output, experiment)))].map((equation) => [
    equation,
    {
      ...experiment,
      outputs: Object.fromEntries(outputs.filter(([, output]) => equationOf(output, experiment) === equation)),
    },
  ]);
}

export const cdfEquation = defineEquations({
  name: "cdfEquation",
  title: "CDF equation",
  description: "The whole distribution of head, travel time or saturation, from one deterministic equation.",
  citation: "Yang 2022",
  options: {
    levels: z
      .int()
      .min(8)
      .max(1000)
      .default(100)
      .meta({ title: "Levels", description: "The values at which the CDF is found.", typical: [20, 400] }),
    ...headOptions,
    ...streamlinesOptions,
    ...columnOptions,
    seed,
  },
  problems: (options, experiment) =>
    sharesOf(experiment).flatMap(([equation, share]) => branches[equation].problems(options, share)),
  effort: (options, experiment) =>
    sharesOf(experiment).reduce((sum, [equation, share]) => sum + branches[equation].effort(options, share), 0),
  attempt: (step) => (step < 4 ? { levels: 50 * 2 ** step, columnDraws: 256 * 4 ** step } : undefined),
});
