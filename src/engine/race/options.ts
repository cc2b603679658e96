import * as z from "zod";
import { isEquationBased } from "../../estimators/estimators.ts";

/** A reference gets this many times a method's seconds, so that its error lies below theirs. */
export const referenceTime = 4;

/** What a race is asked. Links hold it, so these keys are published. */
export const raceSchema = z.strictObject({
  /** A one-number output; by default the scenario's first. */
  output: z.string().optional(),
  statistic: z.enum(["mean", "variance"]).default("mean"),
  methods: z.array(z.string()).min(1).max(32).default(["mc", "qmc", "mlmc", "smolyak"]),
  /** For each method. */
  seconds: z.number().min(0.1).max(86_400).default(5),
  /** For the methods that need the `kl` generator, when the scenario has another. */
  modes: z.int().min(1).max(1000).default(8),
});

/** Whoever races a scenario that is solved by equations wants to know how those fare. */
export function withOwnMethod(methods: string[], estimator: { method: string }): string[] {
  return isEquationBased(estimator) ? [...new Set([...methods, estimator.method])] : methods;
}

export type RaceInput = z.input<typeof raceSchema>;
export type RaceOptions = z.output<typeof raceSchema>;
