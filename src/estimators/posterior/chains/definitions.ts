import * as z from "zod";
import { nonNegative, positive } from "../../../definition/values.ts";
import { defineEstimator } from "../../estimator.ts";
import { chainProblems } from "./checks.ts";
import { chainOptions } from "./options.ts";

export const walkOptions = {
  ...chainOptions,
  // Maps take their standard errors from the spread between chains.
  chains: chainOptions.chains
    .unwrap()
    .min(4)
    .default(16)
    .meta(chainOptions.chains.meta() ?? {}),
  proposal: z.enum(["pcn", "informed", "randomWalk"]).default("pcn").meta({
    title: "Proposal",
    description: "pCN suits any field. With modes, the informed one also learns where the data allow long steps.",
  }),
  thinning: z
    .int()
    .min(1)
    .max(1e6)
    .default(5)
    .meta({
      title: "Thinning",
      description: "The outputs are simulated once in this many turns.",
      typical: [1, 100],
    }),
};

const stageOptions = {
  levels: z.int().min(1).max(6).default(2).meta({
    title: "Levels",
    description: "The scenario's own model is the last. A proposal must pass each in turn.",
  }),
  screen: z.enum(["grids", "msfem", "gmsfem"]).default("grids").meta({
    title: "Coarser levels",
    description: "Grids with half the cells an axis, mixed MsFEM, or GMsFEM with half the basis functions.",
  }),
  coarse: z
    .int()
    .min(1)
    .max(4096)
    .default(5)
    .meta({
      title: "Coarse cells",
      description: "Along each axis, for MsFEM and GMsFEM.",
      typical: [2, 32],
    }),
  basis: z
    .int()
    .min(1)
    .max(32)
    .default(2)
    .meta({ title: "Basis functions", description: "Of the first GMsFEM level." }),
  coarseError: positive.optional().meta({
    title: "Coarse errors",
    description: "Over the observations' own. Left out, the warm-up learns each level's offset and spread.",
    typical: [1, 10],
  }),
};

function withDefault(option: z.ZodDefault<z.ZodInt>, value: number): z.ZodDefault<z.ZodInt> {
  return option
    .unwrap()
    .default(value)
    .meta(option.meta() ?? {});
}

const telescope = z.boolean().default(false).meta({
  title: "Telescope",
  description: "Also estimate the means as the coarsest level's plus corrections, from further chains.",
});

const shared = {
  isPosterior: true,
  problems: chainProblems,
  effort: ({ samples }: { samples: number }) => 1.5 * samples,
};

export const mcmc = defineEstimator({
  name: "mcmc",
  title: "Markov chain Monte Carlo",
  description: "The exact posterior, from chains of aquifers that each differ a little from the last.",
  citation: "Cotter and others 2013",
  options: walkOptions,
  ...shared,
  run: async (options, workshop) => (await import("./methods.ts")).sampleExactly(options, workshop),
});

const multilevelMcmc = defineEstimator({
  name: "multilevelMcmc",
  title: "Multilevel MCMC",
  description: "The exact posterior, with cheaper models to turn down most proposals.",
  citation: "Wei 2012; Tan 2015",
  options: { ...walkOptions, ...stageOptions, telescope },
  ...shared,
  run: async (options, workshop) => (await import("./methods.ts")).sampleExactly(options, workshop),
});

const abcOptions = {
  ...walkOptions,
  ...stageOptions,
  telescope,
  distance: positive.optional().meta({
    title: "Distance",
    symbol: "β",
    description: "The most allowed between the two sets of data, in errors. Left out, a pilot's lower quartile.",
    typical: [0.5, 20],
  }),
};

const abc = defineEstimator({
  name: "abc",
  title: "Multilevel ABC",
  description: "An approximate posterior: aquifers whose simulated data fall near the real ones.",
  citation: "Tan 2015",
  options: abcOptions,
  ...shared,
  run: async (options, workshop) => (await import("./methods.ts")).sampleNearby(options, workshop),
});

const samcOptions = {
  ...walkOptions,
  ...stageOptions,
  levels: withDefault(stageOptions.levels, 1),
  // The weights thin the states already.
  thinning: withDefault(walkOptions.thinning, 1),
  bands: z
    .int()
    .min(2)
    .max(200)
    .default(6)
    .meta({ title: "Bands", description: "Of misfit.", typical: [2, 30] }),
  bandWidth: positive.optional().meta({
    title: "Band width",
    description: "In half the sum of squared residuals. Left out, from the number of observations.",
    typical: [0.5, 10],
  }),
  lowestEdge: nonNegative.optional().meta({
    title: "Lowest edge",
    description: "Where the first band ends. Left out, a pilot's lower quartile.",
    typical: [0, 100],
  }),
  steadyGain: z
    .int()
    .min(1)
    .max(1e6)
    .default(30)
    .meta({
      title: "Turns at full gain",
      description: "After these, the bands' weights change ever less.",
      typical: [10, 1000],
    }),
  annealed: z.boolean().default(false).meta({
    title: "Annealed",
    description: "Cool the chains, to find the one most probable aquifer.",
  }),
  hottest: positive.default(4).meta({ title: "First temperature", description: "If annealed.", typical: [1, 100] }),
  coldest: positive.default(1e-4).meta({ title: "Last temperature", description: "If annealed.", typical: [1e-6, 1] }),
  margin: positive.default(10).meta({
    title: "Margin",
    description: "If annealed: how far above the lowest energy found a chain may climb.",
    typical: [1, 100],
  }),
};

const samc = defineEstimator({
  name: "samc",
  title: "Stochastic approximation Monte Carlo",
  description: "Chains that learn to visit good and poor fits alike, and so cross between rival explanations.",
  citation: "Liang, Liu and Carroll 2007; Wei 2012",
  options: samcOptions,
  ...shared,
  run: async (options, workshop) =>
    options.annealed
      ? (await import("./anneal.ts")).anneal(options, workshop)
      : (await import("./methods.ts")).sampleBands(options, workshop),
});

export const chainMethods = [mcmc, multilevelMcmc, abc, samc] as const;

type ValuesOf<Options extends z.ZodRawShape> = z.output<z.ZodObject<Options>>;
type StageOptions = ValuesOf<typeof stageOptions>;
/** What all four have in common. */
export type ChainOptions = ValuesOf<typeof walkOptions> & Partial<StageOptions> & { telescope?: boolean };
export type AbcOptions = ValuesOf<typeof abcOptions>;
export type SamcOptions = ValuesOf<typeof samcOptions>;
