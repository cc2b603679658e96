import { rowCount, rowStart } from "./frame";
import { putNormals, realizationsFrom } from "./random";
import { add, get, getShared, mad, put, splat, VECTOR } from "./vector";

/** The counter's last word for the finest octave. No other noise has one from here on. */
const FIRST_STREAM = 0x7700;

export function waveletNoise(
  values: usize,
  columns: i32,
  rows: i32,
  layers: i32,
  octave: i32,
  startX: i32,
  startY: i32,
  startZ: i32,
  periodX: i32,
  periodY: i32,
  periodZ: i32,
  seedLow: i32,
  seedHigh: i32,
  counter: i32,
): void {
  const realizations = realizationsFrom(counter);
  for (let k: i32 = 0; k < layers; k++) {
    for (let j: i32 = 0; j < rows; j += 2) {
      const line = ((startZ + k) % periodZ) * periodY + ((startY + j) % periodY);
      for (let i: i32 = 0; i < columns; i += 2) {
        const first = values + <usize>((k * rows + j) * columns + i) * VECTOR;
        putNormals(
          first,
          splat(1),
          first + <usize>columns * VECTOR,
          splat(1),
          i32x4.splat((startX + i) % periodX),
          i32x4.splat(line),
          realizations,
          i32x4.splat(FIRST_STREAM + octave),
          seedLow,
          seedHigh,
        );
      }
    }
  }
}

/** Four columns share each tap's loads of index and weight, so the source has three spare entries at its end. */
export function addWavelets(
  indices: usize,
  weights: usize,
  source: usize,
  values: usize,
  taps: i32,
  columns: i32,
  rows: i32,
  layers: i32,
  rowStride: i32,
  layerStride: i32,
): void {
  for (let row: i32 = 0; row < rows * layers; row++) {
    for (let i: i32 = 0; i < columns; i += 4) {
      const corner = source + <usize>((row / rows) * layerStride + (row % rows) * rowStride + i) * VECTOR;
      let first = splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let tap: usize = 0; tap < <usize>taps; tap++) {
        const from = corner + <usize>load<i32>(indices + tap * 4) * VECTOR;
        const weight = getShared(weights, tap * VECTOR);
        first = mad(weight, v128.load(from), first);
        second = mad(weight, v128.load(from, 16), second);
        third = mad(weight, v128.load(from, 32), third);
        fourth = mad(weight, v128.load(from, 48), fourth);
      }
      const to = values + <usize>(row * columns + i) * VECTOR;
      put(to, 0, add(get(to, 0), first));
      if (i + 1 < columns) put(to, VECTOR, add(get(to, VECTOR), second));
      if (i + 2 < columns) put(to, 2 * VECTOR, add(get(to, 2 * VECTOR), third));
      if (i + 3 < columns) put(to, 3 * VECTOR, add(get(to, 3 * VECTOR), fourth));
    }
  }
}

export function refineRows(
  indices: usize,
  weights: usize,
  source: usize,
  values: usize,
  taps: i32,
  columns: i32,
  rows: i32,
  layers: i32,
  sourceRows: i32,
): void {
  const rowLength = <usize>columns * VECTOR;
  let to = values;
  for (let k: i32 = 0; k < layers; k++) {
    const layer = source + <usize>(k * sourceRows) * rowLength;
    for (let j: i32 = 0; j < rows; j++) {
      for (let column: usize = 0; column < rowLength; column += VECTOR, to += VECTOR) {
        let sum = splat(0);
        for (let tap = <usize>(j * taps); tap < <usize>((j + 1) * taps); tap++) {
          const from = layer + <usize>load<i32>(indices + tap * 4) * rowLength;
          sum = mad(getShared(weights, tap * VECTOR), get(from, column), sum);
        }
        put(to, 0, sum);
      }
    }
  }
}

export function storeCells(values: usize, mean: usize, logK: usize, nx: i32, ny: i32, nz: i32): void {
  for (let row: i32 = 0; row < rowCount(ny, nz); row++) {
    const first = rowStart(nx, ny, nz, row);
    for (let i: i32 = 0; i < nx; i++) {
      const c = first + <usize>i * VECTOR;
      put(logK, c, add(getShared(mean, c), get(values, <usize>(row * nx + i) * VECTOR)));
    }
  }
}
