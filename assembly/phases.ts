import { exponential, logarithm } from "./elementary";
import { rowCount, rowStart } from "./frame";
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
  isWhole: i32,
): void {
  const one = splat(1);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      let rise = add(get(shares, c), get(changes, c));
      let water = splat(waterEnd);
      let oil = splat(oilEnd);
      if (waterGive > 0) {
        const waterDensity = exponential(times(get(heads, c), waterGive));
        const oilDensity = exponential(times(get(heads, c), oilGive));
        rise = add(get(shares, c), div(get(changes, c), add(one, get(surpluses, c))));
        const share = add(splat(initial), rise);
        const squeeze = mul(sub(one, share), sub(waterDensity, oilDensity));
        rise = sub(rise, div(mul(share, squeeze), add(oilDensity, squeeze)));
        water = mul(water, waterDensity);
        oil = mul(oil, oilDensity);
      }
      const s = clamp(mad(rise, splat(stretch), splat(start)), splat(0), one);
      water = mul(water, raised(s, waterPower));
      const mobility = mad(oil, raised(sub(one, s), oilPower), water);
      put(fractions, c, div(water, mobility));
      if (!isWhole) continue;
      put(mobilities, c, mobility);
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
