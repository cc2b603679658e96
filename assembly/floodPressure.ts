import { growth } from "./elementary";
import { cellIn, layerLength, rowCount, rowLength, rowStart } from "./frame";
import { above, add, choose, div, get, mad, mul, put, splat, sub, times, VECTOR } from "./vector";

// The entries of `pace`.
const IS_SOLVED: usize = 0;
const FREQUENCY: usize = VECTOR;
const MENDING: usize = 2 * VECTOR;

export function floodFaces(
  bare: usize,
  fractions: usize,
  mobilities: usize,
  suctions: usize,
  heads: usize,
  pace: usize,
  faces: usize,
  flows: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  axis: i32,
  lift: real,
  lowFlux: real,
  highFlux: real,
  lowSkin: real,
  highSkin: real,
): void {
  const step = axis === 0 ? VECTOR : axis === 1 ? rowLength(nx) : layerLength(nx, ny, nz);
  const last = axis === 0 ? nx : axis === 1 ? ny : nz;
  const isSolved = above(get(pace, IS_SOLVED), splat(0));
  for (let k = 0; k < max(nz, 1) + <i32>(axis === 2); k++) {
    for (let j = 0; j < ny + <i32>(axis === 1); j++) {
      for (let i = 0, c = cellIn(nx, ny, nz, 0, j, k); i < nx + <i32>(axis === 0); i++, c += VECTOR) {
        const place = axis === 0 ? i : axis === 1 ? j : k;
        const low = get(mobilities, c - step);
        const high = get(mobilities, c);
        let drop = sub(get(heads, c - step), get(heads, c));
        let face = get(bare, c);
        let flow = splat(0);
        if (place === 0 || place === last) {
          face = mul(face, place ? low : high);
          face = div(face, mad(face, splat(place ? highSkin : lowSkin), splat(1)));
          flow = splat(place ? highFlux : lowFlux);
        } else {
          const fraction = times(add(get(fractions, c - step), get(fractions, c)), 0.5);
          face = mul(face, times(mul(low, div(high, add(low, high))), 2));
          drop = mad(fraction, sub(get(suctions, c), get(suctions, c - step)), drop);
          drop = mad(sub(splat(1), fraction), splat(lift), drop);
        }
        put(faces, c, face);
        put(flows, c, choose(isSolved, mad(face, drop, flow), get(flows, c)));
      }
    }
  }
}

/** A phase's volume over its amount, less 1. */
function expansion(head: v128, give: real): v128 {
  const strain = times(head, -give);
  return mul(strain, growth(strain));
}

export function floodStorage(
  shares: usize,
  surpluses: usize,
  heads: usize,
  pace: usize,
  anchors: usize,
  gains: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  initial: real,
  waterGive: real,
  oilGive: real,
  seepage: real,
): void {
  const one = splat(1);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      put(gains, c, splat(seepage));
      if (waterGive === 0) continue;
      const amount = add(one, get(surpluses, c));
      const water = mul(amount, add(splat(initial), get(shares, c)));
      const oil = sub(amount, water);
      const waterGrowth = mul(water, expansion(get(heads, c), waterGive));
      const oilGrowth = mul(oil, expansion(get(heads, c), oilGive));
      const overflow = add(get(surpluses, c), add(waterGrowth, oilGrowth));
      const density = div(amount, add(one, overflow));
      const give = add(times(add(water, waterGrowth), waterGive), times(add(oil, oilGrowth), oilGive));
      put(anchors, c, mul(mul(density, give), get(pace, FREQUENCY)));
      put(gains, c, mul(mul(density, overflow), get(pace, MENDING)));
    }
  }
}
