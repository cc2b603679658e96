// Bear's tensor in cell widths, with Burnett and Frind's vertical dispersivity, times the cell's volume.
import { cellIn, layerLength, rowLength } from "./frame";
import { add, get, mad, mul, put, quotient, root, splat, times, VECTOR } from "./vector";

// A face's entry in `faces`. It has a cross term for each other axis, starting with the next one.
export const FLUX: usize = 0;
export const NORMAL: usize = VECTOR;
export const CROSS: usize = 2 * VECTOR;

export function axisCount(nz: i32): i32 {
  return nz > 0 ? 3 : 2;
}

export function strideAlong(axis: i32, nx: i32, ny: i32, nz: i32): usize {
  return axis === 0 ? VECTOR : axis === 1 ? rowLength(nx) : layerLength(nx, ny, nz);
}

function faceLength(axes: i32): usize {
  return <usize>(axes + 1) * VECTOR;
}

/** A cell's low face across an axis. */
export function faceOf(faces: usize, c: usize, axis: i32, axes: i32): usize {
  return faces + <usize>(axes * (axes + 1)) * c + <usize>axis * faceLength(axes);
}

/** The entries of a symmetric tensor: xx, xy, yy, and in a solid xz, yz, zz. */
export function entryCount(nz: i32): usize {
  return nz > 0 ? 6 : 3;
}

function entryOf(a: i32, b: i32): usize {
  const high = max(a, b);
  return <usize>((high * (high + 1)) / 2 + min(a, b)) * VECTOR;
}

/** The arguments that the kernels here share, which are too many to hand on. */
class Medium {
  qx: usize;
  qy: usize;
  qz: usize;
  nx: i32;
  ny: i32;
  nz: i32;
  longitudinal: real;
  transverse: real;
  vertical: real;
  diffusion: real;
  aspect: real;
  tallness: real;
}

const medium = changetype<Medium>(memory.data(80, 16));
const velocity = memory.data(48, 16);
const tensor = memory.data(96, 16);

function setFlow(qx: usize, qy: usize, qz: usize, nx: i32, ny: i32, nz: i32): void {
  medium.qx = qx;
  medium.qy = qy;
  medium.qz = qz;
  medium.nx = nx;
  medium.ny = ny;
  medium.nz = nz;
  put(velocity, 2 * VECTOR, splat(0));
}

function setMixing(along: real, across: real, vertical: real, diffusion: real, aspect: real, tallness: real): void {
  medium.longitudinal = along;
  medium.transverse = across;
  medium.vertical = vertical;
  medium.diffusion = diffusion;
  medium.aspect = aspect;
  medium.tallness = tallness;
}

function fluxesAlong(axis: i32): usize {
  return axis === 0 ? medium.qx : axis === 1 ? medium.qy : medium.qz;
}

function stepAlong(axis: i32): usize {
  return strideAlong(axis, medium.nx, medium.ny, medium.nz);
}

/** From `velocity`. Mixing by the flow goes with the flux, so only diffusion needs the volume. */
function setTensor(volume: v128): void {
  const qx = get(velocity, 0);
  const qy = get(velocity, VECTOR);
  const qz = get(velocity, 2 * VECTOR);
  const vy = times(qy, medium.aspect);
  const vz = times(qz, medium.tallness);
  const speed = root(mad(vz, vz, mad(qx, qx, mul(vy, vy))));
  const diffusion = times(volume, medium.diffusion);
  const along = quotient(splat(medium.longitudinal - medium.transverse), speed);
  let level = mad(speed, splat(medium.transverse), diffusion);
  if (medium.nz > 0) {
    level = mad(quotient(mul(vz, vz), speed), splat(medium.vertical - medium.transverse), level);
    const upward = mul(quotient(splat(medium.longitudinal - medium.vertical), speed), qz);
    const upright = times(mad(speed, splat(medium.vertical), diffusion), <real>1 / (medium.tallness * medium.tallness));
    put(tensor, entryOf(0, 2), mul(upward, qx));
    put(tensor, entryOf(1, 2), mul(upward, qy));
    put(tensor, entryOf(2, 2), mad(upward, qz, upright));
  }
  put(tensor, entryOf(0, 0), mad(mul(along, qx), qx, level));
  put(tensor, entryOf(0, 1), mul(mul(along, qx), qy));
  put(tensor, entryOf(1, 1), mad(mul(along, qy), qy, times(level, <real>1 / (medium.aspect * medium.aspect))));
}

