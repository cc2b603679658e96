import { sumOfRows } from "./arrays";
import { layerLength, rowCount, rowLength, rowStart } from "./frame";
import { flow, outflow } from "./stencil";
import { above, add, get, mad, mul, put, quotient, splat, sub, times, VECTOR } from "./vector";

// The entries of `progress`.
const ACTIVE: usize = 0;
const GOAL: usize = VECTOR;
const SQUARED_RESIDUAL: usize = 2 * VECTOR;
const ITERATIONS: usize = 3 * VECTOR;

export function invertDiagonal(
  tx: usize,
  ty: usize,
  tz: usize,
  anchors: usize,
  reciprocals: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  anchored: i32,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
    for (let c = rowStart(nx, ny, nz, j), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      let diagonal = add(add(get(tx, c), get(tx, c + VECTOR)), add(get(ty, c), get(ty, c + row)));
      if (layer) diagonal = add(diagonal, add(get(tz, c), get(tz, c + layer)));
      if (anchored) diagonal = add(diagonal, get(anchors, c));
      put(reciprocals, c, quotient(splat(1), diagonal));
    }
  }
}

export function divideByDiagonal(
  reciprocals: usize,
  residual: usize,
  smoothed: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  weight: real,
): void {
  for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
    for (let c = rowStart(nx, ny, nz, j), end = c + <usize>nx * VECTOR; c < end; c += VECTOR)
      put(smoothed, c, mul(times(get(residual, c), weight), get(reciprocals, c)));
  }
}

export function alignments(residual: usize, smoothed: usize, partials: usize, nx: i32, ny: i32, nz: i32): void {
  for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
    let sum = splat(0);
    for (let c = rowStart(nx, ny, nz, j), end = c + <usize>nx * VECTOR; c < end; c += VECTOR)
      sum = mad(get(residual, c), get(smoothed, c), sum);
    put(partials, <usize>j * VECTOR, sum);
  }
}

export function chooseTurn(
  partials: usize,
  progress: usize,
  alignment: usize,
  turn: usize,
  rows: i32,
  counter: i32,
): void {
  const next = sumOfRows(partials, rows, 1);
  put(turn, 0, counter === 0 ? splat(0) : mul(get(progress, ACTIVE), quotient(next, get(alignment, 0))));
  put(alignment, 0, next);
}

/** Returns the row's share of p·Ap. */
function applyInPlan(tx: usize, ty: usize, direction: usize, image: usize, first: usize, end: usize, row: usize): v128 {
  let sum = splat(0);
  let here = get(direction, first);
  let west = flow(get(tx, first), direction, first - VECTOR, first);
  for (let c = first; c < end; c += VECTOR) {
    const next = get(direction, c + VECTOR);
    const east = mul(get(tx, c + VECTOR), sub(here, next));
    const south = mul(get(ty, c), sub(here, get(direction, c - row)));
    const net = add(sub(east, west), mad(get(ty, c + row), sub(here, get(direction, c + row)), south));
    put(image, c, net);
    sum = mad(here, net, sum);
    here = next;
    west = east;
  }
  return sum;
}

/** The product follows one row, or one layer, behind the turn, while that is still in the cache. */
export function turnAndApply(
  tx: usize,
  ty: usize,
  tz: usize,
  anchors: usize,
  smoothed: usize,
  turn: usize,
  direction: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  anchored: i32,
): void {
  const layer = layerLength(nx, ny, nz);
  const rows = rowCount(ny, nz);
  const lag = layer ? ny : 1;
  for (let front = 0; front < rows + lag; front++) {
    if (front < rows) {
      const beta = get(turn, 0);
      for (let c = rowStart(nx, ny, nz, front), end = c + <usize>nx * VECTOR; c < end; c += VECTOR)
        put(direction, c, mad(beta, get(direction, c), get(smoothed, c)));
    }
    if (front < lag) continue;
    const first = rowStart(nx, ny, nz, front - lag);
    const end = first + <usize>nx * VECTOR;
    let sum = applyInPlan(tx, ty, direction, smoothed, first, end, rowLength(nx));
    if (layer || anchored) {
      for (let c = first; c < end; c += VECTOR) {
        let more = layer ? outflow(tz, direction, c, layer) : splat(0);
        if (anchored) more = mad(get(anchors, c), get(direction, c), more);
        put(smoothed, c, add(get(smoothed, c), more));
        sum = mad(get(direction, c), more, sum);
      }
    }
    put(partials, <usize>(front - lag) * VECTOR, sum);
  }
}

export function chooseStride(partials: usize, progress: usize, alignment: usize, stride: usize, rows: i32): void {
  put(stride, 0, mul(get(progress, ACTIVE), quotient(get(alignment, 0), sumOfRows(partials, rows, 1))));
}

export function descend(
  direction: usize,
  image: usize,
  stride: usize,
  correction: usize,
  residual: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
): void {
  const alpha = get(stride, 0);
  for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
    let sum = splat(0);
    for (let c = rowStart(nx, ny, nz, j), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const left = sub(get(residual, c), mul(alpha, get(image, c)));
      put(correction, c, mad(alpha, get(direction, c), get(correction, c)));
      put(residual, c, left);
      sum = mad(left, left, sum);
    }
    put(partials, <usize>j * VECTOR, sum);
  }
}

export function checkProgress(partials: usize, progress: usize, rows: i32, limit: real): void {
  const active = get(progress, ACTIVE);
  const squared = sumOfRows(partials, rows, 1);
  const iterations = add(get(progress, ITERATIONS), active);
  put(progress, SQUARED_RESIDUAL, squared);
  put(progress, ITERATIONS, iterations);
  put(
    progress,
    ACTIVE,
    v128.and(active, v128.and(above(squared, get(progress, GOAL)), above(splat(limit), iterations))),
  );
}
