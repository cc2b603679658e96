import * as z from "zod";

export const methodTitles = { admm: "Total variation by ADMM", consensus: "Consensus equilibrium" };
export const denoiserTitles = { variation: "Total variation", patches: "Patches (non-local means)" };
export const mostIterations = 1000;
const weights = { least: 1e-6, most: 1e6 };

export const sharpSchema = z.strictObject({
  method: z.enum(["admm", "consensus"]).default("admm"),
  /** These two are agents of a consensus. */
  denoiser: z.enum(["variation", "patches"]).default("variation"),
  geology: z.boolean().default(false),
  /** Left out, the one at which the observations are met to their errors. */
  weight: z.number().min(weights.least).max(weights.most).optional(),
  /** The most times that the flow is linearised, for each of the two maps. */
  iterations: z.int().min(1).max(mostIterations).default(80),
  /** The seed of a made-up truth, whose noisy values replace those of the observations. */
  twin: z.int().min(0).max(1e9).optional(),
});

export type SharpInput = z.input<typeof sharpSchema>;
export type SharpOptions = z.output<typeof sharpSchema>;

export function titleOf({ method, denoiser, geology }: SharpOptions): string {
  if (method === "admm") return methodTitles.admm;
  return `Consensus with ${denoiser === "patches" ? "patches" : "total variation"}${geology ? " and geology" : ""}`;
}
