// Limited finite volumes; docs/methods/physics/transport.md derives the bound that keeps concentrations from going negative.
import { CROSS, FLUX, faceOf, NORMAL } from "./dispersion";
import { layerLength, rowLength } from "./frame";
import {
  above,
  add,
  choose,
  clamp,
  div,
  get,
  getShared,
  IS_DOUBLE,
  least,
  mad,
  magnitude,
  most,
  mul,
  positivePart,
  put,
  REAL,
  splat,
  sub,
  times,
  VECTOR,
} from "./vector";

/** Smaller concentrations become 0. That avoids slow subnormal numbers, and leaves clean water that can be skipped. */
const NEGLIGIBLE: real = IS_DOUBLE ? 1e-20 : 1e-10;

// What takes a type `Space` is compiled once for each of these, so that a plane pays nothing for the third axis.
class Plane {}
class Solid {}

function axesOf<Space>(): i32 {
  return idof<Space>() === idof<Solid>() ? 3 : 2;
}

// A row of work holds, for each cell and axis, the half slope and the flux through the low face.
// The work is split into short loops over a row, since one long loop runs out of registers.
function slopeAlong<Space>(axis: i32): usize {
  return <usize>(2 * (axis % axesOf<Space>())) * VECTOR;
}

function fluxAlong(axis: i32): usize {
  return <usize>(2 * axis + 1) * VECTOR;
}

function workLength<Space>(): usize {
  return <usize>(2 * axesOf<Space>()) * VECTOR;
}

/** Half the monotonised-central mean of two differences: 0 where they disagree, and at most the smaller. */
function halfLimited(a: v128, b: v128): v128 {
  return clamp(times(add(a, b), 0.25), least(most(a, b), splat(0)), positivePart(least(a, b)));
}

/** For the cells from `from` to `to` of one row. Slopes are 0 across the sides, where `north` or `up` is 0. */
function putSlopes<Space>(work: usize, values: usize, from: i32, to: i32, nx: i32, north: usize, up: usize): void {
  const next = workLength<Space>();
  let c = values + <usize>from * VECTOR;
  let here = get(c, 0);
  let behind = from > 0 ? sub(here, get(c - VECTOR, 0)) : splat(0);
  for (let own = work + <usize>from * next, end = work + <usize>to * next; own < end; own += next, c += VECTOR) {
    const east = get(c, VECTOR);
    const ahead = sub(east, here);
    put(own, slopeAlong<Space>(0), halfLimited(behind, ahead));
    put(own, slopeAlong<Space>(1), halfLimited(sub(here, get(c - north, 0)), sub(get(c, north), here)));
    if (axesOf<Space>() === 3)
      put(own, slopeAlong<Space>(2), halfLimited(sub(here, get(c - up, 0)), sub(get(c, up), here)));
    behind = ahead;
    here = east;
  }
  put(work + <usize>(nx - 1) * next, slopeAlong<Space>(0), splat(0));
}

/** The fluxes through the low faces of `count` cells from `c` on go to those cells' work. */
function putFluxes<Space>(
  faces: usize,
  source: usize,
  c: usize,
  step: usize,
  lowWork: usize,
  highWork: usize,
  count: i32,
  axis: i32,
): void {
  const axes = axesOf<Space>();
  const normal = slopeAlong<Space>(axis);
  const second = slopeAlong<Space>(axis + 1);
  const third = slopeAlong<Space>(axis + 2);
  let face = faceOf(faces, c, axis, axes);
  let lowValues = source + c - step;
  let highValues = source + c;
  for (const end = highValues + <usize>count * VECTOR; highValues < end; highValues += VECTOR) {
    const low = get(lowValues, 0);
    const high = get(highValues, 0);
    const flux = get(face, FLUX);
    const upwind = choose(above(flux, splat(0)), add(low, get(lowWork, normal)), sub(high, get(highWork, normal)));
    let cross = mul(get(face, CROSS), halfLimited(get(lowWork, second), get(highWork, second)));
    if (axes === 3)
      cross = mad(get(face, CROSS + VECTOR), halfLimited(get(lowWork, third), get(highWork, third)), cross);
    put(highWork, fluxAlong(axis), sub(mad(flux, upwind, mul(get(face, NORMAL), sub(low, high))), cross));
    face = faceOf(face, VECTOR, 0, axes);
    lowValues += VECTOR;
    lowWork += workLength<Space>();
    highWork += workLength<Space>();
  }
}

