import type * as z from "zod";
import type { Device, DeviceBuffer } from "../../backend/device.ts";
import type { Fluxes, Seed } from "../../backend/kernels.ts";
import type { Method } from "../../definition/method.ts";
import type { MassBudget } from "./budget.ts";
import type { Exchange, Pace } from "./exchange.ts";
import type { Plume } from "./plume.ts";

export interface Stage {
  device: Device;
  plume: Plume;
  fluxes: Fluxes;
  exchange: Exchange;
  /** Rising, from 0. They include each start and stop of a source. */
  times: number[];
  seed: Seed;
}

export interface Mover {
  /** At the time last reached. */
  concentrations: DeviceBuffer;
  /** The values that one time step updates. */
  workPerStep: number;
  /** The mass of a particle, where there are any. */
  grain?: number;
  /** The time steps that a realization takes, and whether its fastest cell sets them. */
  stepsAt(pace: Pace): { steps: number; isSetByFastest: boolean };
  /** Awaits `reached` at each of the stage's times, with its index, and returns a budget for each pace. */
  move(first: number, paces: Pace[], reached: (index: number) => unknown): Promise<MassBudget[]>;
}

export interface Scheme<Name extends string = string, Options extends z.ZodRawShape = z.ZodRawShape>
  extends Method<Name, Options> {
  bind(stage: Stage, options: z.output<z.ZodObject<Options>>): Mover;
}

export function defineScheme<const Name extends string, Options extends z.ZodRawShape>(
  scheme: Scheme<Name, Options>,
): Scheme<Name, Options> {
  return scheme;
}
