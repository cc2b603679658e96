import type { KernelName, Kernels } from "../kernels.ts";
import { aquiferThreads } from "./threads/aquifer.ts";
import { arrayThreads } from "./threads/arrays.ts";
import { faciesThreads } from "./threads/facies.ts";
import { fieldThreads } from "./threads/fields.ts";
import { flowThreads } from "./threads/flow.ts";
import type { ThreadsOf } from "./threads/layouts.ts";
import { rejectionThreads } from "./threads/rejection.ts";
import { statisticsThreads } from "./threads/statistics.ts";
import { tileThreads } from "./threads/tiles.ts";
import { transportThreads } from "./threads/transport.ts";
import { twoPhaseThreads } from "./threads/twoPhase.ts";
import { waveletThreads } from "./threads/wavelets.ts";
import { waveThreads } from "./threads/waves.ts";

export const threads: ThreadsOf<Kernels> = {
  ...arrayThreads,
  ...faciesThreads,
  ...fieldThreads,
  ...waveThreads,
  ...waveletThreads,
  ...tileThreads,
  ...rejectionThreads,
  ...flowThreads,
  ...aquiferThreads,
  ...statisticsThreads,
  ...transportThreads,
  ...twoPhaseThreads,
};

/** Kernels whose threads must all finish one phase before the next: each phase is a dispatch, numbered by the counter. */
export const phases: { [Name in KernelName]?: (args: Kernels[Name]) => number } = {
  deposit: () => 2,
  turnAndApply: () => 2,
  smoothAndRestrict: ({ sweeps }) => 2 * sweeps,
  prolongAndSmooth: ({ sweeps }) => 2 * sweeps,
};
