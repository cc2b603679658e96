import * as z from "zod";
import { type Problem, ScenarioError } from "../../definition/errors.ts";
import { between, whole } from "../../definition/ranges.ts";
import { count, rounded } from "../../definition/wording.ts";

const scales = ["pore", "hybrid", "continuum"] as const;
export type Scale = (typeof scales)[number];
export const scaleTitles: Record<Scale, string> = { pore: "All-pore", hybrid: "Hybrid", continuum: "Continuum" };

/** Units are the user's. */
const amount = z.number({ error: "must be positive, from 1e-15 to 1e15" }).min(1e-15).max(1e15);

/** The box, the spacings, the pore region, D, k_AB and k are those of Tartakovsky et al. (2008). */
export const poreSchema = z.strictObject({
  model: z.enum(["all", ...scales]).default("all"),
  start: z.enum(["mixing", "inlet"]).default("mixing"),
  length: amount.default(32),
  width: amount.default(8),
  spacing: amount.default(0.25),
  coarsening: whole(1, 8).default(4),
  from: between(0, 1e15).optional(),
  to: amount.optional(),
  porosity: between(0.4, 0.95).default(0.6),
  radius: amount.default(0.9),
  seed: whole(0, Number.MAX_SAFE_INTEGER).default(1),
  diffusion: amount.default(0.5),
  reaction: amount.default(1.5),
  uptake: amount.default(20),
  solubility: between(0, 1).default(0),
  solidVolume: between(1e-9, 1).default(0.2),
  effectiveDiffusion: amount.optional(),
  effectiveReaction: amount.optional(),
  effectiveUptake: amount.optional(),
  time: amount.default(500),
  frames: whole(1, 100).default(50),
});
export type PoreInput = z.input<typeof poreSchema>;
export type PoreOptions = z.output<typeof poreSchema>;
export type PoreNumber = Exclude<keyof PoreOptions, "model" | "start">;

export const poreNumbers: Record<PoreNumber, { title: string; description: string }> = {
  length: { title: "Length", description: "of the box, along x" },
  width: { title: "Width", description: "of the box, which is periodic in y" },
  spacing: { title: "Spacing", description: "of the fine particles" },
  coarsening: { title: "Coarsening", description: "the coarse particles' spacing over the fine ones'" },
  from: { title: "Pores from", description: "where the hybrid's pore region starts; usually a quarter of the length" },
  to: { title: "Pores to", description: "where it ends; usually three quarters of the length" },
  porosity: { title: "Porosity", description: "that the packing aims at" },
  radius: { title: "Grain radius", description: "of the circular grains" },
  seed: { title: "Seed", description: "of the packing" },
  diffusion: { title: "Diffusion D", description: "molecular, of all three solutes" },
  reaction: { title: "Reaction rate", description: "of A + B → C" },
  uptake: { title: "Surface rate", description: "of precipitation and dissolution, in length over time" },
  solubility: { title: "Solubility", description: "the concentration of C in equilibrium with its solid" },
  solidVolume: { title: "Solid volume θ", description: "left by a unit volume of C at concentration 1" },
  effectiveDiffusion: { title: "Effective diffusion", description: "of the continuum; usually fitted" },
  effectiveReaction: { title: "Effective reaction", description: "of the continuum; usually fitted" },
  effectiveUptake: { title: "Effective uptake", description: "of the continuum, in 1 over time; usually fitted" },
  time: { title: "End time", description: "of the run" },
  frames: { title: "Frames", description: "how many times after 0 are recorded" },
};

export const coefficientNames = ["effectiveDiffusion", "effectiveReaction", "effectiveUptake"] as const;

const mostParticles = 40_000;
export const mostUpdates = 5e9;

export function coarseSpacing({ spacing, coarsening }: PoreOptions): number {
  return spacing * coarsening;
}

/** The columns and rows of fine particles that would fill the box. */
export function fineCells({ length, width, spacing }: PoreOptions): [number, number] {
  return [Math.round(length / spacing), Math.round(width / spacing)];
}

export function poreRegion({ length, from = length / 4, to = (3 * length) / 4 }: PoreOptions): [number, number] {
  return [from, to];
}

export function scalesOf({ model }: PoreOptions): Scale[] {
  return model === "all" ? [...scales] : [model];
}

export function tooLong(updates: number): string {
  return `this run would take ${rounded(updates, 2)} particle updates, and the limit is ${mostUpdates.toExponential()}. Shorten the time, widen the spacing, or lower the diffusion or the reaction rate`;
}

function* faultsOf(options: PoreOptions): Generator<[PoreNumber, string]> {
  const { length, width, spacing, radius, time, diffusion, reaction } = options;
  const [coarse, [nx, ny], [from, to]] = [coarseSpacing(options), fineCells(options), poreRegion(options)];
  if (nx * ny > mostParticles)
    yield ["spacing", `the box would hold ${count(nx * ny)} particles, and the limit is ${count(mostParticles)}`];
  for (const key of ["length", "width"] as const) {
    const cells = options[key] / coarse;
    if (Math.abs(cells - Math.round(cells)) > 1e-9 * cells)
      yield [key, `must be a multiple of the coarse spacing, ${rounded(coarse)} (spacing × coarsening)`];
  }
  if (Math.round(length / coarse) < 8) yield ["length", `must be at least 8 coarse spacings, ${rounded(8 * coarse)}`];
  if (radius < 2 * spacing) yield ["radius", `must be at least two spacings, ${rounded(2 * spacing)}, to be resolved`];
  if (4 * radius > Math.min(length, width)) yield ["radius", "must be at most a quarter of the width and the length"];
  if (to > length) yield ["to", `must be within the length, ${length}`];
  if (to - from < coarse)
    yield [options.from === undefined ? "to" : "from", "the pore region must be at least one coarse spacing long"];
  const updates = 4 * nx * ny * time * Math.max(diffusion / spacing ** 2, reaction);
  if (updates > mostUpdates && options.model !== "continuum") yield ["time", tooLong(updates)];
}

export function poreProblems(input: unknown): Problem[] {
  const { data: options, error } = poreSchema.safeParse(input);
  if (error) return error.issues.slice(0, 1).map(({ path, message }) => ({ path: path.map(String), message }));
  return [...faultsOf(options)].map(([key, message]) => ({ path: [key], message }));
}

export function parsePores(input: PoreInput): PoreOptions {
  const problems = poreProblems(input);
  if (problems.length > 0) throw new ScenarioError(problems);
  return poreSchema.parse(input);
}
