import { exponential, logarithm } from "./elementary";
import { rowCount, rowStart } from "./frame";
import { cellOf } from "./region";
import { above, add, clamp, div, get, least, mad, most, mul, put, splat, sub, times, VECTOR } from "./vector";

/** A smaller base counts as 0, since denormal numbers are slow. */
const TRACE: real = 1e-12;

function raised(base: v128, power: real): v128 {
  const kept = v128.and(base, above(base, splat(TRACE)));
  if (power === 2) return mul(kept, kept);
  if (power === 1) return kept;
  if (power === 3) return mul(mul(kept, kept), kept);
  return v128.and(exponential(times(logarithm(most(base, splat(TRACE))), power)), above(base, splat(TRACE)));
}

/** Of water over that of oil. */
function densityRatio(heads: usize, c: usize, waterGive: real, oilGive: real): v128 {
  return exponential(times(get(heads, c), waterGive - oilGive));
}

/** The rise in saturation, where the phases have unlike densities. */
function riseAt(shares: usize, changes: usize, surpluses: usize, c: usize, initial: real, ratio: v128): v128 {
  const one = splat(1);
  const rise = add(get(shares, c), div(get(changes, c), add(one, get(surpluses, c))));
  const share = add(splat(initial), rise);
  const squeeze = mul(sub(one, share), sub(ratio, one));
  return sub(rise, div(mul(share, squeeze), add(one, squeeze)));
}

export function waterFractions(
  cells: usize,
  count: i32,
  shares: usize,
  changes: usize,
  surpluses: usize,
  heads: usize,
  fractions: usize,
  start: real,
  stretch: real,
  waterEnd: real,
  waterPower: real,
  oilEnd: real,
  oilPower: real,
  initial: real,
  waterGive: real,
  oilGive: real,
): void {
  if (waterGive === 0 && waterPower === 2 && oilPower === 2) {
    quadraticFractions(
      cells,
      count,
      shares,
      changes,
      fractions,
      splat(start),
      splat(stretch),
      splat(oilEnd / waterEnd),
    );
    return;
  }
  const one = splat(1);
  for (let index = 0; index < count; index++) {
    const c = cellOf(cells, index);
    const ratio = waterGive > 0 ? densityRatio(heads, c, waterGive, oilGive) : one;
    const rise =
      waterGive > 0 ? riseAt(shares, changes, surpluses, c, initial, ratio) : add(get(shares, c), get(changes, c));
    const s = clamp(mad(rise, splat(stretch), splat(start)), splat(0), one);
    const water = mul(times(ratio, waterEnd), raised(s, waterPower));
    put(fractions, c, div(water, mad(splat(oilEnd), raised(sub(one, s), oilPower), water)));
  }
}

/** The default curves, in a loop without branches. */
function quadraticFractions(
  cells: usize,
  count: i32,
  shares: usize,
  changes: usize,
  fractions: usize,
  start: v128,
  stretch: v128,
  oilOverWater: v128,
): void {
  for (let index = 0; index < count; index++) {
    const c = cellOf(cells, index);
    const s = least(mad(add(get(shares, c), get(changes, c)), stretch, start), splat(1));
    const water = v128.and(mul(s, s), above(s, splat(TRACE)));
    const rest = sub(splat(1), s);
    put(fractions, c, div(water, mad(mul(rest, rest), oilOverWater, water)));
  }
}

export function phaseProperties(
  shares: usize,
  changes: usize,
  surpluses: usize,
  heads: usize,
  fractions: usize,
  mobilities: usize,
  suctions: usize,
  saturations: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  start: real,
  stretch: real,
  waterEnd: real,
  waterPower: real,
  oilEnd: real,
  oilPower: real,
  suction: real,
  base: real,
  lean: real,
  power: real,
  cutoff: real,
  tangent: real,
  initial: real,
  waterGive: real,
  oilGive: real,
): void {
  const one = splat(1);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const ratio = waterGive > 0 ? densityRatio(heads, c, waterGive, oilGive) : one;
      const rise =
        waterGive > 0 ? riseAt(shares, changes, surpluses, c, initial, ratio) : add(get(shares, c), get(changes, c));
      const s = clamp(mad(rise, splat(stretch), splat(start)), splat(0), one);
      const water = mul(times(ratio, waterEnd), raised(s, waterPower));
      const mobility = mad(splat(oilEnd), raised(sub(one, s), oilPower), water);
      put(fractions, c, div(water, mobility));
      put(mobilities, c, waterGive > 0 ? mul(mobility, exponential(times(get(heads, c), oilGive))) : mobility);
      put(saturations, c, rise);
      if (suction === 0) continue;
      const curved = raised(mad(most(s, splat(cutoff)), splat(lean), splat(base)), power);
      put(suctions, c, mad(least(sub(s, splat(cutoff)), splat(0)), splat(tangent), times(curved, suction)));
    }
  }
}

export function settleChanges(shares: usize, changes: usize, surpluses: usize, count: i32): void {
  for (let c: usize = 0; c < <usize>count * VECTOR; c += VECTOR) {
    put(shares, c, add(get(shares, c), div(get(changes, c), add(splat(1), get(surpluses, c)))));
    put(changes, c, splat(0));
  }
}
