import { layerLength, rowCount, rowLength, rowStart } from "./frame";
import { add, get, getShared, put, quotient, splat, times, VECTOR } from "./vector";

export function broadcast(pattern: usize, destination: usize, count: i32): void {
  for (let k: usize = 0; k < <usize>count * VECTOR; k += VECTOR) put(destination, k, getShared(pattern, k));
}

export function addInto(source: usize, destination: usize, count: i32): void {
  for (let k: usize = 0; k < <usize>count * VECTOR; k += VECTOR)
    put(destination, k, add(get(destination, k), get(source, k)));
}

export function divideBy(source: usize, destination: usize, count: i32): void {
  for (let k: usize = 0; k < <usize>count * VECTOR; k += VECTOR)
    put(destination, k, quotient(get(destination, k), get(source, k)));
}

export function boxSums(
  source: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  first: i32,
  columns: i32,
  rows: i32,
  layers: i32,
): void {
  for (let row: i32 = 0; row < rows * layers; row++) {
    const start =
      <usize>first * VECTOR + <usize>(row % rows) * rowLength(nx) + <usize>(row / rows) * layerLength(nx, ny, nz);
    let sum = splat(0);
    for (let c = start; c < start + <usize>columns * VECTOR; c += VECTOR) sum = add(sum, get(source, c));
    put(partials, <usize>row * VECTOR, sum);
  }
}

export function sumOfRows(partials: usize, rows: i32, sums: i32): v128 {
  let sum = splat(0);
  for (let row: i32 = 0; row < rows; row++) sum = add(sum, get(partials, <usize>(row * sums) * VECTOR));
  return sum;
}

export function total(partials: usize, destination: usize, rows: i32, sums: i32, counter: i32): void {
  for (let k: i32 = 0; k < sums; k++) {
    put(destination, <usize>(counter * sums + k) * VECTOR, sumOfRows(partials + <usize>k * VECTOR, rows, sums));
  }
}

export function shiftCells(source: usize, destination: usize, nx: i32, ny: i32, nz: i32, factor: real): void {
  const shift = times(get(source, 0), factor);
  for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
    for (let c = rowStart(nx, ny, nz, j), end = c + <usize>nx * VECTOR; c < end; c += VECTOR)
      put(destination, c, add(get(destination, c), shift));
  }
}
