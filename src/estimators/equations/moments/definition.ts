import * as z from "zod";
import { deviationOf } from "../../../fields/plans.ts";
import { groundwaterOf } from "../../../models/models.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { seed } from "../../options.ts";
import { endlessLawProblems } from "../checks.ts";
import { defineEquations } from "../definition.ts";
import { covarianceBranch, covarianceOptions } from "./covariance/branch.ts";
import { greenBranch, greenOptions } from "./green/branch.ts";
import { modesBranch, modesOptions } from "./modes/branch.ts";

const branches = { modes: modesBranch, covariance: covarianceBranch, green: greenBranch };

type Equations = keyof typeof branches;

export function equationsOf({ equations }: { equations: Equations | "auto" }, experiment: Experiment): Equations {
  const { field } = experiment;
  if (equations !== "auto") return equations;
  if (groundwaterOf(experiment)?.randomRecharge) return "green";
  return !field.facies && (field.generator.method === "kl" || deviationOf(field) === 0) ? "modes" : "covariance";
}

export const moments = defineEquations({
  name: "moments",
  title: "Moment equations",
  description:
    "Expands the head in powers of ln K, and solves for each term: quick, and right while the variance is small.",
  citation: "Liu, Zhang and Lu 2006",
  options: {
    order: z
      .int()
      .min(1)
      .max(3)
      .default(2)
      .meta({ title: "Order", description: "The highest power. At 1 the mean is the unperturbed head." }),
    equations: z.enum(["auto", "modes", "covariance", "green"]).default("auto").meta({
      title: "Equations",
      description: "For each KL mode; for the whole covariance; or by Green's functions, which take random recharge.",
    }),
    ...modesOptions,
    ...covarianceOptions,
    ...greenOptions,
    seed,
  },
  problems: (options, experiment) => [
    ...branches[equationsOf(options, experiment)].problems(options, experiment),
    ...endlessLawProblems("moments", experiment),
  ],
  effort: (options, experiment) => branches[equationsOf(options, experiment)].effort(options, experiment),
  attempt: (step) => (step < 3 ? { order: step + 1 } : undefined),
});
