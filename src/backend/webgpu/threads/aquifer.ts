import type { AquiferKernels } from "../../kernels/aquifer.ts";
import { perCell, perFace, perRow, type ThreadsOf } from "./layouts.ts";

export const aquiferThreads: ThreadsOf<AquiferKernels> = {
  lineariseFaces: perFace,
  lineariseCells: perCell,
  moveHeads: perRow,
  surveyCells: perRow,
  mapExchange: perCell,
  beginStep: perCell,
};
