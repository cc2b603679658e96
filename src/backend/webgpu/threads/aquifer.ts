import type { AquiferKernels } from "../../kernels/aquifer.ts";
import { perCell, perFace, perRow, type ThreadsOf } from "./layouts.ts";

export const aquiferThreads: ThreadsOf<AquiferKernels> = {
  weighColumns: (args, packs) => perCell({ ...args, nz: 0 }, packs),
  lineariseFaces: perFace,
  lineariseCells: perCell,
  moveHeads: perRow,
  surveyCells: perRow,
  mapExchange: perCell,
  beginStep: perCell,
};
