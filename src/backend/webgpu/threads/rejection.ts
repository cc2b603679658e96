import type { RejectionKernels } from "../../kernels/rejection.ts";
import { perMatrixRow, type ThreadsOf } from "./layouts.ts";

export const rejectionThreads: ThreadsOf<RejectionKernels> = { drawBounded: perMatrixRow };
