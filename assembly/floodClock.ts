import { clamp, get, mul, splat, sub, VECTOR } from "./vector";

const MOST_SUBSTEPS = 1024;

/** How much of one is taken: the whole, then what is left, then none. */
function partOf(count: v128, index: i32): v128 {
  return clamp(sub(count, splat(<real>index)), splat(0), splat(1));
}

export function substepOf(counter: i32): i32 {
  return counter % MOST_SUBSTEPS;
}

export function substepPart(clock: usize, counter: i32): v128 {
  return partOf(get(clock, 2 * VECTOR), substepOf(counter));
}

/** Each lane's length of the substep that the counter numbers. */
export function stepOf(clock: usize, counter: i32): v128 {
  return mul(mul(partOf(get(clock, 0), counter / MOST_SUBSTEPS), substepPart(clock, counter)), get(clock, VECTOR));
}
