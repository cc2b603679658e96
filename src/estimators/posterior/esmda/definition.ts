import * as z from "zod";
import { unless } from "../../../definition/rules.ts";
import { positive } from "../../../definition/values.ts";
import { defineEstimator } from "../../estimator.ts";
import { seed } from "../../options.ts";
import { posteriorProblems } from "../checks.ts";
import { latentOf } from "../latent.ts";

const options = {
  samples: z
    .int()
    .min(10)
    .max(50_000)
    .default(500)
    .meta({ title: "Members", symbol: "n", description: "The aquifers in the ensemble.", typical: [50, 5000] }),
  seed,
  steps: z
    .int()
    .min(1)
    .max(32)
    .default(6)
    .meta({
      title: "Steps",
      description: "How often the data are assimilated. Precise or strongly nonlinear data need more.",
      typical: [1, 16],
    }),
  localisation: z.boolean().default(true).meta({
    title: "Localisation",
    description: "Damp an observation's effect on distant cells, which is mostly noise.",
  }),
  radius: positive.optional().meta({
    title: "Radius",
    dimension: "length",
    description: "Beyond it an observation has no effect. Left out, it suits the site and the members.",
  }),
};

export type SmootherOptions = z.output<z.ZodObject<typeof options>>;

export const esmda = defineEstimator({
  name: "esmda",
  title: "Ensemble smoother",
  description: "Moves an ensemble of aquifers toward the observations, in a few linear steps (ES-MDA).",
  citation: "Emerick and Reynolds 2013",
  isPosterior: true,
  options,
  problems: ({ samples, localisation, radius }, experiment) => [
    ...posteriorProblems(experiment, samples),
    ...unless(radius === undefined || localisation, ["estimator", "radius"], 'needs "localisation": true'),
    ...unless(
      radius === undefined || latentOf(experiment).parts.length > 0,
      ["estimator", "radius"],
      'applies to cells, but only weights are uncertain here, as with the generator "kl"; leave it out',
    ),
  ],
  effort: ({ samples, steps }) => samples * (steps + 1),
  run: async (chosen, workshop) => (await import("./smooth.ts")).smooth(chosen, workshop),
});