function isClean(gains: usize, source: usize, destination: usize, c: usize): bool {
  return !v128.any_true(v128.or(v128.or(get(source, c), get(destination, c)), getShared(gains, c)));
}

/** For each framed row, the columns from and to which cells hold or gain solute, or lie next to one that does. */
function findSolute(spans: usize, gains: usize, source: usize, destination: usize, nx: i32, rows: i32): void {
  for (let row = 0, start = VECTOR; row < rows; row++, spans += 8, start += rowLength(nx)) {
    let first = -1;
    let last = nx;
    while (first <= nx && isClean(gains, source, destination, start + <usize>first * VECTOR)) first++;
    while (last > first && isClean(gains, source, destination, start + <usize>last * VECTOR)) last--;
    store<i32>(spans, max(0, first - 1));
    store<i32>(spans + 4, first > nx ? 0 : min(nx, last + 2));
  }
}

function stepRow<Space>(
  sinks: usize,
  capacities: usize,
  gains: usize,
  source: usize,
  destination: usize,
  tallies: usize,
  first: usize,
  count: i32,
  own: usize,
  north: usize,
  up: usize,
  step: v128,
  decay: v128,
  blend: v128,
): void {
  const next = workLength<Space>();
  const isMoving = above(step, splat(0));
  const unblend = div(splat(1), sub(splat(1), blend));
  let tally = tallies + 2 * first;
  let gain = gains + (first / VECTOR) * REAL;
  for (let c = first, end = first + <usize>count * VECTOR; c < end; c += VECTOR) {
    const here = get(source, c);
    let inflow = add(
      sub(get(own, fluxAlong(0)), get(own, next + fluxAlong(0))),
      sub(get(own, fluxAlong(1)), get(north, fluxAlong(1))),
    );
    if (axesOf<Space>() === 3) inflow = add(inflow, sub(get(own, fluxAlong(2)), get(up, fluxAlong(2))));
    const net = add(inflow, sub(v128.load_splat<real>(gain), mul(get(sinks, c), here)));
    const rate = sub(div(net, get(capacities, c)), mul(decay, here));
    const euler = mad(step, rate, get(tally, VECTOR));
    const change = mad(sub(sub(get(destination, c), here), euler), blend, euler);
    const value = add(here, v128.and(change, isMoving));
    const kept = v128.andnot(value, above(splat(NEGLIGIBLE), magnitude(value)));
    put(destination, c, kept);
    put(tally, 0, mad(step, here, get(tally, 0)));
    put(tally, VECTOR, mul(sub(change, sub(kept, here)), unblend));
    tally += 2 * VECTOR;
    own += next;
    north += next;
    up += next;
    gain += REAL;
  }
}

/** The columns of a row of work that are in use. They are kept in place of the flux of its west ghost cell. */
class Columns {
  from: i32;
  count: i32;
}

function columnsOf<Space>(work: usize): Columns {
  return changetype<Columns>(work - workLength<Space>() + fluxAlong(0));
}

/**
 * Only cells in or next to solute can change. `scratch` holds a ring of framed rows of work, from the newest back to
 * the one a row, or in a solid a layer, behind it; then the rows' spans.
 */
