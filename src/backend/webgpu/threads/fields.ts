import type { FieldKernels, ProductKernels } from "../../kernels/fields.ts";
import { flat, perMatrixRow, type Threads, type ThreadsOf } from "./layouts.ts";

const perPosition: Threads<{ length: number; lines: number }> = ({ length, lines }, packs) =>
  flat(length * lines * packs);

export const fieldThreads: ThreadsOf<FieldKernels & ProductKernels> = {
  normals: ({ count }, packs) => flat((count / 4) * packs),
  spectralNoise: ({ length, lines }, packs) => flat((length / 2) * lines * packs),
  turnPhases: perPosition,
  fftPass: ({ length, radix, lines }, packs) => flat((length / radix) * lines * packs),
  fftDoublePass: ({ length, lines }, packs) => flat((length / 16) * lines * packs),
  keepRows: ({ lines, count }, packs) => flat(lines * count * packs),
  takeLines: perPosition,
  pairRows: ({ lines, width }, packs) => flat(lines * width * packs),
  storeRows: ({ nx, lines }, packs) => flat(nx * lines * packs),

  addProduct: perMatrixRow,
  readCells: perMatrixRow,
  placeEntries: perMatrixRow,
  updateInPlace: perMatrixRow,
  fromScores: perMatrixRow,
};
