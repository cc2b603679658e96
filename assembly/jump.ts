// The random part of a walk's step: an Itô step, with the dispersion tensor interpolated between a cell's corners.
import { entryCount } from "./dispersion";
import { layerLength, rowLength } from "./frame";
import { particle } from "./pollock";
import {
  above,
  add,
  choose,
  clamp,
  gather,
  get,
  mad,
  magnitude,
  most,
  mul,
  neg,
  positivePart,
  put,
  quotient,
  root,
  splat,
  sub,
  times,
  VECTOR,
} from "./vector";

/** The tensor at the particle: each entry as its value and its slopes along the axes. */
const tensor = memory.data(384, 16);
const ALONG_X: usize = VECTOR;
const ALONG_Y: usize = 2 * VECTOR;
const ALONG_Z: usize = 3 * VECTOR;
const ENTRY: usize = 4 * VECTOR;
const XX: usize = 0;
const XY: usize = ENTRY;
const YY: usize = 2 * ENTRY;
const XZ: usize = 3 * ENTRY;
const YZ: usize = 4 * ENTRY;
const ZZ: usize = 5 * ENTRY;
const onTop = memory.data(48, 16);

/** One entry over a cell's bottom or top face. */
function interpolateFace(south: usize, offsets: v128, east: usize, row: usize, entry: usize): void {
  const southWest = gather(south, offsets);
  const northWest = gather(south + row, offsets);
  const alongSouth = sub(gather(south + east, offsets), southWest);
  const twist = sub(sub(gather(south + row + east, offsets), northWest), alongSouth);
  const slopeY = mad(twist, particle.x, sub(northWest, southWest));
  put(entry, 0, mad(slopeY, particle.y, mad(alongSouth, particle.x, southWest)));
  put(entry, ALONG_X, mad(twist, particle.y, alongSouth));
  put(entry, ALONG_Y, slopeY);
}

/** Sets the tensor, and returns 1 over the longest step that it allows. */
export function interpolate(corners: usize, cells: v128, nx: i32, ny: i32, nz: i32): v128 {
  const entries = entryCount(nz);
  const offsets = i32x4.mul(cells, i32x4.splat(<i32>entries));
  const east = entries * VECTOR;
  const row = entries * rowLength(nx);
  for (let first = corners, entry = tensor; first < corners + east; first += VECTOR, entry += ENTRY) {
    interpolateFace(first, offsets, east, row, entry);
    if (nz === 0) continue;
    interpolateFace(first + entries * layerLength(nx, ny, nz), offsets, east, row, onTop);
    put(entry, ALONG_Z, sub(get(onTop, 0), get(entry, 0)));
    for (let part: usize = 0; part < ALONG_Z; part += VECTOR)
      put(entry, part, mad(sub(get(onTop, part), get(entry, part)), particle.z, get(entry, part)));
  }
  let trace = add(get(tensor, XX), get(tensor, YY));
  let steepness = add(magnitude(get(tensor, XX + ALONG_X)), magnitude(get(tensor, YY + ALONG_Y)));
  if (nz > 0) {
    trace = add(trace, get(tensor, ZZ));
    steepness = add(steepness, magnitude(get(tensor, ZZ + ALONG_Z)));
  }
  // Steps must vary smoothly with the place, or particles gather where they shorten: the slopes only guard D = 0.
  return most(times(trace, 10), mad(steepness, splat(2), splat(1e-30)));
}

/** A place, measured from the cell with an index, held within the grid's `count` cells. */
function confined(place: v128, index: v128, count: i32): v128 {
  return clamp(place, neg(index), sub(splat(<real>count), index));
}

/** How far the sides throw such a place back. */
function rebound(place: v128, index: v128, count: i32): v128 {
  return times(sub(confined(place, index, count), place), 2);
}

/** A particle that stays on its face must keep its cell, or it could cross that face for ever. */
function cellShift(place: v128, moving: v128): v128 {
  return v128.and(
    moving,
    choose(above(place, splat(0)), sub(v128.ceil<real>(place), splat(1)), v128.floor<real>(place)),
  );
}

function kick(variance: v128, reach: v128, normal: v128): v128 {
  return mul(mul(root(positivePart(variance)), reach), normal);
}

/** Returns the change in the index of the particle's cell. */
export function jump(nx: i32, ny: i32, nz: i32, moving: v128, time: v128, normals: usize): v128 {
  const xx = get(tensor, XX);
  const xy = get(tensor, XY);
  const yy = get(tensor, YY);
  const reach = root(times(time, 2));
  const shear = quotient(xy, xx);
  const restY = sub(yy, mul(shear, xy));
  const kickX = kick(xx, reach, get(normals, 0));
  const kickY = kick(restY, reach, get(normals, VECTOR));
  let x = add(mad(add(get(tensor, XX + ALONG_X), get(tensor, XY + ALONG_Y)), time, kickX), particle.x);
  let y = add(
    mad(add(get(tensor, XY + ALONG_X), get(tensor, YY + ALONG_Y)), time, mad(shear, kickX, kickY)),
    particle.y,
  );
  if (nz > 0) {
    x = mad(get(tensor, XZ + ALONG_Z), time, x);
    y = mad(get(tensor, YZ + ALONG_Z), time, y);
  }

  // No dispersive flux crosses a side, which takes a reflection along D·n rather than along the normal.
  const backX = rebound(x, particle.i, nx);
  y = mad(backX, shear, y);
  const backY = rebound(y, particle.j, ny);
  x = mad(backY, quotient(xy, yy), add(x, backX));
  y = add(y, backY);
  let shiftZ = splat(0);
  if (nz > 0) {
    const xz = get(tensor, XZ);
    const yz = get(tensor, YZ);
    const zz = get(tensor, ZZ);
    const tilt = quotient(xz, xx);
    const coupling = sub(yz, mul(shear, xz));
    const lean = quotient(coupling, restY);
    const kickZ = kick(sub(zz, mad(tilt, xz, mul(lean, coupling))), reach, get(normals, 2 * VECTOR));
    const drift = add(add(get(tensor, XZ + ALONG_X), get(tensor, YZ + ALONG_Y)), get(tensor, ZZ + ALONG_Z));
    let z = add(mad(drift, time, mad(tilt, kickX, mad(lean, kickY, kickZ))), particle.z);
    z = mad(backX, tilt, mad(backY, quotient(yz, yy), z));
    const backZ = rebound(z, particle.k, nz);
    x = mad(backZ, quotient(xz, zz), x);
    y = mad(backZ, quotient(yz, zz), y);
    y = add(y, rebound(y, particle.j, ny));
    z = confined(add(z, backZ), particle.k, nz);
    shiftZ = cellShift(z, moving);
    particle.z = choose(moving, sub(z, shiftZ), particle.z);
    particle.k = add(particle.k, shiftZ);
  }
  x = confined(add(x, rebound(x, particle.i, nx)), particle.i, nx);
  y = confined(y, particle.j, ny);

  const shiftX = cellShift(x, moving);
  const shiftY = cellShift(y, moving);
  particle.x = choose(moving, sub(x, shiftX), particle.x);
  particle.y = choose(moving, sub(y, shiftY), particle.y);
  particle.i = add(particle.i, shiftX);
  particle.j = add(particle.j, shiftY);
  return mad(mad(shiftZ, splat(<real>(ny + 2)), shiftY), splat(<real>(nx + 2)), shiftX);
}
