import { type Device, type DeviceBuffer, type Launch, upload } from "./device.ts";
import { framed, type Shape } from "./frame.ts";

/** A matrix that all realizations share. A row that is left out is zero. */
interface Matrix {
  rows: number;
  columns: number;
  row(index: number): ArrayLike<number> | undefined;
}

/** The length of a vector that a matrix with so many columns can multiply. */
export function paddedLength(columns: number): number {
  return 4 * Math.ceil(columns / 4);
}

export function rowMajor(values: Float64Array, columns: number): Matrix {
  return {
    rows: values.length / columns,
    columns,
    row: (index) => values.subarray(index * columns, (index + 1) * columns),
  };
}

/** A matrix with a row for each entry of a framed map. */
export function byCell(shape: Shape, columns: number, row: (cell: number) => ArrayLike<number>): Matrix {
  // Counted from 1, since ghost cells hold 0.
  const cellOf = framed(shape, (cell) => cell + 1);
  return { rows: cellOf.length, columns, row: (index) => (cellOf[index] ? row(cellOf[index] - 1) : undefined) };
}

/** destination += scale × matrix · vector. */
export function bindProduct(
  device: Device,
  { rows, columns, row }: Matrix,
  vector: DeviceBuffer,
  destination: DeviceBuffer,
  scale = 1,
): Launch {
  const width = paddedLength(columns);
  const values = new (device.precision === "single" ? Float32Array : Float64Array)(rows * width);
  for (let index = 0; index < rows; index++) {
    const entries = row(index) ?? [];
    for (let k = 0; k < entries.length; k++) values[index * width + k] = scale * entries[k];
  }
  return device.bind("addProduct", { matrix: upload(device, values), vector, destination, rows, width });
}

interface SparseRow {
  indices: number[];
  weights: number[];
}

/** Rows of equal width, as the sparse kernels read them. The filling has weight 0. */
export function uploadSparse(
  device: Device,
  rows: SparseRow[],
): { indices: DeviceBuffer<"integer">; weights: DeviceBuffer; width: number } {
  const width = rows.reduce((widest, row) => Math.max(widest, row.indices.length), 1);
  const [places, values] = [new Uint32Array(rows.length * width), new Float64Array(rows.length * width)];
  rows.forEach((row, index) => {
    places.fill(row.indices[0] ?? 0, index * width, (index + 1) * width).set(row.indices, index * width);
    values.set(row.weights, index * width);
  });
  const indices = device.allocate(places.length, "integer");
  device.write(indices, places);
  return { indices, weights: upload(device, values), width };
}
