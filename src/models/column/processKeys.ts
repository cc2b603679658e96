import * as z from "zod";
import { positive } from "../../definition/values.ts";

export const modes = z
  .int()
  .min(1)
  .max(1000)
  .default(10)
  .meta({
    title: "Modes",
    description: "How many Karhunen–Loève modes are kept. Each is one random input.",
    typical: [1, 100],
  });

export const correlationLength = positive.meta({
  title: "Correlation length",
  symbol: "λ",
  dimension: "length",
  description: "Of the exponential covariance.",
});

export function varianceOf(subject: string, most: number, usual: number): z.ZodDefault<z.ZodNumber> {
  return z
    .number()
    .min(0)
    .max(most)
    .default(usual)
    .meta({ title: "Variance", symbol: "σ²", description: `Of ${subject}.`, typical: [0, Math.min(most, 4 * usual)] });
}

/** The random inputs that a model's own Gaussian process takes. */
export function modeCount(process?: { variance: number; modes: number }): number {
  return process?.variance ? process.modes : 0;
}
