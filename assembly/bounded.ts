// The inverse CDF of a truncated normal law. Tails are kept as logarithms, so an interval may lie any way out.
import { exponential, logarithm } from "./elementary";
import {
  above,
  add,
  choose,
  clamp,
  div,
  get,
  getShared,
  least,
  mad,
  magnitude,
  most,
  mul,
  neg,
  put,
  root,
  splat,
  sub,
  times,
  VECTOR,
} from "./vector";

/** ln Q(x) + x²/2 for x ≥ 0, where Q = 1 − Φ, to 1.2e-7 (the fit of erfc in Press et al. 1992). */
function scaledTail(x: v128): v128 {
  const t = div(splat(1), mad(x, splat(0.3535533905932738), splat(1)));
  let sum = mad(t, splat(0.17087277), splat(-0.82215223));
  sum = mad(sum, t, splat(1.48851587));
  sum = mad(sum, t, splat(-1.13520398));
  sum = mad(sum, t, splat(0.27886807));
  sum = mad(sum, t, splat(-0.18628806));
  sum = mad(sum, t, splat(0.09678418));
  sum = mad(sum, t, splat(0.37409196));
  sum = mad(sum, t, splat(1.00002368));
  return add(mad(sum, t, splat(-1.26551223)), logarithm(times(t, 0.5)));
}

function logTail(x: v128): v128 {
  const outer = sub(scaledTail(magnitude(x)), times(mul(x, x), 0.5));
  return choose(above(x, splat(0)), outer, logarithm(sub(splat(1), exponential(outer))));
}

/** ln Q of the result: Q(noise)·Q(low) + Φ(noise)·Q(high), in which nothing cancels. */
function logShareAbove(noise: v128, low: v128, high: v128): v128 {
  const first = add(logTail(noise), logTail(low));
  const second = add(logTail(neg(noise)), logTail(high));
  return add(most(first, second), logarithm(add(splat(1), exponential(neg(magnitude(sub(first, second)))))));
}

/** For shares up to ½: Abramowitz and Stegun's 26.2.23, and a step of Newton's method. */
function tailQuantile(logShare: v128): v128 {
  const t = root(times(logShare, -2));
  const top = mad(mad(t, splat(0.010328), splat(0.802853)), t, splat(2.515517));
  const bottom = mad(mad(mad(t, splat(0.001308), splat(0.189269)), t, splat(1.432788)), t, splat(1));
  const x = most(sub(t, div(top, bottom)), splat(0));
  const scaled = scaledTail(x);
  const excess = sub(sub(scaled, times(mul(x, x), 0.5)), logShare);
  return mad(excess, times(exponential(scaled), 2.5066282746310002), x);
}

function truncated(noise: v128, low: v128, high: v128): v128 {
  // Ends this far out move the noise by less than its rounding.
  const isFree = above(least(neg(low), high), root(mad(noise, noise, splat(34))));
  if (i32x4.all_true(isFree)) return noise;
  const upper = logShareAbove(noise, low, high);
  const lower = logShareAbove(neg(noise), neg(high), neg(low));
  const size = tailQuantile(least(upper, lower));
  return choose(isFree, noise, choose(above(upper, lower), neg(size), size));
}

export function drawBounded(
  nodes: usize,
  offsets: usize,
  terms: usize,
  weights: usize,
  values: usize,
  mean: usize,
  destination: usize,
  rows: i32,
  bound: real,
  counter: i32,
): void {
  const high = splat(bound);
  const low = neg(high);
  for (let row = <usize>counter; row < <usize>(counter + rows); row++) {
    const entry = <usize>load<i32>(nodes + row * 8) * VECTOR;
    const start = <usize>load<i32>(nodes + row * 8, 4);
    const last = start + <usize>load<i32>(offsets + start * 4);
    let centre = getShared(terms, 2 * row * VECTOR);
    for (let k = start + 1; k <= last; k++) {
      const source = entry + <usize>load<i32>(offsets + k * 4) * VECTOR;
      centre = mad(getShared(weights, k * VECTOR), get(values, source), centre);
    }
    const deviation = getShared(weights, start * VECTOR);
    const score = truncated(get(values, entry), div(sub(low, centre), deviation), div(sub(high, centre), deviation));
    const value = clamp(mad(deviation, score, centre), low, high);
    put(values, entry, value);
    put(destination, entry, mad(getShared(terms, (2 * row + 1) * VECTOR), value, getShared(mean, entry)));
  }
}
