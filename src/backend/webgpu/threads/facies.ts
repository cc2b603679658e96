import type { FaciesKernels } from "../../kernels/facies.ts";
import type { ThreadsOf } from "./layouts.ts";

export const faciesThreads: ThreadsOf<FaciesKernels> = {};
