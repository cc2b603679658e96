// What leaves and enters cells: the rates that limit the time step, and the sums of the mass budget.
import { axisCount, FLUX, faceOf, NORMAL, strideAlong } from "./dispersion";
import { rowCount, rowStart } from "./frame";
import {
  above,
  add,
  choose,
  div,
  get,
  getShared,
  mad,
  most,
  mul,
  neg,
  positivePart,
  put,
  splat,
  times,
  VECTOR,
} from "./vector";

function outward(low: v128, high: v128): v128 {
  return add(positivePart(neg(low)), positivePart(high));
}

/** What one axis adds to a cell's emptying rate. A cross term drains through only one of two like faces. */
function axisRate(faces: usize, c: usize, step: usize, axis: i32, axes: i32): v128 {
  const low = faceOf(faces, c, axis, axes);
  const high = faceOf(faces, c + step, axis, axes);
  let rate = mad(outward(get(low, FLUX), get(high, FLUX)), splat(2), add(get(low, NORMAL), get(high, NORMAL)));
  for (let turn = 1; turn < axes; turn++) {
    const lowCross = get(low, NORMAL + <usize>turn * VECTOR);
    const highCross = get(high, NORMAL + <usize>turn * VECTOR);
    rate = add(rate, most(outward(highCross, lowCross), outward(lowCross, highCross)));
  }
  return rate;
}

function dispersionAcross(faces: usize, c: usize, step: usize, axis: i32, axes: i32): v128 {
  return add(get(faceOf(faces, c, axis, axes), NORMAL), get(faceOf(faces, c + step, axis, axes), NORMAL));
}

/** Of a cell whose volume is 1. */
function emptyingRate(faces: usize, sinks: usize, c: usize, nx: i32, ny: i32, nz: i32, margin: real): v128 {
  const axes = axisCount(nz);
  let rate = splat(0);
  let dispersion = splat(0);
  for (let axis = 0; axis < axes; axis++) {
    const step = strideAlong(axis, nx, ny, nz);
    rate = add(rate, axisRate(faces, c, step, axis, axes));
    dispersion = add(dispersion, dispersionAcross(faces, c, step, axis, axes));
  }
  return most(add(rate, get(sinks, c)), times(dispersion, margin));
}

function leastVolume(totals: usize, share: real): v128 {
  return most(times(get(totals, 0), share), splat(1e-12));
}

export function emptyingRates(
  faces: usize,
  sinks: usize,
  volumes: usize,
  totals: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  share: real,
  margin: real,
): void {
  const floor = leastVolume(totals, share);
  for (let row = 0, record = partials; row < rowCount(ny, nz); row++, record += 3 * VECTOR) {
    let highest = splat(0);
    let column = splat(0);
    let sum = splat(0);
    for (let i = 0, c = rowStart(nx, ny, nz, row); i < nx; i++, c += VECTOR) {
      const rate = div(emptyingRate(faces, sinks, c, nx, ny, nz, margin), most(get(volumes, c), floor));
      column = choose(above(rate, highest), splat(<real>i), column);
      highest = most(highest, rate);
      sum = add(sum, rate);
    }
    put(record, 0, highest);
    put(record, VECTOR, column);
    put(record, 2 * VECTOR, sum);
  }
}

export function fillCapacities(
  faces: usize,
  sinks: usize,
  volumes: usize,
  totals: usize,
  longestSteps: usize,
  capacities: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  share: real,
  margin: real,
): void {
  const floor = leastVolume(totals, share);
  for (let row = 0; row < rowCount(ny, nz); row++) {
    for (let i = 0, c = rowStart(nx, ny, nz, row); i < nx; i++, c += VECTOR) {
      const emptied = mul(emptyingRate(faces, sinks, c, nx, ny, nz, margin), get(longestSteps, 0));
      put(capacities, c, most(most(get(volumes, c), floor), emptied));
    }
  }
}

export function dissolve(pattern: usize, capacities: usize, destination: usize, count: i32): void {
  for (let c: usize = 0; c < <usize>count * VECTOR; c += VECTOR) {
    const capacity = get(capacities, c);
    put(destination, c, div(getShared(pattern, c), choose(above(capacity, splat(0)), capacity, splat(1))));
  }
}

export function settleMass(
  volumes: usize,
  totals: usize,
  capacities: usize,
  destination: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  share: real,
): void {
  const floor = leastVolume(totals, share);
  const layer = strideAlong(2, nx, ny, nz);
  for (let row = rowCount(ny, nz) - 1; row >= ny; row--) {
    for (let i = 0, c = rowStart(nx, ny, nz, row); i < nx; i++, c += VECTOR) {
      const stays = v128.or(above(get(volumes, c), splat(0)), above(get(capacities, c), floor));
      const fallen = v128.andnot(mul(get(destination, c), get(capacities, c)), stays);
      put(destination, c, v128.and(get(destination, c), stays));
      put(destination, c - layer, add(get(destination, c - layer), div(fallen, get(capacities, c - layer))));
    }
  }
}

function addSideFace(sums: usize, outward: v128, exposed: v128, outside: v128): void {
  put(sums, 0, mad(positivePart(outward), exposed, get(sums, 0)));
  put(sums, 3 * VECTOR, mad(positivePart(neg(outward)), outside, get(sums, 3 * VECTOR)));
}

export function drainExposure(
  faces: usize,
  sinks: usize,
  capacities: usize,
  source: usize,
  tallies: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
): void {
  const axes = axisCount(nz);
  for (let row = 0, sums = partials; row < rowCount(ny, nz); row++, sums += 4 * VECTOR) {
    const j = row % ny;
    const k = row / ny;
    const isOnSide = j === 0 || j === ny - 1 || (nz > 0 && (k === 0 || k === nz - 1));
    memory.fill(sums, 0, 4 * VECTOR);
    for (let i = 0, c = rowStart(nx, ny, nz, row); i < nx; i++, c += VECTOR) {
      const exposed = get(tallies, 2 * c);
      for (let axis = 0; axis < axes && (isOnSide || i === 0 || i === nx - 1); axis++) {
        const place = axis === 0 ? i : axis === 1 ? j : k;
        const count = axis === 0 ? nx : axis === 1 ? ny : nz;
        const step = strideAlong(axis, nx, ny, nz);
        if (place === 0)
          addSideFace(sums, neg(get(faceOf(faces, c, axis, axes), FLUX)), exposed, get(source, c - step));
        if (place === count - 1)
          addSideFace(sums, get(faceOf(faces, c + step, axis, axes), FLUX), exposed, get(source, c + step));
      }
      put(sums, VECTOR, mad(get(sinks, c), exposed, get(sums, VECTOR)));
      put(sums, 2 * VECTOR, mad(get(capacities, c), exposed, get(sums, 2 * VECTOR)));
      put(tallies, 2 * c, splat(0));
    }
  }
}
