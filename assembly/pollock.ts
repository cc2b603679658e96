// Pollock's method for one particle in each realization. Lengths are in cells, and time is flux time, in which a face's
// flux is its velocity. Real time is that times the cell's volume.
import { growth, logarithm } from "./elementary";
import { layerLength, rowLength } from "./frame";
import {
  above,
  add,
  choose,
  clamp,
  div,
  equal,
  gather,
  least,
  mad,
  most,
  mul,
  neg,
  splat,
  sub,
  toIntegers,
  VECTOR,
} from "./vector";

export const NEVER: real = 1e37;
/** The volume of a dry cell: it is crossed in next to no time, but it can hold a particle that has no way out. */
const THINNEST: real = 1e-12;
/** On the very top of the grid nothing sinks, not even under recharge. */
export const JUST_SUBMERGED: real = 0.999;

class Particle {
  /** Its cell. In a plane, k and z are not used. */
  i: v128;
  j: v128;
  k: v128;
  /** Its place in the cell's water, from 0 to 1. */
  x: v128;
  y: v128;
  z: v128;
}

/** The bytes of a `Particle`, with which its record in a buffer starts. */
export const POSITION: usize = 6 * VECTOR;

/** The particle being moved. It is static because WASM cannot pass a struct by value. */
export const particle = changetype<Particle>(memory.data(96, 16));

function within(index: v128, count: i32): v128 {
  return clamp(index, splat(0), splat(<real>(count - 1)));
}

/** The offset of each particle's cell in a framed array. For one that has left, that of its last cell. */
export function cellOffsets(nx: i32, ny: i32, nz: i32): v128 {
  const index = mad(within(particle.j, ny), splat(<real>(nx + 2)), add(within(particle.i, nx), splat(<real>(nx + 3))));
  const inLayer = i32x4.shl(toIntegers(index), 4);
  if (nz === 0) return inLayer;
  const layer = toIntegers(add(within(particle.k, nz), splat(1)));
  return i32x4.add(inLayer, i32x4.mul(layer, i32x4.splat(<i32>layerLength(nx, ny, nz))));
}

function isPast(index: v128, count: i32): v128 {
  return v128.or(above(splat(0), index), equal(index, splat(<real>count)));
}

export function isOutside(nx: i32, ny: i32, nz: i32): v128 {
  const inPlan = v128.or(isPast(particle.i, nx), isPast(particle.j, ny));
  return nz > 0 ? v128.or(inPlan, isPast(particle.k, nz)) : inPlan;
}

export function volumeAt(volumes: usize, offsets: v128): v128 {
  return most(gather(volumes, offsets), splat(THINNEST));
}

/** For a new particle. Without recharge, the fluxes of dry cells are only rounding errors, and must not steer it. */
export function fallToWater(volumes: usize, nx: i32, ny: i32, nz: i32): void {
  for (let layer = 1; layer < nz; layer++) {
    const falls = v128.andnot(above(particle.k, splat(0)), above(gather(volumes, cellOffsets(nx, ny, nz)), splat(0)));
    if (!v128.any_true(falls)) return;
    particle.k = sub(particle.k, v128.and(falls, splat(1)));
    particle.z = choose(falls, splat(JUST_SUBMERGED), particle.z);
  }
}

export function inFluxTime(time: v128, volume: v128): v128 {
  return least(div(time, volume), splat(NEVER));
}

function velocityAt(place: v128, low: v128, high: v128): v128 {
  return mad(low, sub(splat(1), place), mul(high, place));
}

function timeToFace(place: v128, velocity: v128, low: v128, high: v128): v128 {
  const forward = above(velocity, splat(0));
  const ratio = div(choose(forward, high, low), velocity);
  const stretch = choose(equal(ratio, splat(1)), splat(1), div(logarithm(ratio), sub(ratio, splat(1))));
  const time = mul(div(choose(forward, sub(splat(1), place), neg(place)), velocity), stretch);
  const exits = v128.and(above(ratio, splat(0)), above(splat(NEVER), ratio));
  return choose(exits, least(time, splat(NEVER)), splat(NEVER));
}

/** The place after `time`; a particle that crosses a face starts from the near face of the next cell. */
function placeAfter(place: v128, velocity: v128, gradient: v128, time: v128, crosses: v128): v128 {
  const inside = mad(mul(velocity, time), growth(least(mul(gradient, time), splat(80))), place);
  return choose(crosses, v128.and(above(splat(0), velocity), splat(1)), clamp(inside, splat(0), splat(1)));
}

function cellStep(velocity: v128, crosses: v128): v128 {
  return v128.and(crosses, choose(above(velocity, splat(0)), splat(1), splat(-1)));
}

/**
 * Moves the particles in `moving` into their next cell, or for `allowed` if that is sooner, and returns the time
 * taken. One that can never leave its cell takes all the time allowed.
 */
export function crossCell(
  qx: usize,
  qy: usize,
  qz: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  offsets: v128,
  moving: v128,
  allowed: v128,
): v128 {
  const west = gather(qx, offsets);
  const east = gather(qx + VECTOR, offsets);
  const south = gather(qy, offsets);
  const north = gather(qy + rowLength(nx), offsets);
  const u = velocityAt(particle.x, west, east);
  const v = velocityAt(particle.y, south, north);
  const timeX = timeToFace(particle.x, u, west, east);
  const timeY = timeToFace(particle.y, v, south, north);
  let time = least(least(timeX, timeY), allowed);
  let crosses = v128.and(moving, above(allowed, time));
  if (nz > 0) {
    const bottom = gather(qz, offsets);
    const top = gather(qz + layerLength(nx, ny, nz), offsets);
    const w = velocityAt(particle.z, bottom, top);
    const timeZ = timeToFace(particle.z, w, bottom, top);
    const crossesZ = v128.and(moving, above(time, timeZ));
    time = least(time, timeZ);
    crosses = v128.andnot(crosses, crossesZ);
    particle.z = choose(moving, placeAfter(particle.z, w, sub(top, bottom), time, crossesZ), particle.z);
    particle.k = add(particle.k, cellStep(w, crossesZ));
  }
  const crossesX = v128.and(crosses, equal(time, timeX));
  const crossesY = v128.andnot(crosses, crossesX);
  particle.x = choose(moving, placeAfter(particle.x, u, sub(east, west), time, crossesX), particle.x);
  particle.y = choose(moving, placeAfter(particle.y, v, sub(north, south), time, crossesY), particle.y);
  particle.i = add(particle.i, cellStep(u, crossesX));
  particle.j = add(particle.j, cellStep(v, crossesY));
  return v128.and(moving, time);
}
