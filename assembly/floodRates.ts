import { layerLength, rowCount, rowLength, rowStart } from "./frame";
import { cellOf } from "./region";
import { add, get, magnitude, most, neg, positivePart, put, splat, sub, times, VECTOR } from "./vector";

function innerFaces(faces: usize, c: usize, step: usize, place: i32, count: i32): v128 {
  return add(place > 0 ? get(faces, c) : splat(0), place < count - 1 ? get(faces, c + step) : splat(0));
}

export function counterflowRates(
  tx: usize,
  ty: usize,
  tz: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  level: real,
  upright: real,
): void {
  for (let r = 0; r < rowCount(ny, nz); r++) {
    let largest = splat(0);
    for (let i = 0, c = rowStart(nx, ny, nz, r); i < nx; i++, c += VECTOR) {
      const inPlan = add(innerFaces(tx, c, VECTOR, i, nx), innerFaces(ty, c, rowLength(nx), r % ny, ny));
      const alongZ = innerFaces(tz, c, layerLength(nx, ny, nz), r / ny, nz);
      largest = most(largest, add(times(inPlan, level), times(alongZ, upright)));
    }
    put(partials, <usize>r * VECTOR, largest);
  }
}

function netInflow(flows: usize, c: usize, step: usize): v128 {
  return sub(get(flows, c), get(flows, c + step));
}

function grossInflow(flows: usize, c: usize, step: usize): v128 {
  return add(positivePart(get(flows, c)), positivePart(neg(get(flows, c + step))));
}

export function floodRates(
  cells: usize,
  count: i32,
  qx: usize,
  qy: usize,
  qz: usize,
  injections: usize,
  heads: usize,
  swellings: usize,
  partials: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  rows: i32,
  width: i32,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  for (let r = 0, largest = partials; r < rows; r++, largest += 3 * VECTOR) {
    let throughflow = splat(0);
    let swelling = splat(0);
    let head = splat(0);
    for (let index = r * width; index < min(count, (r + 1) * width); index++) {
      const c = cellOf(cells, index);
      let net = add(netInflow(qx, c, VECTOR), netInflow(qy, c, row));
      let gross = add(grossInflow(qx, c, VECTOR), grossInflow(qy, c, row));
      if (layer) net = add(net, netInflow(qz, c, layer));
      if (layer) gross = add(gross, grossInflow(qz, c, layer));
      net = add(net, get(swellings, c));
      put(swellings, c, net);
      throughflow = most(throughflow, add(add(gross, get(injections, c)), positivePart(neg(net))));
      swelling = most(swelling, magnitude(net));
      head = most(head, magnitude(get(heads, c)));
    }
    put(largest, 0, throughflow);
    put(largest, VECTOR, swelling);
    put(largest, 2 * VECTOR, head);
  }
}

export function fluxChanges(flows: usize, former: usize, partials: usize, rows: i32, width: i32): void {
  for (let r = 0, c: usize = 0; r < rows; r++) {
    let change = splat(0);
    let size = splat(0);
    for (const end = c + <usize>width * VECTOR; c < end; c += VECTOR) {
      change = add(change, magnitude(sub(get(flows, c), get(former, c))));
      size = add(size, magnitude(get(flows, c)));
      put(former, c, get(flows, c));
    }
    put(partials, <usize>(2 * r) * VECTOR, change);
    put(partials, <usize>(2 * r + 1) * VECTOR, size);
  }
}
