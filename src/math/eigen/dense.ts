import { coordinates, scale } from "../vectors.ts";
import type { Eigenpair } from "./lanczos.ts";
import { leadingEigenpairs } from "./leading.ts";

/** The rows of a symmetric matrix. Each pair is asked for once, so rounding cannot spoil the symmetry. */
export function symmetricRows(size: number, entry: (row: number, column: number) => number): Float64Array[] {
  const rows = Array.from({ length: size }, () => new Float64Array(size));
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) rows[i][j] = rows[j][i] = entry(i, j);
  return rows;
}

/** The leading eigenpairs of a positive semi-definite matrix. One whose diagonal is at most `noise` counts as zero. */
export function leadingOfRows(rows: Float64Array[], count: number, noise = 0): Eigenpair[] {
  const largest = rows.reduce((most, row, i) => Math.max(most, row[i]), 0);
  if (largest <= noise)
    return rows.slice(0, count).map((row, i) => ({ value: 0, vector: row.map((_, j) => Number(i === j)) }));
  const multiply = ([vector]: Float64Array[]): Float64Array[] => [scale(coordinates(vector, rows), 1 / largest)];
  return leadingEigenpairs({ sizes: [rows.length], multiply }, count).map(({ value, vector }) => ({
    value: largest * Math.max(0, value),
    vector,
  }));
}

/** Views of the equal rows of a row-major matrix. */
export function rowsOf(matrix: Float64Array, count: number): Float64Array[] {
  const width = matrix.length / count;
  return Array.from({ length: count }, (_, row) => matrix.subarray(row * width, (row + 1) * width));
}