function stepRows<Space>(
  faces: usize,
  sinks: usize,
  capacities: usize,
  gains: usize,
  clock: usize,
  source: usize,
  destination: usize,
  tallies: usize,
  scratch: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  decay: real,
  blend: real,
  counter: i32,
): void {
  const isSolid = axesOf<Space>() === 3;
  const next = workLength<Space>();
  const row = rowLength(nx);
  const layer = layerLength(nx, ny, nz);
  const lag = isSolid ? ny + 2 : 1;
  const nearRows = isSolid ? 5 : 3;
  const rows = (ny + 2) * (isSolid ? nz + 2 : 1);
  const slot = <usize>(nx + 2) * next;
  const firstWork = scratch + next;
  const lastWork = firstWork + <usize>lag * slot;
  const spans = lastWork + slot;
  const step = v128.and(get(clock, VECTOR), above(get(clock, 0), splat(<real>counter)));
  findSolute(spans, gains, source, destination, nx, rows);

  for (let r = 0, work = firstWork, south = lastWork; r < rows; r++) {
    const j = (isSolid ? r % lag : r) - 1;
    const k = isSolid ? r / lag - 1 : 0;
    const oldest = work === lastWork ? firstWork : work + slot;
    const columns = columnsOf<Space>(work);
    memory.fill(work + <usize>columns.from * next, 0, <usize>(columns.count + 1) * next);
    let from = nx;
    let to = 0;
    for (let side = 0; side < nearRows && j >= 0 && k >= 0; side++) {
      const neighbour = min(rows - 1, side < 3 ? r + side - 1 : side === 3 ? r - lag : r + lag);
      from = min(from, load<i32>(spans + <usize>neighbour * 8));
      to = max(to, load<i32>(spans + <usize>neighbour * 8 + 4));
    }
    const count = max(0, to - from);
    columns.from = from;
    columns.count = count;

    const skipped = <usize>from * next;
    const own = work + skipped;
    const c = <usize>r * row + <usize>(from + 1) * VECTOR;
    const isInLayer = !isSolid || k < nz;
    if (count > 0 && j < ny && isInLayer) {
      const north = j > 0 && j < ny - 1 ? row : 0;
      putSlopes<Space>(work, source + <usize>r * row + VECTOR, from, to, nx, north, k > 0 && k < nz - 1 ? layer : 0);
      putFluxes<Space>(faces, source, c, VECTOR, own - next, own, count + 1, 0);
    }
    if (isInLayer) putFluxes<Space>(faces, source, c, row, south + skipped, own, count, 1);
    if (isSolid && j < ny) putFluxes<Space>(faces, source, c, layer, oldest + skipped, own, count, 2);

    // With its last fluxes known, the oldest row can take its step.
    if (isSolid ? k > 0 && j >= 0 && j < ny : j > 0) {
      const behind = columnsOf<Space>(oldest);
      const idle = <usize>behind.from * next;
      stepRow<Space>(
        sinks,
        capacities,
        gains,
        source,
        destination,
        tallies,
        <usize>(r - lag) * row + <usize>(behind.from + 1) * VECTOR,
        behind.count,
        oldest + idle,
        (oldest === lastWork ? firstWork : oldest + slot) + idle,
        work + idle,
        step,
        splat(decay),
        splat(blend),
      );
    }
    south = work;
    work = oldest;
  }
}

export function eulerStep(
  faces: usize,
  sinks: usize,
  capacities: usize,
  gains: usize,
  clock: usize,
  source: usize,
  destination: usize,
  tallies: usize,
  scratch: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  decay: real,
  blend: real,
  counter: i32,
): void {
  stepRows<Plane>(
    faces,
    sinks,
    capacities,
    gains,
    clock,
    source,
    destination,
    tallies,
    scratch,
    nx,
    ny,
    nz,
    decay,
    blend,
    counter,
  );
}

export function solidEulerStep(
  faces: usize,
  sinks: usize,
  capacities: usize,
  gains: usize,
  clock: usize,
  source: usize,
  destination: usize,
  tallies: usize,
  scratch: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  decay: real,
  blend: real,
  counter: i32,
): void {
  stepRows<Solid>(
    faces,
    sinks,
    capacities,
    gains,
    clock,
    source,
    destination,
    tallies,
    scratch,
    nx,
    ny,
    nz,
    decay,
    blend,
    counter,
  );
}
