import type * as z from "zod";
import type { Problem } from "../../definition/errors.ts";
import type { Experiment } from "../../models/simulator.ts";
import type { EstimatorMethod } from "../estimator.ts";

/** Its work is listed in solvers.ts, since it runs where the device is. */
export function defineEquations<const Name extends string, Options extends z.ZodRawShape>(
  method: Omit<EstimatorMethod<Name, Options>, "run">,
): EstimatorMethod<Name, Options> {
  return { ...method, run: async (_options, workshop) => (await import("./run.ts")).runEquations(workshop) };
}

/** One of the kinds of equation that a method has, for the options that it reads. */
export interface Branch<Options> {
  problems(options: Options, experiment: Experiment): Problem[];
  effort(options: Options, experiment: Experiment): number;
}
