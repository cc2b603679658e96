import type { Mixing } from "./series.ts";

export interface WatchedNumber extends Mixing {
  name: string;
  /** For each of the first few chains, its value at each of `traceTurns`. */
  traces: number[][];
  /** An output has its own, since it is simulated only now and then. */
  traceTurns?: number[];
}

interface StageFigures {
  /** Its cells or its basis. */
  label: string;
  /** Warm-up included. */
  solves: number;
  /** The proposals since the warm-up that passed it. */
  survivors: number;
}

export interface BandFigures {
  /** The misfit, half the sum of squared residuals, at which it starts. */
  from: number;
  /** Its share of the kept states. */
  visits: number;
  /** Under the posterior. */
  probability: number;
}

/** Since the warm-up ended. */
export interface TrajectoryFigures {
  count: number;
  /** Over all of them. */
  steps: number;
  divergences: number;
  /** Those that ended at the most steps allowed. */
  shortened: number;
  /** The directions in which the mass differs from the prior's precision. */
  directions: number;
}

export interface Term {
  mean: number;
  standardError: number;
}

/** Plain data, for the result, the command line and the page. */
export interface ChainDiagnostics {
  chains: number;
  /** Turns of each chain that are not kept. */
  warmUp: number;
  /** States kept so far, over all chains. */
  kept: number;
  step: number;
  /** Of the proposals since the warm-up ended; until then, of those in it. */
  acceptance: number;
  acceptanceByChain: number[];
  /** Evenly thinned, warm-up included. */
  traceTurns: number[];
  watched: WatchedNumber[];
  converged: boolean;
  /** With several levels, coarsest first. */
  stages?: StageFigures[];
  /** From "samc". */
  bands?: BandFigures[];
  /** From "hmc". */
  trajectories?: TrajectoryFigures;
  /** From "abc", in errors. */
  tolerance?: number;
  /** For each one-number output: its mean on the coarsest level, each level's correction, and their sum. */
  telescope?: Record<string, { terms: Term[]; sum: Term }>;
  /** From annealing, which samples nothing: the most probable weights found, and how many chains found as good. */
  best?: { weights: number[]; energy: number; chains: number };
}
