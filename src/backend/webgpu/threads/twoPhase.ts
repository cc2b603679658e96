import type { TwoPhaseKernels } from "../../kernels/twoPhase.ts";
import type { ThreadsOf } from "./layouts.ts";

export const twoPhaseThreads: ThreadsOf<TwoPhaseKernels> = {};
