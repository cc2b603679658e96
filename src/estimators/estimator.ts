import type * as z from "zod";
import type { Problem } from "../definition/errors.ts";
import type { Method } from "../definition/method.ts";
import type { Design } from "../math/sampling/inputs.ts";
import type { ModelDiagnostics } from "../models/audit.ts";
import type { Experiment, Recipe } from "../models/simulator.ts";
import type { CollocationDiagnostics } from "./collocation/diagnostics.ts";
import type { EquationDiagnostics, Solution } from "./equations/solution.ts";
import type { Estimate } from "./estimate.ts";
import type { CdfResult } from "./multilevel/cdf/result.ts";
import type { MultilevelDiagnostics } from "./multilevel/diagnostics.ts";
import type { ChainDiagnostics } from "./posterior/chains/diagnostics.ts";
import type { Hire } from "./posterior/crew.ts";
import type { SmootherDiagnostics } from "./posterior/esmda/diagnostics.ts";
import type { State } from "./posterior/latent.ts";
import type { Posterior } from "./posterior/result.ts";
import type { Chunk, SamplingJob } from "./sampler.ts";

/** What the engine gives an estimator. */
export interface Workshop {
  /** The scenario's own. */
  recipe: Recipe;
  /** The same on ever finer grids, or with ever larger GMsFEM bases, up to the scenario's. One seed draws the same aquifer on all. */
  levels(): Promise<Recipe[]>;
  /** Seconds a realization, by a model and not by the clock, so that a run can be repeated. */
  cost(experiment: Experiment): number;
  /**
   * The realizations from `first` up to, but not including, `end`, in order, from whichever back end runs. `wholeEnd` is
   * that of the range which these are a shard of. While a shard is planned, nothing comes back: see `whyNotSharded`.
   */
  draw(job: Omit<SamplingJob, "histograms">, first: number, end: number, wholeEnd?: number): AsyncIterable<Chunk>;
  /** For an equation-based method: its own work, step by step, on whichever back end runs. */
  solve(): AsyncIterable<Solution>;
  /** For a posterior method, which comes back with batch after batch of its own states. */
  hire: Hire;
  /** Whether every map is to keep histograms. `draw` sees to that itself. */
  histograms: boolean;
}

/** What a method says of its own work, under the name of its family. */
export interface EstimatorDiagnostics {
  multilevel?: MultilevelDiagnostics;
  collocation?: CollocationDiagnostics;
  equations?: EquationDiagnostics;
  chains?: ChainDiagnostics;
  smoother?: SmootherDiagnostics;
}

export interface Progress {
  /** Simulations so far, on any grid. */
  solves: number;
  /** The share of the work that is done, as far as the method can foresee it. */
  share: number;
  done: boolean;
  warnings: string[];
  diagnostics: ModelDiagnostics & EstimatorDiagnostics;
  /** Empty until there is a first estimate. */
  outputs: Record<string, Estimate>;
  /** From the method "mlcdf". */
  cdf?: CdfResult;
  /** From a posterior method, once it has `outputs`. */
  posterior?: Posterior;
  /** Equally likely aquifers of the posterior, for `Engine.realizationOf`. */
  states?: State[];
}

/** The output of a race, and about how much it varies. */
export interface AttemptSetting {
  target: string;
  deviation: number;
}

type Values<Options extends z.ZodRawShape> = z.output<z.ZodObject<Options>>;

/** Every page loads the definitions, so `run` imports what it needs when it is called. */
export interface EstimatorMethod<Name extends string = string, Options extends z.ZodRawShape = z.ZodRawShape>
  extends Method<Name, Options> {
  /** It uses no device, so WebGPU cannot speed it up. */
  isOnHost?: boolean;
  /** It learns from the scenario's observations. */
  isPosterior?: boolean;
  /** Why it cannot run an experiment, and what can. Paths start at the scenario. */
  problems?(options: Values<Options>, experiment: Experiment): Problem[];
  /** About how many solves of the scenario's own grid it costs. */
  effort(options: Values<Options>, experiment: Experiment): number;
  /** The design that replays the realizations which its estimates name. */
  design?(options: Values<Options>, experiment: Experiment): Design | undefined;
  /** For a race: the options of its attempts, from step 0 on with ever more effort, and nothing after the last. */
  attempt?(step: number, setting: AttemptSetting): Partial<Values<Options>> | undefined;
  run(options: Values<Options>, workshop: Workshop): Promise<AsyncGenerator<Progress>>;
}

export function defineEstimator<const Name extends string, Options extends z.ZodRawShape>(
  estimator: EstimatorMethod<Name, Options>,
): EstimatorMethod<Name, Options> {
  return estimator;
}
