import type { Grid } from "../../math/grid.ts";
import { binaryFile, doubles, type ExportedFile } from "../files.ts";

const headerBytes = 128;

/** NPY 1.0, indexed [y, x] or [z, y, x] from the low corner. */
export function numpyFile(stem: string, { cells }: Grid, map: number[]): ExportedFile {
  const preamble = Uint8Array.of(0x93, ...new TextEncoder().encode("NUMPY"), 1, 0, 0, 0);
  const length = headerBytes - preamble.length;
  preamble[8] = length;
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${cells.toReversed().join(", ")}), }`;
  return binaryFile(`${stem}.npy`, [preamble, `${description.padEnd(length - 1)}\n`, doubles(map)]);
}
