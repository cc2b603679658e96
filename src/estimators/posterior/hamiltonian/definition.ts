import * as z from "zod";
import type { Problem } from "../../../definition/errors.ts";
import { unless } from "../../../definition/rules.ts";
import { adjointProblems } from "../../../models/adjoint/checks.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { defineEstimator, type Progress } from "../../estimator.ts";
import { chainProblems } from "../chains/checks.ts";
import { walkOptions } from "../chains/definitions.ts";
import { chainOptions } from "../chains/options.ts";

function fieldProblems({ field: { generator, facies } }: Experiment): Problem[] {
  const advice = 'use "mcmc" or "esmda"';
  return [
    ...unless(!facies, ["field", "facies"], `"hmc" has no gradient across the contacts of facies; ${advice}`),
    ...unless(
      generator.method === "kl" || generator.method === "circulant",
      ["field", "generator", "method"],
      `"hmc" has gradients for "circulant" and "kl", not for "${generator.method}"; take one of those, or ${advice}`,
    ),
  ];
}

export const hamiltonian = defineEstimator({
  name: "hmc",
  title: "Hamiltonian Monte Carlo",
  description: "The exact posterior in steady confined flow, by chains that follow the misfit's gradient.",
  citation: "Beskos, Pinski, Sanz-Serna and Stuart 2011",
  isPosterior: true,
  options: {
    ...chainOptions,
    chains: walkOptions.chains,
    samples: chainOptions.samples
      .unwrap()
      .default(4000)
      .meta({ ...chainOptions.samples.meta(), typical: [500, 100_000] }),
    duration: z
      .number()
      .min(0.01)
      .max(10)
      .default(1.5)
      .meta({
        title: "Duration",
        description: "Of a trajectory, on average. In π/2, one through a Gaussian posterior forgets its start.",
        typical: [0.5, 3],
      }),
    maxSteps: z
      .int()
      .min(1)
      .max(10_000)
      .default(50)
      .meta({
        title: "Most steps",
        description: "In a trajectory. Each takes two solves.",
        typical: [1, 200],
      }),
    mass: z.enum(["posterior", "prior"]).default("posterior").meta({
      title: "Mass",
      description: "The precision of a Gaussian that the warm-up fits to the posterior, or of the prior.",
    }),
  },
  problems({ chains, warmUp }, experiment): Problem[] {
    const own = [
      ...adjointProblems("hmc", experiment.model, experiment.observations ?? []),
      ...fieldProblems(experiment),
    ];
    return own.length > 0 ? own : chainProblems({ chains, warmUp, proposal: "pcn" }, experiment);
  },
  effort: ({ samples, chains, warmUp = Math.max(100, samples / chains / 3), step = 0.3, duration, maxSteps }) =>
    (samples + chains * warmUp) * (1 + 4 * Math.min(maxSteps, Math.ceil(duration / step))),
  run: async (options, workshop): Promise<AsyncGenerator<Progress>> =>
    (await import("./run.ts")).runHamiltonian(options, workshop),
});
