// Counter-based normal numbers: Threefry-4×32 with 13 rounds (Salmon et al. 2011), then Box–Muller.
import { logarithm, sine } from "./elementary";
import { get, IS_DOUBLE, mad, mul, put, root, splat, sub, times, VECTOR } from "./vector";

function mix(value: v128, bits: i32, sum: v128): v128 {
  return v128.xor(v128.or(i32x4.shl(value, bits), i32x4.shr_u(value, 32 - bits)), sum);
}

/** The top 23 bits, as a number strictly between 0 and 1 that single precision holds exactly. */
function uniform(bits: v128): v128 {
  const top = i32x4.shr_u(bits, 9);
  const whole = IS_DOUBLE ? f64x2.convert_low_i32x4_s(top) : f32x4.convert_i32x4_s(top);
  return mad(whole, splat(1.0 / 8388608), splat(0.5 / 8388608));
}

/** Turns a pair of vectors in place. The angle covers half a circle, and its lowest bit turns it into the other half. */
export function bitsToNormals(first: usize, scale: v128): void {
  const radiusBits = get(first, 0);
  const angleBits = get(first, VECTOR);
  const sign = IS_DOUBLE ? i64x2.shl(i64x2.extend_low_i32x4_u(angleBits), 63) : i32x4.shl(angleBits, 31);
  const radius = v128.xor(mul(root(times(logarithm(uniform(radiusBits)), -2)), scale), sign);
  const sinHalf = sine(times(sub(uniform(angleBits), splat(0.5)), <real>(Math.PI / 2)));
  const squared = mul(sinHalf, sinHalf);
  put(first, 0, mul(radius, mad(squared, splat(-2), splat(1))));
  put(first, VECTOR, mul(radius, mul(times(sinHalf, 2), root(sub(splat(1), squared)))));
}

/** Consecutive realizations, as 32-bit integers. */
export function realizationsFrom(first: i32): v128 {
  return i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
}

/** Writes two pairs of vectors of random bits, for the counter (a, b, c, d). */
export function putBits(
  first: usize,
  second: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  seedLow: i32,
  seedHigh: i32,
): void {
  // The rounds are written out to stay in registers.
  // The key is (seedLow, seedHigh, 0, 0), so the injections of its zero words are left out.
  const key0 = i32x4.splat(seedLow);
  const key1 = i32x4.splat(seedHigh);
  const key4 = i32x4.splat(0x1bd11bda ^ seedLow ^ seedHigh);
  let x0 = i32x4.add(a, key0);
  let x1 = i32x4.add(b, key1);
  let x2 = c;
  let x3 = d;

  x0 = i32x4.add(x0, x1);
  x1 = mix(x1, 10, x0);
  x2 = i32x4.add(x2, x3);
  x3 = mix(x3, 26, x2);
  x0 = i32x4.add(x0, x3);
  x3 = mix(x3, 11, x0);
  x2 = i32x4.add(x2, x1);
  x1 = mix(x1, 21, x2);
  x0 = i32x4.add(x0, x1);
  x1 = mix(x1, 13, x0);
  x2 = i32x4.add(x2, x3);
  x3 = mix(x3, 27, x2);
  x0 = i32x4.add(x0, x3);
  x3 = mix(x3, 23, x0);
  x2 = i32x4.add(x2, x1);
  x1 = mix(x1, 5, x2);

  x0 = i32x4.add(x0, key1);
  x3 = i32x4.add(x3, i32x4.add(key4, i32x4.splat(1)));

  x0 = i32x4.add(x0, x1);
  x1 = mix(x1, 6, x0);
  x2 = i32x4.add(x2, x3);
  x3 = mix(x3, 20, x2);
  x0 = i32x4.add(x0, x3);
  x3 = mix(x3, 17, x0);
  x2 = i32x4.add(x2, x1);
  x1 = mix(x1, 11, x2);
  x0 = i32x4.add(x0, x1);
  x1 = mix(x1, 25, x0);
  x2 = i32x4.add(x2, x3);
  x3 = mix(x3, 10, x2);
  x0 = i32x4.add(x0, x3);
  x3 = mix(x3, 18, x0);
  x2 = i32x4.add(x2, x1);
  x1 = mix(x1, 20, x2);

  x2 = i32x4.add(x2, key4);
  x3 = i32x4.add(x3, i32x4.add(key0, i32x4.splat(2)));

  x0 = i32x4.add(x0, x1);
  x1 = mix(x1, 10, x0);
  x2 = i32x4.add(x2, x3);
  x3 = mix(x3, 26, x2);
  x0 = i32x4.add(x0, x3);
  x3 = mix(x3, 11, x0);
  x2 = i32x4.add(x2, x1);
  x1 = mix(x1, 21, x2);
  x0 = i32x4.add(x0, x1);
  x1 = mix(x1, 13, x0);
  x2 = i32x4.add(x2, x3);
  x3 = mix(x3, 27, x2);
  x0 = i32x4.add(x0, x3);
  x3 = mix(x3, 23, x0);
  x2 = i32x4.add(x2, x1);
  x1 = mix(x1, 5, x2);

  x1 = i32x4.add(x1, key4);
  x2 = i32x4.add(x2, key0);
  x3 = i32x4.add(x3, i32x4.add(key1, i32x4.splat(3)));

  x0 = i32x4.add(x0, x1);
  x1 = mix(x1, 6, x0);
  x2 = i32x4.add(x2, x3);
  x3 = mix(x3, 20, x2);

  put(first, 0, x0);
  put(first, VECTOR, x1);
  put(second, 0, x2);
  put(second, VECTOR, x3);
}

/** Writes two pairs of normal vectors, each pair scaled, for the counter (a, b, c, d). */
export function putNormals(
  first: usize,
  firstScale: v128,
  second: usize,
  secondScale: v128,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  seedLow: i32,
  seedHigh: i32,
): void {
  putBits(first, second, a, b, c, d, seedLow, seedHigh);
  bitsToNormals(first, firstScale);
  bitsToNormals(second, secondScale);
}
