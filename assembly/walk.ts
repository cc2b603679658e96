// The random walk: Pollock's exact advection, then a random jump, both in flux time.
import { growth } from "./elementary";
import { cellIn, layerLength, rowLength } from "./frame";
import { interpolate, jump } from "./jump";
import { cellOffsets, crossCell, fallToWater, inFluxTime, isOutside, POSITION, particle, volumeAt } from "./pollock";
import { putNormals, realizationsFrom } from "./random";
import {
  above,
  add,
  choose,
  div,
  gather,
  get,
  least,
  mad,
  mul,
  neg,
  positivePart,
  put,
  quotient,
  REAL,
  splat,
  sub,
  times,
  VECTOR,
} from "./vector";

// After a particle's position.
export const MASS: usize = POSITION;
const ENTERED: usize = MASS + VECTOR;
const LEFT: usize = MASS + 2 * VECTOR;
const PUMPED: usize = MASS + 3 * VECTOR;
const DECAYED: usize = MASS + 4 * VECTOR;
export const JUMP: usize = MASS + 5 * VECTOR;
export const PARTICLE: usize = MASS + 6 * VECTOR;

// After a birth's position.
const BIRTH_TIME: usize = 6 * REAL;
const BIRTH_MASS: usize = 7 * REAL;
const BIRTH_SIDE: usize = 8 * REAL;
const BIRTH: usize = 9 * REAL;

const MOST_STEPS = 1 << 20;
/** A particle with less of its mass left loses the rest at once. */
const SPENT: real = 1e-7;

const noise = memory.data(64, 16);

function transfer(state: usize, account: usize, amount: v128): void {
  put(state, account, add(get(state, account), amount));
}

function loseMass(state: usize, moving: v128, sink: v128, decay: v128, time: v128): void {
  const mass = get(state, MASS);
  const rate = add(sink, decay);
  const exponent = neg(mul(rate, time));
  const kept = mad(mul(mass, exponent), growth(exponent), mass);
  const left = choose(moving, v128.and(kept, above(kept, times(get(state, ENTERED), SPENT))), mass);
  const pumped = mul(sub(mass, left), quotient(sink, rate));
  transfer(state, PUMPED, pumped);
  transfer(state, DECAYED, sub(sub(mass, left), pumped));
  put(state, MASS, left);
}

function beBorn(state: usize, birth: usize, qx: usize, qy: usize, qz: usize, nx: i32, ny: i32, nz: i32): void {
  const c = cellIn(
    nx,
    ny,
    nz,
    <i32>load<real>(birth),
    <i32>load<real>(birth + REAL),
    <i32>load<real>(birth + 2 * REAL),
  );
  const side = <i32>load<real>(birth + BIRTH_SIDE);
  let weight = splat(1);
  if (side === 1) weight = get(qx, c);
  if (side === 2) weight = neg(get(qx, c + VECTOR));
  if (side === 3) weight = get(qy, c);
  if (side === 4) weight = neg(get(qy, c + rowLength(nx)));
  if (side === 5) weight = get(qz, c);
  if (side === 6) weight = neg(get(qz, c + layerLength(nx, ny, nz)));
  for (let k: usize = 0; k * VECTOR < POSITION; k++) put(state, k * VECTOR, v128.load_splat<real>(birth + k * REAL));
  put(state, MASS, times(positivePart(weight), load<real>(birth + BIRTH_MASS)));
  put(state, ENTERED, get(state, MASS));
}

export function walk(
  qx: usize,
  qy: usize,
  qz: usize,
  corners: usize,
  sinks: usize,
  volumes: usize,
  births: usize,
  particles: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  seedLow: i32,
  seedHigh: i32,
  count: i32,
  start: real,
  stop: real,
  interval: i32,
  decay: real,
  counter: i32,
): void {
  for (let index = 0; index < count; index++) {
    const state = particles + <usize>index * PARTICLE;
    const birth = births + <usize>index * BIRTH;
    const born = load<real>(birth + BIRTH_TIME);
    if (born > stop) continue;
    const isNew = born > start || interval === 0;
    if (isNew) beBorn(state, birth, qx, qy, qz, nx, ny, nz);
    memory.copy(changetype<usize>(particle), state, POSITION);
    if (isNew) fallToWater(volumes, nx, ny, nz);
    let remaining = splat(stop - max(start, born));

    for (let step = 0; step < MOST_STEPS; step++) {
      const moving = v128.and(above(remaining, splat(0)), above(get(state, MASS), splat(0)));
      if (!v128.any_true(moving)) break;
      // Four normal numbers serve two steps in a plane, and one in a solid.
      const used = nz > 0 ? 0 : 2 * (step & 1);
      if (used === 0) {
        const realizations = realizationsFrom(counter);
        putNormals(
          noise,
          splat(1),
          noise + 2 * VECTOR,
          splat(1),
          i32x4.splat(index),
          i32x4.splat(step),
          realizations,
          i32x4.splat(2 + interval),
          seedLow,
          seedHigh,
        );
      }
      const offsets = cellOffsets(nx, ny, nz);
      const volume = volumeAt(volumes, offsets);
      const allowed = inFluxTime(remaining, volume);
      const pace = interpolate(corners, offsets, nx, ny, nz);
      const time = crossCell(qx, qy, qz, nx, ny, nz, offsets, moving, least(allowed, div(splat(1), pace)));
      remaining = v128.and(sub(remaining, mul(time, volume)), above(allowed, time));
      loseMass(state, moving, gather(sinks, offsets), times(volume, decay), time);
      const leaves = isOutside(nx, ny, nz);
      transfer(state, LEFT, v128.and(leaves, get(state, MASS)));
      put(state, MASS, v128.andnot(get(state, MASS), leaves));
      const shift = jump(nx, ny, nz, v128.andnot(moving, leaves), time, noise + <usize>used * VECTOR);
      put(state, JUMP, choose(moving, shift, get(state, JUMP)));
    }
    memory.copy(state, changetype<usize>(particle), POSITION);
  }
}
