import { stepOf, substepOf, substepPart } from "./floodClock";
import { layerLength, rowCount, rowLength, rowStart } from "./frame";
import { cellOf } from "./region";
import { above, add, choose, get, least, mad, mul, positivePart, put, quotient, splat, sub, VECTOR } from "./vector";

/** What the inflows through two opposite faces bring beyond the cell's own fraction. No imbalance of theirs can overfill it. */
function brought(flows: usize, fractions: usize, c: usize, step: usize, own: v128): v128 {
  const fromLow = mul(positivePart(get(flows, c)), sub(get(fractions, c - step), own));
  return mad(least(get(flows, c + step), splat(0)), sub(own, get(fractions, c + step)), fromLow);
}

export function carryWater(
  cells: usize,
  count: i32,
  qx: usize,
  qy: usize,
  qz: usize,
  injections: usize,
  clock: usize,
  fractions: usize,
  changes: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  counter: i32,
): void {
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  const step = stepOf(clock, counter);
  for (let index = 0; index < count; index++) {
    const c = cellOf(cells, index);
    const own = get(fractions, c);
    let gain = add(brought(qx, fractions, c, VECTOR, own), brought(qy, fractions, c, row, own));
    if (layer) gain = add(gain, brought(qz, fractions, c, layer, own));
    put(changes, c, mad(step, mad(get(injections, c), sub(splat(1), own), gain), get(changes, c)));
  }
}

/** The water that goes from the cell `low` to the cell `high`. Each phase has the mobility of the cell that it leaves. */
function traded(
  faces: usize,
  fractions: usize,
  mobilities: usize,
  suctions: usize,
  low: usize,
  high: usize,
  lift: real,
): v128 {
  const drive = sub(sub(get(suctions, high), get(suctions, low)), splat(lift));
  const isOnward = above(drive, splat(0));
  const lowWater = mul(get(fractions, low), get(mobilities, low));
  const highWater = mul(get(fractions, high), get(mobilities, high));
  const water = choose(isOnward, lowWater, highWater);
  const oil = choose(isOnward, sub(get(mobilities, high), highWater), sub(get(mobilities, low), lowWater));
  return mul(mul(get(faces, high), drive), quotient(mul(water, oil), add(water, oil)));
}

function tradeAcross(
  faces: usize,
  fractions: usize,
  mobilities: usize,
  suctions: usize,
  changes: usize,
  first: usize,
  end: usize,
  stride: usize,
  lift: real,
  step: v128,
): void {
  for (let c = first; c < end; c += VECTOR) {
    const water = mul(step, traded(faces, fractions, mobilities, suctions, c - stride, c, lift));
    put(changes, c - stride, sub(get(changes, c - stride), water));
    put(changes, c, add(get(changes, c), water));
  }
}

export function tradePhases(
  tx: usize,
  ty: usize,
  tz: usize,
  mobilities: usize,
  suctions: usize,
  clock: usize,
  fractions: usize,
  changes: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  lift: real,
  counter: i32,
): void {
  const step = stepOf(clock, counter);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    const first = rowStart(nx, ny, nz, r);
    const end = first + <usize>nx * VECTOR;
    tradeAcross(tx, fractions, mobilities, suctions, changes, first + VECTOR, end, VECTOR, 0, step);
    if (r % ny) tradeAcross(ty, fractions, mobilities, suctions, changes, first, end, rowLength(nx), 0, step);
    if (r >= ny)
      tradeAcross(tz, fractions, mobilities, suctions, changes, first, end, layerLength(nx, ny, nz), lift, step);
  }
}

export function storeFluid(
  cells: usize,
  count: i32,
  swellings: usize,
  shares: usize,
  surpluses: usize,
  clock: usize,
  fractions: usize,
  changes: usize,
  initial: real,
  counter: i32,
): void {
  const step = stepOf(clock, counter);
  for (let index = 0; index < count; index++) {
    const c = cellOf(cells, index);
    const stored = mul(step, get(swellings, c));
    put(changes, c, mad(stored, sub(get(fractions, c), add(splat(initial), get(shares, c))), get(changes, c)));
    put(surpluses, c, add(get(surpluses, c), stored));
  }
}

export function averageFractions(
  cells: usize,
  count: i32,
  clock: usize,
  fractions: usize,
  means: usize,
  counter: i32,
): void {
  const part = substepPart(clock, counter);
  // A running mean is exact for a fraction that stays put.
  const weight = quotient(part, add(part, splat(<real>substepOf(counter))));
  for (let index = 0, m: usize = 0; index < count; index++, m += VECTOR) {
    const fraction = get(fractions, cellOf(cells, index));
    put(means, m, substepOf(counter) ? mad(weight, sub(fraction, get(means, m)), get(means, m)) : fraction);
  }
}

export function takeMeans(cells: usize, count: i32, fractions: usize, means: usize): void {
  for (let index = 0; index < count; index++) put(fractions, cellOf(cells, index), get(means, <usize>index * VECTOR));
}
