import type * as z from "zod";
import type { Device, DeviceBuffer, Launch } from "../../backend/device.ts";
import type { Shape } from "../../backend/frame.ts";
import type { Seed } from "../../backend/kernels.ts";
import type { Problem } from "../../definition/errors.ts";
import type { Method } from "../../definition/method.ts";
import type { Grid } from "../../math/grid.ts";
import type { Inputs } from "../../math/sampling/inputs.ts";
import type { Correction } from "../conditioning/correction.ts";
import type { Survey } from "../conditioning/survey.ts";
import type { Covariance } from "../covariance/covariance.ts";

/** What a KL expansion leaves out. */
export interface Truncation {
  keptVariance: number;
  /** √Σλ over the modes left out, to which the error of an expectation is at most proportional (Wei 2012). */
  tail: number;
}

export interface FieldDiagnostics {
  /** Circulant embedding: its size, and the share of its spectrum that was negative and set to zero. */
  embedding?: number[];
  clippedShare?: number;
  /** KL: the share of the variance that the modes keep. */
  keptVariance?: number;
  /** An approximate generator: the largest error of its covariance between two cells, over the variance. */
  covarianceError?: number;
  /** A spectral sum: the cells after which it repeats. */
  period?: number[];
  /** Sums of waves: the L² norm of the correlation's error, and how far one realization's may be from the ensemble's. */
  discretizationError?: number;
  ergodicError?: number;
  /** With boreholes: the largest error of the conditional variance at some fifty cells, over the prior variance. */
  conditionalVarianceError?: number;
  /** With facies: for each material, null unless it is drawn by modes; and for the banks of channels. */
  materials?: (Truncation | null)[];
  banks?: Truncation;
}

/** A generator's set-up, for a covariance whose variance and nugget add up to at most 1. Plain data, so workers can share it. */
export interface FieldPlan<Data = unknown> {
  data: Data;
  /** With boreholes: how they shift the mean, in standard deviations, and what conditions each field once drawn. */
  kriged?: Float64Array;
  correction?: Correction;
  diagnostics: FieldDiagnostics;
  warnings: string[];
}

/** What a generator fills: logK = mean + deviation × a field of unit variance. */
export interface FieldTarget {
  shape: Shape;
  /** Shared by the realizations. */
  mean: DeviceBuffer;
  deviation: number;
  seed: Seed;
  logK: DeviceBuffer;
  /** The leading inputs, where they are not the generator's own normal noise. */
  chosen?: DeviceBuffer;
}

/** The launch's counter numbers the batch's first realization. */
type Bind<Data = unknown> = (device: Device, data: Data, target: FieldTarget) => Launch;

export interface Cost {
  nanoseconds: number;
  values: number;
}

/** What a generator is asked to draw. */
export interface Subject {
  covariance?: Covariance;
  data: unknown[];
  kriging: Survey["kriging"];
}

/** Every page loads the definitions, so `plan` and `load` import the work when they are called. */
export interface Generator<Name extends string = string, Options extends z.ZodRawShape = z.ZodRawShape, Data = unknown>
  extends Method<Name, Options> {
  /** Why it cannot draw a field, and what can. Paths start at the field. */
  problems?(options: z.output<z.ZodObject<Options>>, field: Subject, grid: Grid): Problem[];
  /** Where its options decide them: the rough time of one realization on one WASM thread, and the numbers held for it. */
  cost?(grid: Grid, covariance: Covariance, options: z.output<z.ZodObject<Options>>): Cost;
  plan(grid: Grid, covariance: Covariance, options: z.output<z.ZodObject<Options>>): Promise<FieldPlan<Data>>;
  /** For a generator that honours boreholes in its own way. Any other is corrected by kriging. */
  condition?(unconditional: Data, survey: Survey, options: z.output<z.ZodObject<Options>>): Promise<FieldPlan<Data>>;
  /** The inputs that an estimator may choose. */
  inputs(grid: Grid, options: z.output<z.ZodObject<Options>>): Inputs;
  /**
   * For multilevel sampling: a set-up for each grid, from the finest on, such that one seed draws the same aquifer on all.
   * `finest` has its boreholes if the generator has a `condition`.
   */
  nest?(finest: FieldPlan<Data>, grids: Grid[], covariance: Covariance): Promise<FieldPlan<Data>[]>;
  load(): Promise<{ bind(...args: Parameters<Bind<Data>>): Launch }>;
}

export function defineGenerator<const Name extends string, Options extends z.ZodRawShape, Data>(
  generator: Generator<Name, Options, Data>,
): Generator<Name, Options, Data> {
  return generator;
}
