import type { Device } from "../../backend/device.ts";
import type { Recipe } from "../../models/simulator.ts";
import type { Estimator } from "../estimators.ts";
import type { ChaosLaw } from "./galerkin/chaosLaw.ts";

/** P[value ≤ level] at rising levels, with straight lines between. A level given twice makes a jump. */
export interface CdfTable {
  /** One list for all values, or [value][level]. */
  levels: Float64Array;
  /** [value][level]: from 0, to 1 less the chance that there is no value. */
  chances: Float32Array;
}

/** Of one number, or of each cell of a map. Its chances are those of the named shape with these moments, or its own. */
export interface Law {
  mean: Float64Array;
  variance: Float64Array;
  shape: "normal" | "lognormal" | { table: CdfTable } | { chaos: ChaosLaw };
}

/** What an equation-based method says of its own work. */
export interface EquationDiagnostics {
  /** What is being done, while it is not finished. */
  stage?: string;
  /** Figures such as the count of terms, by their names in camelCase. */
  figures: Record<string, number>;
  /** For each mode, how much it matters, by the name of the measure. */
  indicators?: Record<string, number[]>;
}

/** The state of a solution. Plain data, since it comes from a worker. */
export interface Solution {
  /** Linear solves so far. */
  solves: number;
  share: number;
  done: boolean;
  warnings: string[];
  diagnostics: EquationDiagnostics;
  /** A law for each of an output's times, or one. Left out, those of the step before stand. */
  outputs?: Record<string, Law[]>;
}

export interface EquationTask<Name extends Estimator["method"] = Estimator["method"]> {
  estimator: Extract<Estimator, { method: Name }>;
  recipe: Recipe;
}

/** It yields at least every few tenths of a second, and ends with `done`. */
export type Solve<Name extends Estimator["method"]> = (
  task: EquationTask<Name>,
  device: Device,
) => AsyncGenerator<Solution>;
