import * as z from "zod";
import { modeCountOf } from "../../collocation/checks.ts";
import { seed } from "../../options.ts";
import { defineEquations } from "../definition.ts";
import { galerkinProblems, highestDegree, termCountOf } from "./checks.ts";

const options = {
  degree: z
    .int()
    .min(1)
    .max(highestDegree)
    .default(3)
    .meta({ title: "Degree", symbol: "n", description: "Of the polynomials in the modes' weights.", typical: [1, 8] }),
  basis: z.enum(["total", "tensor", "weighted"]).default("total").meta({
    title: "Basis",
    description: "The degree bounds all modes together, or each alone; weighted favours the modes that matter.",
  }),
  terms: z.int().min(2).optional().meta({
    title: "Terms",
    description: "Of a weighted basis. Left out, as many as the total degree has.",
  }),
  assembly: z.enum(["exact", "tensor"]).default("exact").meta({
    title: "Assembly",
    description: "In closed form, or from a chaos of the conductances, which is slower.",
  }),
  conductanceDegree: z.int().min(1).optional().meta({
    title: "Degree of K",
    description: "Cuts that chaos short. Left out, it is exact.",
  }),
  preconditioner: z.enum(["doubleBlock", "spatialBlocks", "chaosBlocks"]).default("doubleBlock").meta({
    title: "Preconditioner",
    description: "A block for each polynomial, for each cell, or both.",
  }),
  residual: z.number().min(1e-12).max(0.01).default(1e-6).meta({
    title: "Residual",
    description: "The iteration stops at this share of its first residual.",
  }),
  maxIterations: z.int().min(1).max(1e4).default(200).meta({
    title: "Iteration limit",
    description: "Reaching it gives a warning.",
  }),
  checks: z.int().min(8).max(1024).default(64).meta({
    title: "Checks",
    description: "Direct solves that measure the polynomials' error.",
  }),
  indicators: z.enum(["quick", "errors", "sensitivity"]).default("quick").meta({
    title: "Indicators",
    description: "Of which modes matter. Errors repeat the checks for each mode, and sensitivity the whole solve.",
  }),
  seed,
};

export type GalerkinOptions = z.output<z.ZodObject<typeof options>>;

export const galerkin = defineEquations({
  name: "galerkin",
  title: "Stochastic Galerkin",
  description: "One coupled solve gives the head as a polynomial in a few modes.",
  citation: "Bereš and Domesová 2017",
  options,
  problems: galerkinProblems,
  effort(settings, experiment) {
    const modes = modeCountOf(experiment);
    const solve = termCountOf(settings, modes) * (4 + 2 * settings.degree);
    const checks = settings.checks * (settings.indicators === "quick" ? 1 : 1 + 2 * modes);
    return solve * (settings.indicators === "sensitivity" ? 1 + modes : 1) + checks;
  },
  attempt: (step) => (step < 12 ? { degree: step + 1 } : undefined),
});
