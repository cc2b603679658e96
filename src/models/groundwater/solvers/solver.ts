import * as z from "zod";
import type { Device, DeviceBuffer, Launch } from "../../../backend/device.ts";
import type { Operator } from "../../../backend/kernels/flow.ts";
import type { Method } from "../../../definition/method.ts";

/** A·correction = residual, for each realization. A solver adds to the correction and lowers the residual to match. */
export interface LinearSystem extends Operator {
  /** See the kernel `invertDiagonal`. */
  reciprocals: DeviceBuffer;
  /** A cell's sides, in any unit, stretched so that K is the same along all of them. */
  widths: number[];
  /** No head is fixed, so A is singular. */
  isFloating: boolean;
  residual: DeviceBuffer;
  correction: DeviceBuffer;
  /** Its first entry is 1 in the lanes that are still to be changed, else 0. */
  progress: DeviceBuffer;
  /** An iteration leaves r·r here, by row. */
  partials: DeviceBuffer;
}

export interface Iteration {
  /** Once for each batch of conductances. */
  prepare?: Launch;
  /** The counter is 0 for the first iteration on a new residual. */
  iterate: Launch;
}

export interface Solver extends Method {
  bind(device: Device, system: LinearSystem): Iteration;
}

export function iterationLimit(fallback: number): { maxIterations: z.ZodDefault<z.ZodInt> } {
  return {
    maxIterations: z.int().min(1).max(1e7).default(fallback).meta({
      title: "Iteration limit",
      description: "A solve that has not converged by then is counted in a warning.",
    }),
  };
}
