import { Fft } from "./fft.ts";
import type { Cells } from "./grid.ts";

/** Frequencies 0 to size/2 of several real lines. The strides count complex numbers. */
interface HalfSpectra {
  values: Float64Array;
  lines: number;
  lineStride: number;
  frequencyStride: number;
}

/** Transforms real lines, padded with zeros, two at a time as the parts of one complex line. */
export function transformReal(fft: Fft, lineAt: (line: number) => Float64Array, into: HalfSpectra): void {
  const { size, input } = fft;
  const { values, lines, lineStride, frequencyStride } = into;
  for (let line = 0; line < lines; line += 2) {
    const paired = line + 1 < lines;
    input.fill(0);
    for (let part = 0; part < (paired ? 2 : 1); part++) {
      const source = lineAt(line + part);
      for (let i = 0; i < source.length; i++) input[2 * i + part] = source[i];
    }
    const both = fft.transform();
    for (let k = 0; k <= size; k += 2) {
      const opposite = k === 0 ? 0 : 2 * size - k;
      const at = 2 * line * lineStride + k * frequencyStride;
      values[at] = 0.5 * (both[k] + both[opposite]);
      values[at + 1] = 0.5 * (both[k + 1] - both[opposite + 1]);
      if (!paired) continue;
      values[at + 2 * lineStride] = 0.5 * (both[k + 1] + both[opposite + 1]);
      values[at + 2 * lineStride + 1] = 0.5 * (both[opposite] - both[k]);
    }
  }
}

/** The forward transform of Hermitian lines, which is real. `into` takes the start of each, line after line. */
export function transformHermitian(fft: Fft, from: HalfSpectra, into: Float64Array): void {
  const { size, input } = fft;
  const { values, lines, lineStride, frequencyStride } = from;
  const width = (into.length / lines) | 0;
  for (let line = 0; line < lines; line += 2) {
    const paired = line + 1 < lines;
    for (let k = 0; k <= size; k += 2) {
      const first = 2 * line * lineStride + k * frequencyStride;
      const second = paired ? first + 2 * lineStride : first;
      if (k === 0 || k === size) {
        input[k] = values[first];
        input[k + 1] = values[second];
        continue;
      }
      input[k] = values[first] - values[second + 1];
      input[k + 1] = values[second] + values[first + 1];
      input[2 * size - k] = values[first] + values[second + 1];
      input[2 * size - k + 1] = values[second] - values[first + 1];
    }
    const both = fft.transform();
    for (let part = 0; part < (paired ? 2 : 1); part++) {
      const start = (line + part) * width;
      for (let i = 0; i < width; i++) into[start + i] = both[2 * i + part];
    }
  }
}

/** A real function of the lag in cells, with f(−i, −j, k) = f(i, j, −k) = f(i, j, k). */
export interface Kernel {
  at(i: number, j: number, k?: number): number;
  /** Whether f(−i, j, k) = f(i, j, k) as well. */
  mirrored: boolean;
}

/**
 * The eigenvalues of the block-circulant matrix that takes a kernel at the nearest lag on a torus of even size:
 * its unnormalised DFT, at `[(kx * depth + kz) * height + ky]` for kx up to width/2. A plane's depth is 1.
 */
export function circulantSpectrum(kernel: Kernel, [width, height, depth = 1]: Cells): Float64Array {
  const [columns, rows] = [width / 2 + 1, height / 2 + 1];
  const [rowFft, columnFft] = [new Fft(width), new Fft(height)];
  const values = new Float64Array(2 * columns * rows);
  const [row, layer] = [new Float64Array(width), new Float64Array(columns * height)];
  const spectrum = depth === 1 ? layer : new Float64Array(depth * layer.length);
  for (let k = 0; 2 * k <= depth; k++) {
    const rowAt = (j: number): Float64Array => {
      for (let i = 0; i < columns; i++) row[i] = kernel.at(i, j, k);
      for (let i = 1; i < columns - 1; i++) row[width - i] = kernel.mirrored ? row[i] : kernel.at(-i, j, k);
      return row;
    };
    transformReal(rowFft, rowAt, { values, lines: rows, lineStride: 1, frequencyStride: rows });
    // Row −j is row j reversed, so each column is now Hermitian and the other rows are never needed.
    transformHermitian(columnFft, { values, lines: columns, lineStride: rows, frequencyStride: 1 }, layer);
    if (depth === 1) return spectrum;
    for (let kx = 0; kx < columns; kx++)
      spectrum.set(layer.subarray(kx * height, (kx + 1) * height), (kx * depth + k) * height);
  }
  transformEven(spectrum, height, depth);
  return spectrum;
}

/** Transforms blocks of `size` rows across the rows, in place. Row −k is the same as row k, and is not read. */
function transformEven(blocks: Float64Array, lines: number, size: number): void {
  const [fft, transformed] = [new Fft(size), new Float64Array(lines * size)];
  const values = new Float64Array(2 * lines * (size / 2 + 1));
  for (let first = 0; first < blocks.length; first += lines * size) {
    for (let entry = 0; 2 * entry < values.length; entry++) values[2 * entry] = blocks[first + entry];
    transformHermitian(fft, { values, lines, lineStride: 1, frequencyStride: lines }, transformed);
    for (let line = 0; line < lines; line++)
      for (let k = 0; k < size; k++) blocks[first + k * lines + line] = transformed[line * size + k];
  }
}
