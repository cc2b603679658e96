import * as z from "zod";
import { positive } from "../../../definition/values.ts";
import { seed } from "../../options.ts";

/** What every method with Markov chains takes. */
export const chainOptions = {
  samples: z
    .int()
    .min(1)
    .max(1e8)
    .default(20_000)
    .meta({ title: "States", description: "Kept over all chains, after the warm-up.", typical: [1000, 1_000_000] }),
  seed,
  chains: z
    .int()
    .min(1)
    .max(1024)
    .default(16)
    .meta({
      title: "Chains",
      description: "They are solved as one batch. Fewer are longer, and so forget their start sooner.",
      typical: [4, 64],
    }),
  warmUp: z
    .int()
    .min(0)
    .max(1e7)
    .optional()
    .meta({
      title: "Warm-up",
      description: "Turns of each chain that are dropped. Left out, a third of those kept, and at least 100.",
      typical: [100, 10_000],
    }),
  step: positive.optional().meta({
    title: "Step",
    description: "The size of a proposal. Left out, the warm-up tunes it.",
    typical: [0.01, 1],
  }),
};