/** Of the entries at c, and one and two steps on. */
function meanOfFour(map: usize, c: usize, first: usize, second: usize): v128 {
  return times(
    add(add(get(map, c), get(map, c + first)), add(get(map, c + second), get(map, c + second + first))),
    0.25,
  );
}

function putFace(faces: usize, volumes: usize, c: usize, axis: i32, isInner: bool): void {
  const axes = axisCount(medium.nz);
  const face = faceOf(faces, c, axis, axes);
  const flux = get(fluxesAlong(axis), c);
  put(face, FLUX, flux);
  if (!isInner) return;

  const low = c - stepAlong(axis);
  for (let other = 0; other < axes; other++) {
    const along = other === axis ? flux : meanOfFour(fluxesAlong(other), low, stepAlong(other), stepAlong(axis));
    put(velocity, <usize>other * VECTOR, along);
  }
  const volume = times(add(get(volumes, low), get(volumes, c)), 0.5);
  setTensor(volume);
  // The harmonic mean of the volumes over the arithmetic one: nothing disperses into a dry cell.
  const contact = mul(quotient(get(volumes, low), volume), quotient(get(volumes, c), volume));
  put(face, NORMAL, mul(get(tensor, entryOf(axis, axis)), contact));
  for (let turn = 1; turn < axes; turn++) {
    const cross = get(tensor, entryOf(axis, (axis + turn) % axes));
    put(face, NORMAL + <usize>turn * VECTOR, mul(times(cross, 4), contact));
  }
}

export function faceCoefficients(
  qx: usize,
  qy: usize,
  qz: usize,
  volumes: usize,
  faces: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  longitudinal: real,
  transverse: real,
  vertical: real,
  diffusion: real,
  aspect: real,
  tallness: real,
): void {
  setFlow(qx, qy, qz, nx, ny, nz);
  setMixing(longitudinal, transverse, vertical, diffusion, aspect, tallness);
  for (let k = 0; k <= nz; k++) {
    const isLayer = k < max(nz, 1);
    for (let j = 0; j <= ny; j++) {
      for (let i = 0, c = cellIn(nx, ny, nz, 0, j, k); i <= nx; i++, c += VECTOR) {
        if (j < ny && isLayer) putFace(faces, volumes, c, 0, i > 0 && i < nx);
        if (i < nx && isLayer) putFace(faces, volumes, c, 1, j > 0 && j < ny);
        if (i < nx && j < ny && nz > 0) putFace(faces, volumes, c, 2, k > 0 && k < nz);
      }
    }
  }
}

/** The step back to the cell before a corner, if there is one. */
function stepBack(place: i32, axis: i32): usize {
  return place > 0 ? stepAlong(axis) : 0;
}

/** The step from that cell to the one after the corner, if there are both. */
function stepAcross(place: i32, count: i32, axis: i32): usize {
  return place < count ? stepBack(place, axis) : 0;
}

export function cornerTensors(
  qx: usize,
  qy: usize,
  qz: usize,
  volumes: usize,
  corners: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  longitudinal: real,
  transverse: real,
  vertical: real,
  diffusion: real,
  aspect: real,
  tallness: real,
): void {
  setFlow(qx, qy, qz, nx, ny, nz);
  setMixing(longitudinal, transverse, vertical, diffusion, aspect, tallness);
  for (let k = 0; k <= nz; k++) {
    for (let j = 0; j <= ny; j++) {
      for (let i = 0, c = cellIn(nx, ny, nz, 0, j, k); i <= nx; i++, c += VECTOR) {
        const first = c - stepBack(i, 0) - stepBack(j, 1) - stepBack(k, 2);
        const east = stepAcross(i, nx, 0);
        const north = stepAcross(j, ny, 1);
        const up = stepAcross(k, nz, 2);
        put(velocity, 0, meanOfFour(qx, first + stepBack(i, 0), north, up));
        put(velocity, VECTOR, meanOfFour(qy, first + stepBack(j, 1), east, up));
        if (nz > 0) put(velocity, 2 * VECTOR, meanOfFour(qz, first + stepBack(k, 2), east, north));
        setTensor(
          times(add(meanOfFour(volumes, first, east, north), meanOfFour(volumes, first + up, east, north)), 0.5),
        );
        memory.copy(corners + entryCount(nz) * c, tensor, entryCount(nz) * VECTOR);
      }
    }
  }
}
