import type { WaveKernels } from "../../kernels/waves.ts";
import { flat, type Threads, type ThreadsOf } from "./layouts.ts";

const perCoefficient: Threads<{ length: number; lines: number }> = (slab, packs) =>
  flat(slab.length * slab.lines * packs);
const perPhase: Threads<{ waves: number; lines: number }> = ({ waves, lines }, packs) => flat(waves * lines * packs);

export const waveThreads: ThreadsOf<WaveKernels> = {
  fixModuli: perCoefficient,
  takeModuli: perCoefficient,
  columnPhases: perPhase,
  rowPhases: perPhase,
  sumWaves: ({ columns, rows }, packs) => flat((columns / 2) * (rows / 2) * packs),
};
