import { rowCount, rowStart } from "./frame";
import { firstLane, firstLanes, get, getShared, mul, REAL, splat, sub, sumOfLanes, VECTOR } from "./vector";

export function addMoments(values: usize, moments: usize, nx: i32, ny: i32, nz: i32, counter: i32): void {
  const valid = firstLanes(counter);
  let entry = moments;
  for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
    const first = rowStart(nx, ny, nz, j);
    for (let i: i32 = 0; i < nx; i++, entry += 4 * REAL) {
      const value = get(values, first + <usize>i * VECTOR);
      const count = load<real>(entry);
      const shift = count === 0 ? firstLane(value) : load<real>(entry + REAL);
      const deviation = v128.and(sub(value, splat(shift)), valid);
      store<real>(entry, count + <real>counter);
      store<real>(entry + REAL, shift);
      store<real>(entry + 2 * REAL, load<real>(entry + 2 * REAL) + sumOfLanes(deviation));
      store<real>(entry + 3 * REAL, load<real>(entry + 3 * REAL) + sumOfLanes(mul(deviation, deviation)));
    }
  }
}

export function addToReplicates(
  values: usize,
  moments: usize,
  sums: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  count: i32,
  counter: i32,
): void {
  const earlier = <i32>load<real>(moments) - counter;
  for (let lane = 0; lane < counter; lane++) {
    let sum = sums + <usize>(((earlier + lane) % count) * nx * rowCount(ny, nz)) * REAL;
    let shift = moments + REAL;
    for (let j = 0; j < rowCount(ny, nz); j++) {
      const first = rowStart(nx, ny, nz, j);
      for (let i = 0; i < nx; i++, sum += REAL, shift += 4 * REAL) {
        store<real>(
          sum,
          load<real>(sum) + (load<real>(values + first + <usize>i * VECTOR + <usize>lane * REAL) - load<real>(shift)),
        );
      }
    }
  }
}

export function countBelow(
  values: usize,
  thresholds: usize,
  counts: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  count: i32,
  counter: i32,
): void {
  const valid = firstLanes(counter);
  let entry = counts;
  for (let k: i32 = 0; k < count; k++) {
    const threshold = v128.load_splat<real>(thresholds + <usize>k * REAL);
    for (let j: i32 = 0; j < rowCount(ny, nz); j++) {
      const first = rowStart(nx, ny, nz, j);
      for (let i: i32 = 0; i < nx; i++, entry += 4) {
        const below = v128.and(v128.le<real>(get(values, first + <usize>i * VECTOR), threshold), valid);
        store<i32>(entry, load<i32>(entry) + popcnt(i8x16.bitmask(below)) / <i32>REAL);
      }
    }
  }
}

export function addCrossSums(
  values: usize,
  mean: usize,
  partners: usize,
  sums: usize,
  nx: i32,
  ny: i32,
  nz: i32,
): void {
  const counted = get(partners, 0);
  const partner = get(partners, VECTOR);
  let entry = sums;
  for (let j = 0; j < rowCount(ny, nz); j++) {
    const first = rowStart(nx, ny, nz, j);
    for (let i = 0; i < nx; i++, entry += 3 * REAL) {
      const c = first + <usize>i * VECTOR;
      const deviation = mul(sub(get(values, c), getShared(mean, c)), counted);
      store<real>(entry, load<real>(entry) + sumOfLanes(deviation));
      store<real>(entry + REAL, load<real>(entry + REAL) + sumOfLanes(mul(deviation, deviation)));
      store<real>(entry + 2 * REAL, load<real>(entry + 2 * REAL) + sumOfLanes(mul(deviation, partner)));
    }
  }
}
