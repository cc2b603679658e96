import * as z from "zod";
import type { Problem } from "../../../definition/errors.ts";
import { limits } from "../../../definition/limits.ts";
import { type Path, unless } from "../../../definition/rules.ts";
import { number } from "../../../definition/values.ts";
import { count, quote } from "../../../definition/wording.ts";
import { inputsOf } from "../../../models/inputs.ts";
import { definitionOf } from "../../../models/models.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { replicateProblems, targetProblems } from "../../checks.ts";
import { defineEstimator } from "../../estimator.ts";
import { mapReplicates, seed, target } from "../../options.ts";
import { levelProblems, pilotEffort } from "../definitions.ts";
import { type CdfOptions, nodeCountsOf } from "./axes.ts";

const chosenByPilot = "Left out, the first samples choose it.";

const axis = {
  target,
  firstNode: number.optional().meta({ title: "First node", description: chosenByPilot }),
  lastNode: number.optional().meta({ title: "Last node", description: chosenByPilot }),
  nodes: z.int().min(2).max(2001).optional().meta({
    title: "Nodes",
    description: "Evenly spaced. By default 101 for one output, 21 each for two, and 9 for more.",
  }),
};

export const cdfOptions = {
  ...axis,
  tolerance: z
    .number()
    .min(1e-4)
    .max(0.2)
    .default(0.01)
    .meta({ title: "Tolerance", symbol: "ε", description: "The root-mean-square error of the chance at each node." }),
  jointWith: z
    .array(z.strictObject(axis))
    .max(3)
    .default([])
    .meta({ title: "Joint outputs", description: "More outputs, for the chance that all are below their values." }),
  smoothing: z.enum(["kernel", "polynomial", "none"]).default("kernel").meta({
    title: "Smoothing",
    description: "A Gaussian or polynomial ramp in place of each sample's step, so that fine grids need few samples.",
  }),
  degree: z.int().min(1).max(9).default(3).meta({ title: "Degree", description: "Of the polynomial; odd." }),
  strata: z.int().min(1).max(64).default(1).meta({
    title: "Strata",
    description: "Parts of the leading input's range, each sampled apart.",
  }),
  stratifyBy: z.enum(["probability", "width"]).default("probability").meta({
    title: "Strata of equal",
    description: "Equal widths need a bounded input, as U of Burgers' equation is.",
  }),
  levels: z.int().min(1).max(16).optional().meta({
    title: "Most levels",
    description: "The scenario's grid and its halvings. Left out, all that help.",
  }),
  samplingShare: z.number().min(0.05).max(0.95).default(0.5).meta({
    title: "Sampling share",
    symbol: "α",
    description: "Of the tolerance's square, for sampling and smoothing. The rest is for the grid.",
  }),
  maxSolves: z.int().min(10_000).max(3e7).default(1e7).meta({
    title: "Most solves",
    description: "On all grids together. The targets' values are kept, to fit the smoothing.",
  }),
  seed,
};

function cdfAxisProblems(options: CdfOptions, experiment: Experiment): Problem[] {
  return [options, ...options.jointWith].flatMap(({ target, firstNode, lastNode }, index, axes) => {
    const at = (key: string): Path => (index ? ["estimator", "jointWith", index - 1, key] : ["estimator", key]);
    const isFirst = axes.findIndex((other) => other.target === target) === index;
    return [
      ...targetProblems(target, experiment, at("target")),
      ...unless(isFirst, at("target"), `${quote(target)} is already an axis of the CDF`),
      ...unless(
        (firstNode ?? -Infinity) < (lastNode ?? Infinity),
        at("lastNode"),
        `must be more than the first node, ${firstNode}, not ${lastNode}`,
      ),
    ];
  });
}

function problems(options: CdfOptions, experiment: Experiment): Problem[] {
  const { strata, stratifyBy, degree } = options;
  const nodes = nodeCountsOf(options).reduce((product, along) => product * along);
  const { model } = experiment;
  return [
    ...cdfAxisProblems(options, experiment),
    ...unless(
      nodes <= limits.cdfNodes,
      ["estimator", "nodes"],
      `the axes make ${count(nodes)} nodes, but the limit is ${count(limits.cdfNodes)}`,
    ),
    ...unless(degree % 2 === 1, ["estimator", "degree"], `must be odd, not ${degree}`),
    ...unless(
      strata === 1 || inputsOf(experiment).count > 0,
      ["estimator", "strata"],
      "needs a random input, but the field has no variance",
    ),
    ...unless(
      stratifyBy === "probability" || (model !== undefined && definitionOf(model).chanceBelow !== undefined),
      ["estimator", "stratifyBy"],
      '"width" needs a model with a bounded input of its own, such as "burgers"; use "probability"',
    ),
    ...levelProblems(experiment),
    ...replicateProblems(mapReplicates * strata, experiment).map(() => ({
      path: ["estimator", "strata"],
      message: "each keeps its own sums of every map, which would be too many; use fewer strata, maps or cells",
    })),
  ];
}

export const multilevelCdf = defineEstimator({
  name: "mlcdf",
  title: "Multilevel CDF",
  description: "The whole distribution of an output, or the joint one of several, to a tolerance.",
  citation: "Taverniers and Tartakovsky 2020",
  options: cdfOptions,
  problems,
  effort: () => pilotEffort,
  run: async (options, workshop) => (await import("./run.ts")).sampleCdf(options, workshop),
});
