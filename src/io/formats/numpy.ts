import type { Cells, Grid } from "../../math/grid.ts";
import { binaryFile, doubles, type ExportedFile } from "../files.ts";

const headerBytes = 128;

/** NPY 1.0, for reals of so many bytes that are indexed [y, x] or [z, y, x] from the low corner. */
export function mapHeader(cells: Cells, valueBytes: number): Uint8Array {
  const preamble = Uint8Array.of(0x93, ...new TextEncoder().encode("NUMPY"), 1, 0, 0, 0);
  const length = headerBytes - preamble.length;
  preamble[8] = length;
  const description = `{'descr': '<f${valueBytes}', 'fortran_order': False, 'shape': (${cells.toReversed().join(", ")}), }`;
  return Uint8Array.of(...preamble, ...new TextEncoder().encode(`${description.padEnd(length - 1)}\n`));
}

export function numpyFile(stem: string, { cells }: Grid, map: number[]): ExportedFile {
  return binaryFile(`${stem}.npy`, [mapHeader(cells, 8), doubles(map)]);
}
