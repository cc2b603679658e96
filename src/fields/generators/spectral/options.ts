import * as z from "zod";
import { positive } from "../../../definition/values.ts";
import { cellCount, type Grid } from "../../../math/grid.ts";

/** Of the lattice, before it is rounded up to a size that suits the FFT. */
export const mostPoints = 2 ** 24;

/** This and `affordablePoints` bound the period that is chosen when none is given. */
export const mostGridsInPeriod = 16;

export function affordablePoints(grid: Grid): number {
  return Math.min(mostPoints, Math.max(2 ** 20, 16 * cellCount(grid)));
}

export const options = {
  amplitudes: z.enum(["rayleigh", "fixed", "normal"]).default("rayleigh").meta({
    title: "Amplitudes",
    description: "Their law. Only Rayleigh's gives an exactly Gaussian field.",
  }),
  shortWaves: z.enum(["fold", "cut"]).default("fold").meta({
    title: "Short waves",
    description: "Those under two cells long are folded onto longer ones, or cut off with their variance.",
  }),
  shortestWave: positive.optional().meta({
    title: "Shortest wave",
    dimension: "length",
    description: "Where to cut, if not at two cells.",
  }),
  period: z
    .number()
    .min(1)
    .max(64)
    .optional()
    .meta({
      title: "Period",
      description: "Over the grid's size. Left out, long enough for the correlation to die out.",
      typical: [1, 8],
    }),
};

export type SpectralOptions = z.output<z.ZodObject<typeof options>>;
