import * as z from "zod";
import type { Problem } from "../../definition/errors.ts";
import { unless } from "../../definition/rules.ts";
import { ownInputsOf } from "../../models/inputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import { defineEstimator } from "../estimator.ts";
import { seed } from "../options.ts";
import {
  centreProblems,
  interfaceRuleOf,
  modeCountOf,
  pairingProblems,
  type SparseOptions,
  sparsePoints,
} from "./checks.ts";
import { fewerModes, lowerLevel, mostPoints, sizeProblems, sparseGridInstead, stroudSizeProblems } from "./sizes.ts";

const fraction = z.number().positive().max(1);
const modeCount = z.int().min(0).max(1001);
const ruleMeta = { title: "Rule", description: 'The points along each mode. "auto" suits the law of the weights.' };
const rule = z
  .enum(["auto", "gaussHermite", "gaussLegendre", "genzKeister", "clenshawCurtis"])
  .default("auto")
  .meta(ruleMeta);
const level = (lowest: number): z.ZodDefault<z.ZodInt> =>
  z
    .int()
    .min(lowest)
    .max(14)
    .default(2)
    .meta({ title: "Level", symbol: "k", description: "Exact to total degree 2k + 1.", typical: [lowest, 5] });
const share = fraction.default(0.9).meta({
  title: "Active share",
  symbol: "ζ",
  description: "The leading modes that reach this share, for any output, may interact.",
  typical: [0.5, 1],
});

function sparseSize(options: SparseOptions, experiment: Experiment, order?: number, share = 1): number {
  return sparsePoints(options, experiment, Math.ceil(share * modeCountOf(experiment)), order);
}

/** Of the part of a sparse grid in which at most `order` modes move at once. */
function sparseProblems(options: SparseOptions, experiment: Experiment, order?: number): Problem[] {
  const pairing = [...centreProblems(experiment, "method"), ...pairingProblems(options, experiment)];
  if (pairing.length) return pairing;
  const [{ level }, modes] = [options, modeCountOf(experiment)];
  return sizeProblems(experiment, `level ${level} in ${modes} modes`, sparseSize(options, experiment, order), [
    lowerLevel(level, (lower) => sparseSize({ ...options, level: lower }, experiment, order)),
    fewerModes(experiment, (fewer) => sparsePoints(options, experiment, fewer, order)),
  ]);
}

/** As if half of the modes were active. */
function adaptiveEffort(options: SparseOptions, experiment: Experiment): number {
  return Math.min(mostPoints(experiment), sparseSize(options, experiment, 1) + sparseSize(options, experiment, 2, 0.5));
}

function risingLevel(step: number): { level: number } | undefined {
  return step < 8 ? { level: step + 1 } : undefined;
}

export const tensor = defineEstimator({
  name: "tensor",
  title: "Tensor collocation",
  description: "Every combination of a few Gauss points a mode: very accurate, for very few modes.",
  citation: "Ganis et al. 2008",
  options: {
    points: z
      .int()
      .min(1)
      .max(32)
      .default(3)
      .meta({ title: "Points a mode", symbol: "m", description: "N modes take m^N solves.", typical: [1, 8] }),
    rule: z.enum(["auto", "gaussHermite", "gaussLegendre"]).default("auto").meta(ruleMeta),
    seed,
  },
  problems({ points, rule }, experiment) {
    const pairing = [
      ...pairingProblems({ rule }, experiment),
      ...(points % 2 ? centreProblems(experiment, "points") : []),
    ];
    const modes = modeCountOf(experiment);
    if (pairing.length) return pairing;
    const remedies = [
      {
        from: points,
        to: 2,
        points: (fewer: number) => fewer ** modes,
        words: (fewer: number) => `"points": ${fewer}`,
      },
      fewerModes(experiment, (fewer) => points ** fewer),
      sparseGridInstead(experiment),
    ];
    const huge = points ** modes > 1e300 ? `about 1e+${Math.round(modes * Math.log10(points))}` : undefined;
    return sizeProblems(experiment, `the tensor rule ${points}^${modes}`, points ** modes, remedies, huge);
  },
  effort: ({ points }, experiment) => points ** modeCountOf(experiment),
  attempt: (step) => (step < 15 ? { points: step + 2 } : undefined),
  run: async (options, workshop) => (await import("./grids.ts")).runTensor(options, workshop),
});

export const smolyak = defineEstimator({
  name: "smolyak",
  title: "Sparse grid",
  description: "Smolyak's combination of small tensor grids, for up to a few dozen modes.",
  citation: "Lin, Tartakovsky and Tartakovsky 2010",
  options: {
    level: level(0),
    rule,
    interfacePoints: z
      .int()
      .min(1)
      .max(32)
      .optional()
      .meta({
        title: "Interface points",
        description: "The sparse grid is repeated at so many positions of a contact or inclusion. Left out, 2k + 4.",
        typical: [2, 16],
      }),
    seed,
  },
  problems: (options, experiment) => [
    ...unless(
      !options.interfacePoints || interfaceRuleOf(experiment) !== undefined,
      ["estimator", "interfacePoints"],
      'needs "field.facies" with an uncertain contact or inclusion; leave it out',
    ),
    ...sparseProblems(options, experiment),
  ],
  effort: (options, experiment) => sparseSize(options, experiment),
  attempt: risingLevel,
  run: async (options, workshop) => (await import("./grids.ts")).runSmolyak(options, workshop),
});

