// A vector holds one value of each realization in the batch: four in single precision, two in double.

export const REAL: usize = sizeof<real>();
export const VECTOR: usize = 16;
export const LANES: i32 = <i32>(VECTOR / REAL);
export const IS_DOUBLE: bool = sizeof<real>() === 8;

export function get(buffer: usize, offset: usize): v128 {
  return v128.load(buffer + offset);
}

export function put(buffer: usize, offset: usize, value: v128): void {
  v128.store(buffer + offset, value);
}

/** Reads a buffer that all realizations share, at the offset that the entry has in a buffer of vectors. */
export function getShared(buffer: usize, offset: usize): v128 {
  return v128.load_splat<real>(buffer + offset / <usize>LANES);
}

export function splat(value: real): v128 {
  return v128.splat<real>(value);
}

export function add(a: v128, b: v128): v128 {
  return v128.add<real>(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return v128.sub<real>(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return v128.mul<real>(a, b);
}

export function div(a: v128, b: v128): v128 {
  return v128.div<real>(a, b);
}

/** a·b + c */
export function mad(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

export function times(a: v128, factor: real): v128 {
  return mul(a, splat(factor));
}

export function neg(a: v128): v128 {
  return v128.neg<real>(a);
}

export function magnitude(a: v128): v128 {
  return v128.abs<real>(a);
}

export function root(a: v128): v128 {
  return v128.sqrt<real>(a);
}

// The "pseudo" minimum and maximum are one instruction; the plain ones spend eight on NaN.
export function least(a: v128, b: v128): v128 {
  return v128.pmin<real>(a, b);
}

export function most(a: v128, b: v128): v128 {
  return v128.pmax<real>(a, b);
}

export function clamp(a: v128, low: v128, high: v128): v128 {
  return least(most(a, low), high);
}

export function positivePart(a: v128): v128 {
  return most(a, splat(0));
}

export function above(a: v128, b: v128): v128 {
  return v128.gt<real>(a, b);
}

export function equal(a: v128, b: v128): v128 {
  return v128.eq<real>(a, b);
}

export function choose(mask: v128, whenTrue: v128, whenFalse: v128): v128 {
  return v128.bitselect(whenTrue, whenFalse, mask);
}

/** a / b where b is positive, else 0. */
export function quotient(a: v128, b: v128): v128 {
  return v128.and(div(a, b), above(b, splat(0)));
}

export function firstLane(a: v128): real {
  return v128.extract_lane<real>(a, 0);
}

export function sumOfLanes(a: v128): real {
  const halves = add(a, i64x2.shuffle(a, a, 1, 0));
  return firstLane(IS_DOUBLE ? halves : add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)));
}

/** A mask of the first `count` lanes. */
export function firstLanes(count: i32): v128 {
  return i32x4.lt_s(IS_DOUBLE ? i32x4(0, 0, 1, 1) : i32x4(0, 1, 2, 3), i32x4.splat(count));
}

/** Whole numbers as 32-bit integers, in the low lanes. */
export function toIntegers(a: v128): v128 {
  return IS_DOUBLE ? i32x4.trunc_sat_f64x2_s_zero(a) : i32x4.trunc_sat_f32x4_s(a);
}

/** Like `get`, with an offset for each realization. */
export function gather(buffer: usize, offsets: v128): v128 {
  let result = v128.load_zero<real>(buffer + <usize>i32x4.extract_lane(offsets, 0));
  result = v128.load_lane<real>(buffer + REAL + <usize>i32x4.extract_lane(offsets, 1), result, 1);
  if (IS_DOUBLE) return result;
  result = v128.load_lane<f32>(buffer + 2 * REAL + <usize>i32x4.extract_lane(offsets, 2), result, 2);
  return v128.load_lane<f32>(buffer + 3 * REAL + <usize>i32x4.extract_lane(offsets, 3), result, 3);
}
