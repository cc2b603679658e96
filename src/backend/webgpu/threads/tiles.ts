import type { TileKernels } from "../../kernels/tiles.ts";
import { fieldThreads } from "./fields.ts";
import { flat, type ThreadsOf } from "./layouts.ts";

export const tileThreads: ThreadsOf<TileKernels> = {
  tileNoise: fieldThreads.spectralNoise,
  addTile: ({ columns, rows, layers }, packs) => flat(columns * rows * layers * packs),
};
