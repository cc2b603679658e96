// Every kernel exists twice, in shaders/ and in assembly/, under the names and argument names that kernels/ declares.
// Buffers are [entry][lane] unless they are called shared; maps are framed (see frame.ts).
import type { AquiferKernels } from "./kernels/aquifer.ts";
import type { Seed } from "./kernels/arguments.ts";
import type { ArrayKernels } from "./kernels/arrays.ts";
import type { FaciesKernels } from "./kernels/facies.ts";
import type { FieldKernels, ProductKernels } from "./kernels/fields.ts";
import type { FlowKernels } from "./kernels/flow.ts";
import type { PoreKernels } from "./kernels/pores.ts";
import type { RejectionKernels } from "./kernels/rejection.ts";
import type { StatisticsKernels } from "./kernels/statistics.ts";
import type { TileKernels } from "./kernels/tiles.ts";
import type { TrackingKernels, TransportKernels } from "./kernels/transport.ts";
import type { TwoPhaseKernels } from "./kernels/twoPhase.ts";
import type { WaveletKernels } from "./kernels/wavelets.ts";
import type { WaveKernels } from "./kernels/waves.ts";

export type { Fluxes, Seed } from "./kernels/arguments.ts";

export interface Kernels
  extends ArrayKernels,
    FieldKernels,
    ProductKernels,
    WaveKernels,
    WaveletKernels,
    TileKernels,
    RejectionKernels,
    FaciesKernels,
    FlowKernels,
    AquiferKernels,
    TrackingKernels,
    TransportKernels,
    TwoPhaseKernels,
    StatisticsKernels {}

export type KernelName = keyof Kernels;

/** With the few that have no shader. */
export interface WasmKernels extends Kernels, PoreKernels {}

/** Stands for an infinite time, since WGSL may assume that there is no infinity. */
export const never = 1e37;

export function splitSeed(seed: number): Seed {
  return { seedLow: seed % 2 ** 32, seedHigh: Math.floor(seed / 2 ** 32) };
}
