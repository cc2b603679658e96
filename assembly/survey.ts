// What is read from solved heads, and the start of the next time step.
import { exchange, findExchange, netGain, netSlope, wellRate } from "./exchange";
import { rowCount, rowStart } from "./frame";
import { carrier, EARLIER, FILM, FIRST, FORECAST_WEIGHT, LAST, law, SHARE, setLaw, stored, wetHead } from "./law";
import {
  above,
  add,
  choose,
  equal,
  get,
  mad,
  mul,
  neg,
  positivePart,
  put,
  quotient,
  splat,
  sub,
  VECTOR,
} from "./vector";

function entering(): v128 {
  return add(
    add(positivePart(exchange.recharge), exchange.injected),
    add(positivePart(exchange.held), positivePart(exchange.river)),
  );
}

function drawnByWells(): v128 {
  return sub(positivePart(neg(exchange.held)), exchange.pumped);
}

function leaving(): v128 {
  return add(drawnByWells(), add(positivePart(neg(exchange.recharge)), positivePart(neg(exchange.river))));
}

/** A steep term would magnify the rounding of the head, so it is read where the cell's gain balances its fluxes. */
function findBalancedExchange(
  stresses: usize,
  logK: usize,
  past: usize,
  clock: usize,
  gains: usize,
  c: usize,
  head: v128,
  layer: real,
): void {
  findExchange(stresses, logK, clock, c, head, splat(0), layer);
  if (!v128.any_true(exchange.slope)) return;
  const nudge = quotient(sub(netGain(past + 3 * c, clock, head, layer), get(gains, c)), netSlope(clock, head, layer));
  findExchange(stresses, logK, clock, c, head, nudge, layer);
}

function forecast(own: usize, clock: usize): v128 {
  return wetHead(mad(sub(get(own, LAST), get(own, EARLIER)), get(clock, FORECAST_WEIGHT), get(own, LAST)), 0);
}

function addTo(sums: usize, entry: usize, value: v128): void {
  put(sums, entry * VECTOR, add(get(sums, entry * VECTOR), value));
}

export function surveyCells(
  heads: usize,
  logK: usize,
  stresses: usize,
  past: usize,
  clock: usize,
  gains: usize,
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
  for (let r = 0; r < rowCount(ny, nz); r++) {
    const layer = <real>(r / ny);
    const sums = partials + <usize>r * 7 * VECTOR;
    memory.fill(sums, 0, 7 * VECTOR);
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const head = get(heads, c);
      const first = get(past + FIRST, 3 * c);
      const surprise = sub(head, forecast(past + 3 * c, clock));
      findBalancedExchange(stresses, logK, past, clock, gains, c, head, layer);
      addTo(sums, 0, entering());
      addTo(sums, 1, leaving());
      addTo(sums, 2, exchange.cut);
      if (law.hasTable) addTo(sums, 3, v128.and(above(splat(FILM), carrier(head, layer)), splat(1)));
      addTo(sums, 4, stored(first, head, layer));
      addTo(sums, 5, mul(surprise, surprise));
      addTo(sums, 6, mul(sub(head, first), sub(head, first)));
    }
  }
}

export function mapExchange(
  heads: usize,
  logK: usize,
  stresses: usize,
  past: usize,
  clock: usize,
  gains: usize,
  destination: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  hasTable: i32,
  compressibility: real,
  base: real,
  height: real,
  drainable: real,
  elastic: real,
  term: i32,
): void {
  setLaw(nz, hasTable, compressibility, base, height, drainable, elastic);
  const zero = splat(0);
  for (let r = 0; r < rowCount(ny, nz); r++) {
    const layer = <real>(r / ny);
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      findBalancedExchange(stresses, logK, past, clock, gains, c, get(heads, c), layer);
      let value = carrier(get(heads, c), layer);
      if (term === 0) value = wellRate();
      if (term === 1) value = exchange.river;
      if (term === 2) value = leaving();
      if (term === 3)
        value = choose(above(drawnByWells(), zero), splat(1), v128.and(above(zero, exchange.river), splat(2)));
      put(destination, c, value);
    }
  }
}

export function beginStep(
  heads: usize,
  past: usize,
  clock: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  hasTable: i32,
  compressibility: real,
  base: real,
  height: real,
  drainable: real,
  elastic: real,
  counter: i32,
): void {
  setLaw(nz, hasTable, compressibility, base, height, drainable, elastic);
  const isKept = equal(get(clock, SHARE), splat(1));
  const isMoving = above(get(clock, SHARE), splat(0));
  for (let r = 0; r < rowCount(ny, nz); r++) {
    for (let c = rowStart(nx, ny, nz, r), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
      const own = past + 3 * c;
      const head = get(heads, c);
      if (counter) for (let entry = LAST; entry <= FIRST; entry += VECTOR) put(own, entry, head);
      put(own, EARLIER, choose(isKept, get(own, LAST), get(own, EARLIER)));
      put(own, LAST, choose(isKept, head, get(own, LAST)));
      put(heads, c, choose(isMoving, forecast(own, clock), head));
    }
  }
}
