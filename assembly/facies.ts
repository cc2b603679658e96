import { exponential, logarithm } from "./elementary";
import { rowCount, rowStart } from "./frame";
import { above, add, choose, clamp, get, mad, put, splat, sub, times, VECTOR } from "./vector";

function shareBelow(edge: v128, place: i32): v128 {
  return clamp(sub(edge, splat(<real>place)), splat(0), splat(1));
}

export function addBand(
  edges: usize,
  shares: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  axis: i32,
  stations: i32,
  band: i32,
): void {
  for (let row: i32 = 0; row < rowCount(ny, nz); row++) {
    const across = axis === 1 ? row % ny : row / ny;
    for (let i: i32 = 0, c = rowStart(nx, ny, nz, row); i < nx; i++, c += VECTOR) {
      const place = axis === 0 ? i : across;
      const low = <usize>(band * stations + min(i, stations - 1)) * VECTOR;
      const high = low + <usize>stations * VECTOR;
      put(shares, c, add(get(shares, c), sub(shareBelow(get(edges, high), place), shareBelow(get(edges, low), place))));
    }
  }
}

export function markBetween(values: usize, shares: usize, nx: i32, ny: i32, nz: i32, low: real, high: real): void {
  for (let row: i32 = 0; row < rowCount(ny, nz); row++) {
    for (let c = rowStart(nx, ny, nz, row), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const isBetween = v128.andnot(above(get(values, c), splat(low)), above(get(values, c), splat(high)));
      put(shares, c, choose(isBetween, splat(1), splat(0)));
    }
  }
}

export function addMaterial(values: usize, shares: usize, logK: usize, count: i32, shift: real, power: real): void {
  for (let k: usize = 0; k < <usize>count * VECTOR; k += VECTOR) {
    const own = add(get(values, k), splat(shift));
    put(logK, k, mad(get(shares, k), power === 0 ? own : exponential(times(own, power)), get(logK, k)));
  }
}

export function finishBlend(logK: usize, nx: i32, ny: i32, nz: i32, power: real): void {
  for (let row: i32 = 0; row < rowCount(ny, nz); row++) {
    for (let c = rowStart(nx, ny, nz, row), end = c + <usize>nx * VECTOR; c < end; c += VECTOR)
      put(logK, c, times(logarithm(get(logK, c)), power));
  }
}
