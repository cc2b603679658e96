import { strideAlong } from "./dispersion";
import { cellIn, rowCount, rowStart } from "./frame";
import { add, get, mad, mul, neg, positivePart, put, quotient, splat, sub, VECTOR } from "./vector";

export function plumeMoments(
  values: usize,
  capacities: usize,
  pivot: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  axis: i32,
): void {
  const centre = quotient(get(pivot, VECTOR), get(pivot, 0));
  for (let row = 0, sums = partials; row < rowCount(ny, nz); row++, sums += 3 * VECTOR) {
    const stride = splat(axis === 0 ? 1 : 0);
    const index = axis === 0 ? 0 : axis === 1 ? row % ny : row / ny;
    let place = splat(<real>index + 0.5);
    let mass = splat(0);
    let first = splat(0);
    let second = splat(0);
    for (let c = rowStart(nx, ny, nz, row), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const held = mul(get(values, c), get(capacities, c));
      const distance = sub(place, centre);
      mass = add(mass, held);
      first = mad(held, distance, first);
      second = mad(mul(held, distance), distance, second);
      place = add(place, stride);
    }
    put(sums, 0, mass);
    put(sums, VECTOR, first);
    put(sums, 2 * VECTOR, second);
  }
}

export function sideOutflow(
  fluxes: usize,
  values: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  axis: i32,
  isHigh: i32,
  rows: i32,
): void {
  const last = isHigh * ((axis === 0 ? nx : axis === 1 ? ny : nz) - 1);
  const toFace = <usize>isHigh * strideAlong(axis, nx, ny, nz);
  for (let row = 0, sums = partials; row < rows; row++, sums += 2 * VECTOR) {
    let solute = splat(0);
    let water = splat(0);
    for (let n = 0; n < (axis === 0 ? ny : nx); n++) {
      const c = cellIn(
        nx,
        ny,
        nz,
        axis === 0 ? last : n,
        axis === 0 ? n : axis === 1 ? last : row,
        axis === 2 ? last : row,
      );
      const outflow = positivePart(isHigh ? get(fluxes, c + toFace) : neg(get(fluxes, c)));
      solute = mad(outflow, get(values, c), solute);
      water = add(water, outflow);
    }
    put(sums, 0, solute);
    put(sums, VECTOR, water);
  }
}
