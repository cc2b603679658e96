// One iteration of flow that is not linear: the equations for a change of the potential, and the heads that follow.
import { findExchange, netGain, netSlope } from "./exchange";
import { cellIn, layerLength, rowCount, rowLength, rowStart } from "./frame";
import { carrier, ceilingOf, FILM, floorOf, LOW_WATER, law, SHARE, setLaw, wetHead } from "./law";
import {
  above,
  add,
  choose,
  clamp,
  div,
  get,
  mad,
  magnitude,
  most,
  mul,
  positivePart,
  put,
  root,
  splat,
  sub,
  times,
  VECTOR,
} from "./vector";

function putIf(isMoving: v128, buffer: usize, c: usize, value: v128): void {
  put(buffer, c, choose(isMoving, value, get(buffer, c)));
}

/** The lowest cell always carries a film, or a dry column would be cut off. */
function atLeastFilm(carried: v128, layer: real): v128 {
  return law.hasTable && layer === 0 ? most(carried, splat(FILM)) : carried;
}

export function weighColumns(
  heads: usize,
  weights: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  hasTable: i32,
  compressibility: real,
  base: real,
  height: real,
  drainable: real,
  elastic: real,
): void {
  setLaw(nz, hasTable, compressibility, base, height, drainable, elastic);
  const step = layerLength(nx, ny, nz);
  for (let j = 0; j < ny; j++) {
    for (let foot = cellIn(nx, ny, nz, 0, j, 0), end = foot + <usize>nx * VECTOR; foot < end; foot += VECTOR) {
      let sum = splat(0);
      for (let k = 0; k < max(nz, 1); k++)
        sum = add(sum, atLeastFilm(carrier(get(heads, foot + <usize>k * step), <real>k), <real>k));
      for (let k = 0; k < max(nz, 1); k++) put(weights, foot + <usize>k * step, sum);
    }
  }
}

export function lineariseFaces(
  heads: usize,
  weights: usize,
  full: usize,
  clock: usize,
  faces: usize,
  flows: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  hasTable: i32,
  compressibility: real,
  base: real,
  height: real,
  drainable: real,
  elastic: real,
  axis: i32,
  lowInflow: real,
  highInflow: real,
): void {
  setLaw(nz, hasTable, compressibility, base, height, drainable, elastic);
  const isMoving = above(get(clock, SHARE), splat(0));
  const step = axis === 0 ? VECTOR : axis === 1 ? rowLength(nx) : layerLength(nx, ny, nz);
  const last = axis === 0 ? nx : axis === 1 ? ny : nz;
  for (let k = 0; k < max(nz, 1) + <i32>(axis === 2); k++) {
    const lowLayer = axis === 2 ? max(<real>k - 1, -0.5) : <real>k;
    const highLayer = axis === 2 ? min(<real>k, <real>nz - 0.5) : <real>k;
    for (let j = 0; j < ny + <i32>(axis === 1); j++) {
      for (let i = 0, c = cellIn(nx, ny, nz, 0, j, k); i < nx + <i32>(axis === 0); i++, c += VECTOR) {
        const face = axis === 0 ? i : axis === 1 ? j : k;
        const low = get(heads, c - step);
        const high = get(heads, c);
        // Dry cells stay joined to those below, so that recharge falls through them.
        const isOpen = axis === 2 && law.hasTable;
        const lowCarrier = isOpen ? splat(1) : carrier(low, lowLayer);
        const highCarrier = isOpen ? splat(1) : carrier(high, highLayer);
        const between = times(add(lowCarrier, highCarrier), 0.5);
        const buoyancy = times(sub(splat(1), between), (highLayer - lowLayer) * height);
        const fall = axis === 2 ? add(sub(low, high), buoyancy) : sub(wetHead(low, lowLayer), wetHead(high, highLayer));
        let given = splat(face === 0 ? lowInflow : face === last ? -highInflow : 0);
        if (law.hasTable) given = mul(given, face === 0 ? highCarrier : lowCarrier);
        const lowShare = div(atLeastFilm(lowCarrier, lowLayer), get(weights, c - step));
        const highShare = div(atLeastFilm(highCarrier, highLayer), get(weights, c));
        const share = face === 0 ? highShare : face === last ? lowShare : times(add(lowShare, highShare), 0.5);
        putIf(isMoving, flows, c, mad(mul(get(full, c), between), fall, given));
        putIf(isMoving, faces, c, mul(get(full, c), share));
      }
    }
  }
}

export function lineariseCells(
  heads: usize,
  logK: usize,
  stresses: usize,
  past: usize,
  clock: usize,
  gains: usize,
  weights: usize,
  anchors: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  hasTable: i32,
  compressibility: real,
  base: real,
  height: real,
  drainable: real,
  elastic: real,
): void {
  setLaw(nz, hasTable, compressibility, base, height, drainable, elastic);
  const isMoving = above(get(clock, SHARE), splat(0));
  for (let r = 0; r < rowCount(ny, nz); r++) {
    const layer = <real>(r / ny);
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const head = get(heads, c);
      findExchange(stresses, logK, clock, c, head, splat(0), layer);
      putIf(isMoving, gains, c, netGain(past + 3 * c, clock, head, layer));
      putIf(isMoving, anchors, c, div(netSlope(clock, head, layer), get(weights, c)));
    }
  }
}

/** A head stops just past its cell's ceiling, low water or floor, where the slopes jump: Newton's method would cycle. */
function pastOneKink(from: v128, to: v128, layer: real): v128 {
  const margin = splat(0.5 * LOW_WATER * law.height);
  const shallow = add(floorOf(layer), margin);
  const fromWet = choose(above(from, add(shallow, margin)), shallow, floorOf(0));
  const lowest = choose(above(from, ceilingOf(layer)), sub(ceilingOf(layer), margin), fromWet);
  return clamp(to, lowest, choose(above(floorOf(layer), from), shallow, splat(1e30)));
}

export function moveHeads(
  heads: usize,
  change: usize,
  clock: usize,
  weights: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  hasTable: i32,
  compressibility: real,
  base: real,
  height: real,
  drainable: real,
  elastic: real,
): void {
  setLaw(nz, hasTable, compressibility, base, height, drainable, elastic);
  const share = get(clock, SHARE);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    const layer = <real>(r / ny);
    const toFoot = <usize>(r / ny) * layerLength(nx, ny, nz);
    let largest = splat(0);
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const head = get(heads, c);
      const potential = get(change, c);
      const weight = get(weights, c);
      // Under a water table the potential is half the square of the column's depth.
      const squared = mad(get(change, c - toFoot), splat(2 / height), mul(weight, weight));
      const rise = div(add(potential, potential), add(weight, law.hasTable ? root(positivePart(squared)) : weight));
      const next = mad(rise, share, head);
      put(heads, c, law.hasTable ? choose(above(share, splat(0)), pastOneKink(head, next, layer), head) : next);
      largest = most(largest, div(magnitude(rise), most(magnitude(head), splat(1))));
    }
    put(partials, <usize>r * VECTOR, largest);
  }
}
