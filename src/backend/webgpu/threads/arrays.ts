import type { ArrayKernels } from "../../kernels/arrays.ts";
import { flat, perCell, perEntry, type ThreadsOf } from "./layouts.ts";

export const arrayThreads: ThreadsOf<ArrayKernels> = {
  broadcast: perEntry,
  addInto: perEntry,
  divideBy: perEntry,
  shiftCells: perCell,
  boxSums: ({ rows, layers }, packs) => flat(rows * layers * packs),
  total: ({ sums }, packs) => flat(sums * packs),
};
