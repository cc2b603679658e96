import type { FieldKernels, ProductKernels } from "../../kernels/fields.ts";
import { flat, perMatrixRow, type ThreadsOf } from "./layouts.ts";

export const fieldThreads: ThreadsOf<FieldKernels & ProductKernels> = {
  normals: ({ count }, packs) => flat((count / 4) * packs),
  spectralNoise: ({ length, lines }, packs) => flat((length / 2) * lines * packs),
  turnPhases: ({ length, lines }, packs) => flat(length * lines * packs),
  fftPass: ({ length, radix, lines }, packs) => flat((length / radix) * lines * packs),
  keepRows: ({ lines, ny }, packs) => flat(lines * ny * packs),
  pairRows: ({ lines, width }, packs) => flat(lines * width * packs),
  storeRows: ({ nx, lines }, packs) => flat(nx * lines * packs),

  addProduct: perMatrixRow,
  readCells: perMatrixRow,
  placeEntries: perMatrixRow,
  updateInPlace: perMatrixRow,
  fromScores: perMatrixRow,
};
