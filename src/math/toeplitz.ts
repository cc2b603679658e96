import { Fft } from "./fft.ts";
import type { Cells } from "./grid.ts";
import { circulantSpectrum, type Kernel, transformHermitian, transformReal } from "./realFft.ts";

/**
 * Multiplies a map, in place, by the matrix whose entries are the kernel at the lag between two cells.
 * The torus must be large enough that no lag inside the grid is changed by wrapping.
 */
export function toeplitzProduct(kernel: Kernel, cells: Cells, torus: Cells): (map: Float64Array) => void {
  return circulantProduct(circulantSpectrum(kernel, torus), cells, torus);
}

/** The same, for the corner of a periodic matrix whose eigenvalues are laid out as `circulantSpectrum` has them. */
export function circulantProduct(
  eigenvalues: Float64Array,
  [nx, ny, nz = 1]: Cells,
  torus: Cells,
): (map: Float64Array) => void {
  const [width, height, depth = 1] = torus;
  const spectrum = eigenvalues.map((eigenvalue) => eigenvalue / (width * height * depth));
  const [rowFft, columnFft, pillarFft] = [width, height, depth].map((size) => new Fft(size));
  const columns = width / 2 + 1;
  const values = new Float64Array(2 * columns * ny * nz);
  const rows = { values, lines: ny * nz, lineStride: 1, frequencyStride: ny * nz };
  /** The waves of one kx, at [z][ky]. */
  const sheet = new Float64Array(2 * height * nz);
  const layers = Array.from({ length: nz }, (_, k) => sheet.subarray(2 * k * height, 2 * (k + 1) * height));

  // The inverse transform is the forward one between two conjugations; the second is left to the real rows.
  const filter = (from: Float64Array, into: Float64Array, first: number, stride: number): void => {
    for (let k = 0, at = first; k < into.length; k += 2, at += stride) {
      into[k] = spectrum[at] * from[k];
      into[k + 1] = -spectrum[at] * from[k + 1];
    }
  };
  const filterPillars = (kx: number): void => {
    const { input } = pillarFft;
    for (let ky = 0; ky < height; ky++) {
      input.fill(0, 2 * nz);
      for (let k = 0, at = 2 * ky; k < 2 * nz; k += 2, at += 2 * height) {
        input[k] = sheet[at];
        input[k + 1] = sheet[at + 1];
      }
      filter(pillarFft.transform(), input, kx * depth * height + ky, height);
      const pillar = pillarFft.transform();
      for (let k = 0, at = 2 * ky; k < 2 * nz; k += 2, at += 2 * height) {
        sheet[at] = pillar[k];
        sheet[at + 1] = pillar[k + 1];
      }
    }
  };
  const filterSheet = (kx: number): void => {
    const { input } = columnFft;
    for (let k = 0, first = 2 * kx * ny * nz; k < nz; k++, first += 2 * ny) {
      input.fill(0, 2 * ny).set(values.subarray(first, first + 2 * ny));
      layers[k].set(columnFft.transform());
    }
    if (depth > 1) filterPillars(kx);
    else filter(sheet, sheet, kx * height, 1);
    for (let k = 0, first = 2 * kx * ny * nz; k < nz; k++, first += 2 * ny) {
      input.set(layers[k]);
      values.set(columnFft.transform().subarray(0, 2 * ny), first);
    }
  };

  return (map) => {
    transformReal(rowFft, (row) => map.subarray(row * nx, (row + 1) * nx), rows);
    for (let kx = 0; kx < columns; kx++) filterSheet(kx);
    transformHermitian(rowFft, rows, map);
  };
}