export const stroud = defineEstimator({
  name: "stroud",
  title: "Stroud points",
  description: "A quick preview of mean and variance from a few equally weighted points. It does not converge.",
  citation: "Ding et al. 2008",
  options: {
    variant: z.enum(["adaptive", "plain"]).default("adaptive").meta({
      title: "Variant",
      description: "Plain takes N + 1 points. Adaptive splits the leading modes, and repeats them in each box.",
    }),
    modes: modeCount
      .min(1)
      .optional()
      .meta({ title: "Modes used", symbol: "N", description: "Left out, all.", typical: [1, 20] }),
    modesShare: fraction.optional().meta({
      title: "Share used",
      symbol: "β₁",
      description: "Instead of N: the fewest modes that pass this share of the variance.",
    }),
    splitModes: modeCount
      .optional()
      .meta({ title: "Modes split", symbol: "M′", description: "Left out, β₂ decides.", typical: [0, 8] }),
    splitShare: fraction.default(0.8).meta({
      title: "Share split",
      symbol: "β₂",
      description: "Split the fewest modes that pass this share of the variance used.",
    }),
    parts: z
      .int()
      .min(2)
      .max(64)
      .default(2)
      .meta({ title: "Parts", symbol: "I", description: "Of each mode that is split.", typical: [2, 8] }),
    seed,
  },
  problems({ variant, modes, modesShare, splitModes, parts }, experiment) {
    const all = modeCountOf(experiment);
    const used = modes ?? all;
    const problems = [
      ...pairingProblems({}, experiment),
      ...unless(!(modes && modesShare), ["estimator"], 'takes "modes" or "modesShare", not both'),
      ...unless(
        !(modes || modesShare) || ownInputsOf(experiment) === 0,
        ["estimator", modes ? "modes" : "modesShare"],
        "cannot rank the model's own random inputs, and would drop them first; leave it out, and set the modes of each field",
      ),
      ...unless(used <= all || all === 0, ["estimator", "modes"], `must be at most the field's ${all} modes`),
      ...unless(
        (splitModes ?? 0) <= used || all === 0,
        ["estimator", "splitModes"],
        `must be at most the ${used} modes used`,
      ),
    ];
    // What depends on the eigenvalues is checked once they are known, before the first solve.
    if (problems.length || modesShare || all === 0) return problems;
    return stroudSizeProblems(experiment, used, variant === "plain" ? 0 : (splitModes ?? 0), parts);
  },
  effort({ variant, modes, splitModes, parts }, experiment) {
    const used = modes ?? modeCountOf(experiment);
    return Math.min(mostPoints(experiment), (used + 1) * parts ** (variant === "plain" ? 0 : (splitModes ?? used / 2)));
  },
  attempt: (step) => (step === 0 ? { variant: "plain" as const } : step < 8 ? { parts: step + 1 } : undefined),
  run: async (options, workshop) => (await import("./stroud.ts")).runStroud(options, workshop),
});

export const hdmr = defineEstimator({
  name: "hdmr",
  title: "HDMR",
  description: "Varies each mode alone, then only the modes that matter together: for many modes.",
  citation: "Jiang, Moulton and Wei",
  options: {
    variant: z.enum(["hybrid", "adaptive", "truncated"]).default("hybrid").meta({
      title: "Variant",
      description: "Hybrid lets the active modes interact freely, adaptive up to the order; truncated takes all modes.",
    }),
    level: level(1),
    order: z
      .int()
      .min(1)
      .max(14)
      .default(2)
      .meta({
        title: "Order",
        symbol: "q",
        description: "How many modes may interact at once. Hybrid has no such limit.",
        typical: [1, 4],
      }),
    share,
    rule,
    seed,
  },
  problems: (options, experiment) =>
    sparseProblems(options, experiment, options.variant === "truncated" ? options.order : 1),
  effort: (options, experiment) =>
    options.variant === "truncated"
      ? sparseSize(options, experiment, options.order)
      : adaptiveEffort(options, experiment),
  attempt: risingLevel,
  run: async (options, workshop) => (await import("./cuts.ts")).runHdmr(options, workshop),
});

export const anova = defineEstimator({
  name: "anova",
  title: "Adaptive ANOVA",
  description: "Single modes, and pairs of those that a criterion ranks highest.",
  citation: "Wei 2012",
  options: {
    criterion: z.enum(["mean", "variance", "slope"]).default("variance").meta({
      title: "Criterion",
      description: "What ranks a mode: its term's mean, variance or slope. The last drops inactive modes altogether.",
    }),
    level: level(1),
    share,
    rule,
    seed,
  },
  problems: (options, experiment) => sparseProblems(options, experiment, 1),
  effort: adaptiveEffort,
  attempt: risingLevel,
  run: async (options, workshop) => (await import("./cuts.ts")).runAnova(options, workshop),
});
