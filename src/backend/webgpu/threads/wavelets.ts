import type { WaveletKernels } from "../../kernels/wavelets.ts";
import { flat, perCell, type ThreadsOf } from "./layouts.ts";

export const waveletThreads: ThreadsOf<WaveletKernels> = {
  waveletNoise: ({ columns, rows, layers }, packs) => flat((columns / 2) * (rows / 2) * layers * packs),
  addWavelets: ({ columns, rows, layers }, packs) => flat(Math.ceil(columns / 4) * rows * layers * packs),
  refineRows: ({ columns, rows, layers }, packs) => flat(columns * rows * layers * packs),
  storeCells: perCell,
};
