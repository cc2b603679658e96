import * as z from "zod";
import { type Problem, ScenarioError } from "../../definition/errors.ts";
import { between, whole } from "../../definition/ranges.ts";
import { count, either } from "../../definition/wording.ts";
import { ringCount } from "./grid.ts";

export const parameters = {
  length: { title: "Length", description: "of the correlation, in radians" },
  shape: { title: "Shape α", description: "lower is rougher; at most 1" },
  decay: { title: "Decay β", description: "lower reaches farther" },
  smoothness: { title: "Smoothness ν", description: "lower is rougher; at most 0.5" },
  concentration: { title: "Concentration δ", description: "higher gives smaller patches; below 1" },
  power: { title: "Power τ", description: "higher leaves less in common to the whole globe" },
};
export type Parameter = keyof typeof parameters;
export const parameterNames = Object.keys(parameters) as Parameter[];

const modelNames = ["exponential", "cauchy", "matern", "negativeBinomial"] as const;
export type ModelName = (typeof modelNames)[number];

/** The defaults, here and in time, are those of Cuevas, Allard and Porcu (2019). */
export const models: Record<ModelName, { title: string; defaults: Partial<Record<Parameter, number>> }> = {
  exponential: { title: "Exponential", defaults: { length: 0.5243 } },
  cauchy: { title: "Generalised Cauchy", defaults: { length: 1, shape: 0.75, decay: 2.5626 } },
  matern: { title: "Matérn", defaults: { length: 0.7079, smoothness: 0.25 } },
  negativeBinomial: { title: "Negative binomial", defaults: { concentration: 0.95, power: 0.25 } },
};
export const usualTimeScales = { exponential: 1.8951, cauchy: 1.525 };

const invalidAbove =
  ". Above that, the model is not in general positive definite on a sphere, and variances can come out negative. For a smooth field, choose the negative binomial model";

export const sphereSchema = z.strictObject({
  model: z.enum(modelNames).default("exponential"),
  length: between(0.001, 100).optional(),
  shape: between(0.1, 1, invalidAbove).optional(),
  decay: between(0.01, 100).optional(),
  smoothness: between(0.1, 0.5, invalidAbove).optional(),
  concentration: between(0.01, 0.999).optional(),
  power: between(0.01, 100).optional(),
  longitudes: whole(2, 1440).default(360),
  latitudes: whole(2, 720).default(180),
  grid: z.enum(["centred", "polar"]).default("centred"),
  steps: whole(0, 1000).default(0),
  timeStep: between(0.001, 1e6).default(0.5),
  timeKernel: z.enum(["exponential", "cauchy"]).default("exponential"),
  timeScale: between(0.001, 1e6).optional(),
  doublings: whole(0, 6).default(3),
  seed: whole(0, Number.MAX_SAFE_INTEGER).default(1),
});
export type SphereInput = z.input<typeof sphereSchema>;
export type SphereOptions = z.output<typeof sphereSchema>;

export const mostMegabytes = 512;

/** For the blocks' factors, one spectrum and the samples made of it, with a period of so many time steps. */
export function megabytesFor(options: SphereOptions, period: number): number {
  const { longitudes, latitudes, steps } = options;
  const half = Math.ceil(ringCount(options) / 2);
  const blocks = 2 * ((longitudes >> 1) + 1) * ((period >> 1) + 1);
  const values = 2 * longitudes * (period * ringCount(options) + (steps + 1) * latitudes);
  return (blocks * (half + 1) * (4 * half + 2) + 8 * values) / 1e6;
}

/** In time steps: the shortest circle on which every lag of the samples is the shorter way round. */
export function shortestPeriod({ steps }: SphereOptions): number {
  return Math.max(1, 2 * steps);
}

export function sphereProblems(input: unknown): Problem[] {
  const { data: options, error } = sphereSchema.safeParse(input);
  if (error) return error.issues.slice(0, 1).map(({ path, message }) => ({ path: path.map(String), message }));
  const { title, defaults } = models[options.model];
  const problems = parameterNames
    .filter((name) => options[name] !== undefined && !(name in defaults))
    .map((name) => ({
      path: [name as string],
      message: `is not a parameter of this model (${title}), which takes ${either(Object.keys(defaults))}`,
    }));
  const megabytes = Math.ceil(megabytesFor(options, shortestPeriod(options)));
  if (megabytes > mostMegabytes) {
    problems.push({
      path: ["latitudes"],
      message: `this globe would take ${count(megabytes)} MB, and the limit is ${mostMegabytes} MB. Memory grows with the longitudes, the time steps and the square of the latitudes`,
    });
  }
  return problems;
}

export function parseSphere(input: SphereInput): SphereOptions {
  const problems = sphereProblems(input);
  if (problems.length > 0) throw new ScenarioError(problems);
  return sphereSchema.parse(input);
}
