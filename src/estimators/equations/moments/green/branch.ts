import * as z from "zod";
import { unless } from "../../../../definition/rules.ts";
import { deviationOf } from "../../../../fields/plans.ts";
import { type Grid, isSolid, spacing } from "../../../../math/grid.ts";
import type { Experiment } from "../../../../models/simulator.ts";
import type { Branch } from "../../definition.ts";
import { covarianceBranch } from "../covariance/branch.ts";

export const greenOptions = {
  singularity: z.enum(["auto", "subtracted", "lumped"]).default("auto").meta({
    title: "Singularity",
    description: "Of Green's functions: subtracted in closed form, or lumped in a cell as sampling has it.",
  }),
};

export interface Options {
  order: number;
  faciesMaps: number;
  singularity: z.output<typeof greenOptions.singularity>;
}

/** The logarithm is that of a plane, and a long cell does not resolve it. */
export function canSubtract(grid: Grid): boolean {
  const [dx, dy] = spacing(grid);
  return !isSolid(grid) && Math.max(dx / dy, dy / dx) <= 2.001;
}

/** Where ln K is known, the mean needs no correction. */
function asNeeded(options: Options, { field }: Experiment): Options {
  return options.order === 2 && deviationOf(field) === 0 ? { ...options, order: 1 } : options;
}

/** The solves, and so the limits, are those of the covariance equations. */
export const greenBranch: Branch<Options> = {
  problems: (options, experiment) => [
    ...covarianceBranch.problems(asNeeded(options, experiment), experiment),
    ...unless(
      options.singularity !== "subtracted" || canSubtract(experiment.grid),
      ["estimator", "singularity"],
      'needs a plane of cells at most twice as long as wide; use "lumped"',
    ),
  ],
  effort: (options, experiment) => covarianceBranch.effort(asNeeded(options, experiment), experiment),
};
