import { rowCount, rowStart } from "./frame";
import {
  cellOffsets,
  crossCell,
  fallToWater,
  inFluxTime,
  isOutside,
  JUST_SUBMERGED,
  NEVER,
  POSITION,
  particle,
  volumeAt,
} from "./pollock";
import { above, add, choose, div, equal, gather, get, least, mul, put, splat, sub, VECTOR } from "./vector";

// Fates, as in src/models/groundwater/fates.ts.
const MOVING: real = 0;
const LEFT_GRID: real = 1;
const REACHED_WELL: real = 2;
const STAGNANT: real = 3;
const TIME_LIMIT: real = 4;
const REACHED_RIVER: real = 5;

// After a particle's position.
const CLOCK: usize = POSITION;
const FATE: usize = POSITION + VECTOR;
const RECORD: usize = POSITION + 2 * VECTOR;

let clock = f32x4(0, 0, 0, 0);

/** Turns a height in the cell into a height in its water. A particle above the water table is put on it. */
function submerge(volumes: usize, nx: i32, ny: i32, nz: i32): void {
  if (nz === 0) return;
  const volume = volumeAt(volumes, cellOffsets(nx, ny, nz));
  particle.z = choose(above(splat(1), volume), least(div(particle.z, volume), splat(JUST_SUBMERGED)), particle.z);
  fallToWater(volumes, nx, ny, nz);
}

function fateIn(outlet: v128): v128 {
  return choose(above(outlet, splat(1)), splat(REACHED_RIVER), v128.and(above(outlet, splat(0)), splat(REACHED_WELL)));
}

/** Follows the particle for at most `steps` cells, advancing the clock, and returns its fate. */
function follow(
  qx: usize,
  qy: usize,
  qz: usize,
  outlets: usize,
  volumes: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  steps: i32,
  timeLimit: real,
  start: v128,
): v128 {
  let fate = start;
  for (let step: i32 = 0; ; step++) {
    const offsets = cellOffsets(nx, ny, nz);
    const arrival = choose(isOutside(nx, ny, nz), splat(LEFT_GRID), fateIn(gather(outlets, offsets)));
    fate = choose(equal(fate, splat(MOVING)), arrival, fate);
    const moving = equal(fate, splat(MOVING));
    if (step === steps || !v128.any_true(moving)) break;

    const volume = volumeAt(volumes, offsets);
    const allowed = timeLimit < NEVER ? inFluxTime(sub(splat(timeLimit), clock), volume) : splat(NEVER);
    const time = crossCell(qx, qy, qz, nx, ny, nz, offsets, moving, allowed);
    const stops = v128.and(moving, equal(time, allowed));
    clock = choose(stops, splat(timeLimit), add(clock, mul(time, volume)));
    fate = choose(stops, splat(timeLimit < NEVER ? TIME_LIMIT : STAGNANT), fate);
  }
  return fate;
}

export function track(
  qx: usize,
  qy: usize,
  qz: usize,
  outlets: usize,
  volumes: usize,
  particles: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  count: i32,
  steps: i32,
  timeLimit: real,
  counter: i32,
): void {
  for (let state = particles; state < particles + <usize>count * RECORD; state += RECORD) {
    memory.copy(changetype<usize>(particle), state, POSITION);
    if (counter === 0) submerge(volumes, nx, ny, nz);
    clock = get(state, CLOCK);
    put(state, FATE, follow(qx, qy, qz, outlets, volumes, nx, ny, nz, steps, timeLimit, get(state, FATE)));
    put(state, CLOCK, clock);
    memory.copy(state, changetype<usize>(particle), POSITION);
  }
}

export function timesToWell(
  qx: usize,
  qy: usize,
  qz: usize,
  outlets: usize,
  volumes: usize,
  arrivals: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  wellI: i32,
  wellJ: i32,
  wellK: i32,
  timeLimit: real,
): void {
  const rows = rowCount(ny, nz);
  for (let row: i32 = 0; row < rows; row++) {
    for (let i: i32 = 0, c = rowStart(nx, ny, nz, row); i < nx; i++, c += VECTOR) {
      particle.i = splat(<real>i);
      particle.j = splat(<real>(row % ny));
      particle.k = splat(<real>(row / ny));
      particle.x = splat(0.5);
      particle.y = splat(0.5);
      particle.z = splat(0.5);
      submerge(volumes, nx, ny, nz);
      clock = splat(0);
      const fate = follow(qx, qy, qz, outlets, volumes, nx, ny, nz, nx * rows, timeLimit, splat(MOVING));
      const isOver = v128.and(equal(particle.i, splat(<real>wellI)), equal(particle.j, splat(<real>wellJ)));
      const isThere = v128.and(isOver, equal(particle.k, splat(<real>wellK)));
      put(arrivals, c, choose(v128.and(isThere, equal(fate, splat(REACHED_WELL))), clock, splat(NEVER)));
    }
  }
}

export function arrivedBy(arrivals: usize, arrived: usize, count: i32, timeLimit: real): void {
  for (let k: usize = 0; k < <usize>count * VECTOR; k += VECTOR) {
    put(arrived, k, v128.andnot(splat(1), above(get(arrivals, k), splat(timeLimit))));
  }
}
