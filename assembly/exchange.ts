// What a cell gains other than through its faces.
import { exponential } from "./elementary";
import {
  capacity,
  carrier,
  EARLIER,
  FILM,
  holdsTable,
  LAST,
  LOW_WATER,
  law,
  MEMORY_WEIGHT,
  OWN_RECHARGE,
  STORAGE_WEIGHT,
  stored,
  wetHead,
} from "./law";
import {
  above,
  add,
  choose,
  clamp,
  get,
  mad,
  most,
  mul,
  neg,
  positivePart,
  REAL,
  splat,
  sub,
  times,
  VECTOR,
} from "./vector";

// A cell's entries in `stresses`.
const RECHARGE = 0;
const INJECTION = 1;
const PUMPING = 2;
const RIVER_CONDUCTANCE = 3;
const STAGE = 4;
const BED = 5;
const WELL_INDEX = 6;
const WELL_HEAD = 7;
const SEEPAGE = 8;
const STRESSES: usize = 9;

/** A river that has lost touch with the water table keeps this much of its hold, or nothing might hold the heads. */
const LOOSE: real = 1e-6;

class Exchange {
  recharge: v128;
  injected: v128;
  /** Never positive. */
  pumped: v128;
  /** Through a bore that is held at a head. */
  held: v128;
  river: v128;
  /** The withdrawal that was asked for and not met. */
  cut: v128;
  /** How fast their sum falls as the head rises. */
  slope: v128;
}

/** Of the cell that `findExchange` was last called for. */
export const exchange = changetype<Exchange>(memory.data(112, 16));

function stress(own: usize, entry: i32): real {
  return load<real>(own + <usize>entry * REAL);
}

/** At the head plus `nudge`, which may be too small to show in that sum. */
export function findExchange(
  stresses: usize,
  logK: usize,
  clock: usize,
  c: usize,
  head: v128,
  nudge: v128,
  layer: real,
): void {
  const own = stresses + (c / VECTOR) * STRESSES * REAL;
  const recharge = add(splat(stress(own, RECHARGE)), get(clock + OWN_RECHARGE, c));
  const demand = add(splat(stress(own, PUMPING)), positivePart(neg(recharge)));
  const carried = carrier(head, layer);
  let met = splat(1);
  let slope = splat(0);
  if (law.hasTable) {
    const wetting = times(holdsTable(head, layer), 1 / law.height);
    const fading = v128.and(above(splat(LOW_WATER), carried), times(wetting, 1 / LOW_WATER));
    met = clamp(mad(fading, nudge, times(carried, 1 / LOW_WATER)), splat(0), met);
    slope = mad(fading, demand, times(wetting, stress(own, SEEPAGE)));
  }
  exchange.recharge = choose(above(splat(0), recharge), mul(met, recharge), recharge);
  exchange.injected = splat(stress(own, INJECTION));
  exchange.pumped = times(met, -stress(own, PUMPING));
  exchange.cut = mul(sub(splat(1), met), demand);

  const conductance = stress(own, RIVER_CONDUCTANCE);
  const bed = splat(stress(own, BED));
  const hold = choose(above(bed, head), splat(LOOSE * conductance), splat(conductance));
  exchange.river = sub(times(sub(splat(stress(own, STAGE)), most(head, bed)), conductance), mul(hold, nudge));
  slope = add(slope, hold);

  exchange.held = splat(0);
  if (stress(own, WELL_INDEX) > 0) {
    const index = times(exponential(get(logK, c)), stress(own, WELL_INDEX));
    const level = splat(stress(own, WELL_HEAD));
    const between = times(add(carried, carrier(level, layer)), 0.5);
    const grip = mul(index, most(carried, splat(FILM)));
    exchange.held = sub(mul(mul(index, between), sub(wetHead(level, layer), wetHead(head, layer))), mul(grip, nudge));
    slope = add(slope, grip);
  }
  exchange.slope = slope;
}

export function wellRate(): v128 {
  return add(add(exchange.injected, exchange.pumped), exchange.held);
}

/** The exchange that was last found, less what goes into storage. `own` is the cell's entry in `past`. */
export function netGain(own: usize, clock: usize, head: v128, layer: real): v128 {
  const remembered = mul(get(clock, MEMORY_WEIGHT), stored(get(own, EARLIER), get(own, LAST), layer));
  const released = sub(remembered, stored(get(own, LAST), head, layer));
  return mad(get(clock, STORAGE_WEIGHT), released, add(add(exchange.recharge, exchange.river), wellRate()));
}

export function netSlope(clock: usize, head: v128, layer: real): v128 {
  return mad(get(clock, STORAGE_WEIGHT), capacity(head, layer), exchange.slope);
}
