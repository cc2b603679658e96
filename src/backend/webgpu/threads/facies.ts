import type { FaciesKernels } from "../../kernels/facies.ts";
import { perCell, perEntry, type ThreadsOf } from "./layouts.ts";

export const faciesThreads: ThreadsOf<FaciesKernels> = {
  addBand: perCell,
  markBetween: perCell,
  addMaterial: perEntry,
  finishBlend: perCell,
};
