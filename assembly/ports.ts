import { exponential } from "./elementary";
import { stepOf } from "./floodClock";
import { add, get, mad, mul, positivePart, put, REAL, splat, sub, times, VECTOR } from "./vector";

// A port's entries in `places`, in `fittings` and in `ports`.
const CELL: usize = 0;
const AXIS: usize = 1;
const FACE: usize = 2;
const RATE: usize = 0;
const INDEX: usize = 1;
const LEVEL: usize = 2;
const INFLOW: usize = 0;
const FRACTION: usize = 1;
const OIL_TIME: usize = 2;

function entry(port: i32, which: usize): usize {
  return 3 * <usize>port + which;
}

function placeOf(places: usize, port: i32, which: usize): usize {
  return <usize>load<u32>(places + 4 * entry(port, which));
}

function fittingOf(fittings: usize, port: i32, which: usize): real {
  return load<real>(fittings + REAL * entry(port, which));
}

function boreConductance(fittings: usize, logK: usize, mobilities: usize, port: i32, c: usize): v128 {
  return times(mul(exponential(get(logK, c)), get(mobilities, c)), fittingOf(fittings, port, INDEX));
}

function boreInflow(fittings: usize, heads: usize, port: i32, c: usize, conductance: v128): v128 {
  const drop = sub(splat(fittingOf(fittings, port, LEVEL)), get(heads, c));
  return mad(conductance, drop, splat(fittingOf(fittings, port, RATE)));
}

export function joinWells(
  places: usize,
  fittings: usize,
  logK: usize,
  mobilities: usize,
  heads: usize,
  anchors: usize,
  gains: usize,
  count: i32,
): void {
  for (let port = 0; port < count; port++) {
    const c = placeOf(places, port, CELL) * VECTOR;
    const conductance = boreConductance(fittings, logK, mobilities, port, c);
    put(gains, c, add(get(gains, c), boreInflow(fittings, heads, port, c, conductance)));
    if (fittingOf(fittings, port, INDEX) > 0) put(anchors, c, add(get(anchors, c), conductance));
  }
}

export function wellInflows(
  places: usize,
  fittings: usize,
  logK: usize,
  mobilities: usize,
  heads: usize,
  ports: usize,
  injections: usize,
  swellings: usize,
  count: i32,
): void {
  for (let port = 0; port < count; port++) {
    const c = placeOf(places, port, CELL) * VECTOR;
    const inflow = boreInflow(fittings, heads, port, c, boreConductance(fittings, logK, mobilities, port, c));
    put(ports, entry(port, INFLOW) * VECTOR, inflow);
    put(injections, c, add(get(injections, c), positivePart(inflow)));
    put(swellings, c, add(get(swellings, c), inflow));
  }
}

export function sideInflows(
  places: usize,
  fittings: usize,
  qx: usize,
  qy: usize,
  qz: usize,
  ports: usize,
  count: i32,
): void {
  for (let port = 0; port < count; port++) {
    const axis = placeOf(places, port, AXIS);
    if (axis > 2) continue;
    const flow = get(axis === 0 ? qx : axis === 1 ? qy : qz, placeOf(places, port, FACE) * VECTOR);
    put(ports, entry(port, INFLOW) * VECTOR, times(flow, fittingOf(fittings, port, RATE)));
  }
}

export function exposePorts(
  places: usize,
  clock: usize,
  fractions: usize,
  ports: usize,
  count: i32,
  counter: i32,
): void {
  const step = stepOf(clock, counter);
  for (let port = 0; port < count; port++) {
    const fraction = get(fractions, placeOf(places, port, CELL) * VECTOR);
    const oilTime = entry(port, OIL_TIME) * VECTOR;
    put(ports, entry(port, FRACTION) * VECTOR, fraction);
    put(ports, oilTime, mad(step, sub(splat(1), fraction), counter ? get(ports, oilTime) : splat(0)));
  }
}
