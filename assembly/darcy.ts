import { exponential } from "./elementary";
import { layerLength, rowCount, rowLength, rowStart } from "./frame";
import { flow } from "./stencil";
import { add, div, get, mad, magnitude, mul, neg, positivePart, put, splat, sub, times, VECTOR } from "./vector";

function atSide(factor: real, resistance: v128, side: real): v128 {
  return side < 0 ? splat(0) : div(splat(factor), add(resistance, splat(side)));
}

/** A row's low faces. Its high faces keep its resistances until the next row needs them, which saves exponentials. */
function putFaces(
  faces: usize,
  resistances: usize,
  first: usize,
  end: usize,
  step: usize,
  place: i32,
  count: i32,
  factor: real,
  low: real,
  high: real,
): void {
  for (let c = first; c < end; c += VECTOR) {
    const resistance = get(resistances, c);
    put(faces, c, place === 0 ? atSide(factor, resistance, low) : div(splat(factor), add(get(faces, c), resistance)));
    put(faces, c + step, place === count - 1 ? atSide(factor, resistance, high) : resistance);
  }
}

export function conductances(
  logK: usize,
  tx: usize,
  ty: usize,
  tz: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  aspect: real,
  vertical: real,
  west: real,
  east: real,
  south: real,
  north: real,
  bottom: real,
  top: real,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    const first = rowStart(nx, ny, nz, r);
    const end = first + <usize>nx * VECTOR;
    // The east faces hold the row's resistances until the other axes are done.
    const resistances = tx + VECTOR;
    for (let c = first; c < end; c += VECTOR) put(resistances, c, exponential(neg(get(logK, c))));
    putFaces(ty, resistances, first, end, row, r % ny, ny, <real>2 / aspect, south, north);
    if (layer) putFaces(tz, resistances, first, end, layer, r / ny, nz, vertical * 2, bottom, top);
    put(tx, first, atSide(aspect * 2, get(resistances, first), west));
    for (let c = first + VECTOR; c < end; c += VECTOR)
      put(tx, c, div(splat(aspect * 2), add(get(tx, c), get(resistances, c))));
    put(tx, end, atSide(aspect * 2, get(tx, end), east));
  }
}

/** The low faces of the cells from `first` up to `end`. */
function setFluxes(
  fluxes: usize,
  conductances: usize,
  heads: usize,
  first: usize,
  end: usize,
  step: usize,
  adding: i32,
  fixed: real,
): void {
  for (let c = first; c < end; c += VECTOR)
    put(fluxes, c, add(adding ? get(fluxes, c) : splat(fixed), flow(get(conductances, c), heads, c - step, c)));
}

export function fluxes(
  tx: usize,
  ty: usize,
  tz: usize,
  heads: usize,
  qx: usize,
  qy: usize,
  qz: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  adding: i32,
  west: real,
  east: real,
  south: real,
  north: real,
  bottom: real,
  top: real,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    const first = rowStart(nx, ny, nz, r);
    const end = first + <usize>nx * VECTOR;
    setFluxes(qx, tx, heads, first, first + VECTOR, VECTOR, adding, west);
    setFluxes(qx, tx, heads, first + VECTOR, end, VECTOR, adding, 0);
    setFluxes(qx, tx, heads, end, end + VECTOR, VECTOR, adding, -east);
    setFluxes(qy, ty, heads, first, end, row, adding, r % ny === 0 ? south : 0);
    if (r % ny === ny - 1) setFluxes(qy, ty, heads, first + row, end + row, row, adding, -north);
    if (layer) setFluxes(qz, tz, heads, first, end, layer, adding, r < ny ? bottom : 0);
    if (r / ny === nz - 1) setFluxes(qz, tz, heads, first + layer, end + layer, layer, adding, -top);
  }
}

export function imbalances(
  qx: usize,
  qy: usize,
  qz: usize,
  gains: usize,
  reciprocals: usize,
  residual: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  for (let j = 0; j < rowCount(ny, nz); j++) {
    let lost = splat(0);
    let passed = splat(0);
    let lostAsHead = splat(0);
    let passedAsHead = splat(0);
    for (let c = rowStart(nx, ny, nz, j), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const gain = get(gains, c);
      const west = get(qx, c);
      const east = get(qx, c + VECTOR);
      const south = get(qy, c);
      const north = get(qy, c + row);
      let net = add(sub(west, east), sub(south, north));
      let gross = add(add(magnitude(west), magnitude(east)), add(magnitude(south), magnitude(north)));
      if (layer) {
        net = add(net, sub(get(qz, c), get(qz, c + layer)));
        gross = add(gross, add(magnitude(get(qz, c)), magnitude(get(qz, c + layer))));
      }
      const imbalance = add(gain, net);
      const throughflow = times(add(gross, magnitude(gain)), 0.5);
      const imbalanceAsHead = mul(imbalance, get(reciprocals, c));
      const throughflowAsHead = mul(throughflow, get(reciprocals, c));
      put(residual, c, imbalance);
      lost = mad(imbalance, imbalance, lost);
      passed = mad(throughflow, throughflow, passed);
      lostAsHead = mad(imbalanceAsHead, imbalanceAsHead, lostAsHead);
      passedAsHead = mad(throughflowAsHead, throughflowAsHead, passedAsHead);
    }
    const sums = partials + <usize>j * 4 * VECTOR;
    put(sums, 0, lost);
    put(sums, VECTOR, passed);
    put(sums, 2 * VECTOR, lostAsHead);
    put(sums, 3 * VECTOR, passedAsHead);
  }
}

function addInflows(sums: usize, fluxes: usize, first: usize, count: i32, sign: real): void {
  for (let c = first; c < first + <usize>count * VECTOR; c += VECTOR) {
    const inflow = times(get(fluxes, c), sign);
    put(sums, 0, add(get(sums, 0), positivePart(inflow)));
    put(sums, VECTOR, add(get(sums, VECTOR), positivePart(neg(inflow))));
  }
}

export function sideFlows(qx: usize, qy: usize, qz: usize, partials: usize, nx: i32, ny: i32, nz: i32): void {
  for (let r = 0, sums = partials; r < rowCount(ny, nz); r++, sums += 2 * VECTOR) {
    const first = rowStart(nx, ny, nz, r);
    memory.fill(sums, 0, 2 * VECTOR);
    addInflows(sums, qx, first, 1, 1);
    addInflows(sums, qx, first + <usize>nx * VECTOR, 1, -1);
    if (r % ny === 0) addInflows(sums, qy, first, nx, 1);
    if (r % ny === ny - 1) addInflows(sums, qy, first + rowLength(nx), nx, -1);
    if (nz > 0 && r < ny) addInflows(sums, qz, first, nx, 1);
    if (r / ny === nz - 1) addInflows(sums, qz, first + layerLength(nx, ny, nz), nx, -1);
  }
}

export function drawOnAnchors(anchors: usize, correction: usize, gains: usize, count: i32): void {
  for (let c: usize = 0; c < <usize>count * VECTOR; c += VECTOR)
    put(gains, c, sub(get(gains, c), mul(get(anchors, c), get(correction, c))));
}
