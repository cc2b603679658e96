import type { BackendName } from "../backend/device.ts";
import type { EstimatorDiagnostics, Progress, Workshop } from "../estimators/estimator.ts";
import type { FieldDiagnostics } from "../fields/generators/generator.ts";
import type { ModelDiagnostics } from "../models/audit.ts";
import type { Path } from "../models/groundwater/streamlines.ts";
import type { Scenario } from "../scenario/schema.ts";
import type { Notices } from "./notices.ts";

export type { BackendName, Path };

export interface RunOptions {
  /** `auto`, the default, takes a hardware GPU and otherwise WASM. */
  backend?: BackendName | "auto";
  /** WASM worker threads; by default one a core, as far as about 1 GB allows. */
  threads?: number;
  signal?: AbortSignal;
}

/** A run that is set up, and is about to start its estimator. */
export interface Outset {
  workshop: Workshop;
  notices: Notices;
  /** Its name changes when WASM takes over from a GPU. */
  supply: { readonly name: BackendName };
}

export interface EngineOptions extends RunOptions {
  /** Keep a histogram for every cell of every map, so that any threshold can be asked for afterwards. */
  histograms?: boolean;
  /** Realizations in one WebGPU batch, a power of two; by default as many as suit the device. */
  batch?: number;
  /** Runs in place of the scenario's estimator: shards and checkpoints step in here. */
  estimate?(outset: Outset): Promise<AsyncGenerator<Progress>>;
}

/** Figures about the computation itself. */
export interface Diagnostics extends ModelDiagnostics, EstimatorDiagnostics {
  field?: FieldDiagnostics;
}

/** The state of a run. `outputs` are live views: read them before asking for the next snapshot. */
export interface Snapshot extends Progress {
  scenario: Scenario;
  backend: BackendName;
  /** For people: the adapter or the thread count, and why `auto` chose it. */
  backendDetail: string;
  /** Time spent computing, without the time between snapshots. */
  seconds: number;
  diagnostics: Diagnostics;
}

/** One member of the ensemble, replayed from its number. */
export interface Realization {
  index: number;
  /** Empty for a model without an aquifer. */
  logK: Float64Array;
  head?: Float64Array;
  /** Spaced by equal inflow, so that they crowd where the flow is fast. */
  streamlines: Path[];
  /** The particle of each `travelTime` output. */
  paths: Record<string, Path>;
  /** The solver's imbalance over the throughflow, before the first iteration and after each. */
  residuals: number[];
  /** Each output's value: a number (Infinity for never), a curve, or a map for each time. */
  numbers: Record<string, number>;
  curves: Record<string, number[]>;
  maps: Record<string, Float64Array[]>;
}

export interface AnimationOptions {
  until: number;
  frames: number;
  particles: number;
}

/** Random-walk particles in one realization. */
export interface Animation {
  times: number[];
  /** For each time: x, y (both from the grid's origin) and remaining share of the mass, for each particle. */
  frames: Float32Array[];
  /** In a 3-D grid, for each time: each particle's z, also from the origin. */
  z?: Float32Array[];
}
