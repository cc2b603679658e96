import type { Device } from "../../backend/device.ts";
import type { Warn } from "../../models/notices.ts";
import type { Recipe } from "../../models/simulator.ts";
import type { State } from "./latent.ts";

/** A part of a batch. `first` numbers its first realization. */
export interface Piece {
  first: number;
  count: number;
  /** Empty for a task that takes none. */
  states: State[];
}

export type Work<Result> = (piece: Piece, warn: Warn) => Promise<Result>;

/** What a thread, or the GPU, can be set up to do again and again. Each takes a job of plain data. */
export const tasks = {
  prior: async () => (await import("./tasks.ts")).openPrior,
  simulation: async () => (await import("./tasks.ts")).openSimulation,
  gradients: async () => (await import("./hamiltonian/tasks.ts")).openGradients,
  sensitivities: async () => (await import("./hamiltonian/tasks.ts")).openSensitivities,
} satisfies Record<string, () => Promise<(device: Device, job: never) => Promise<Work<object>>>>;

export type TaskName = keyof typeof tasks;
type Opener<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
type JobOf<Name extends TaskName> = Parameters<Opener<Name>>[1];
type ResultOf<Name extends TaskName> = Awaited<ReturnType<Awaited<ReturnType<Opener<Name>>>>>;

export async function openTask(device: Device, name: TaskName, job: Recipe): Promise<Work<object>> {
  return (await tasks[name]())(device, job as never);
}

export interface Shift {
  /** The usual size of a batch, which a GPU's lanes are made to suit. */
  batch: number;
  /** Its results are sums over a piece, so the pieces must not depend on the number of threads. */
  isSummed?: boolean;
}

/** Splits a batch into pieces, shares them out, and yields their results in order. */
export type Hired<Result> = (batch: Piece) => AsyncGenerator<Result>;

/** Sets a task up on all of the run's threads, or on its GPU, until the run ends. */
export type Hire = <Name extends TaskName>(name: Name, job: JobOf<Name>, shift: Shift) => Hired<ResultOf<Name>>;
