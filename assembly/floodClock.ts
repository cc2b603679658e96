import { clamp, get, mul, splat, sub, VECTOR } from "./vector";

/** Each lane's length of the step that the counter numbers: whole, then what is left, then 0. */
export function stepOf(clock: usize, counter: i32): v128 {
  return mul(clamp(sub(get(clock, 0), splat(<real>counter)), splat(0), splat(1)), get(clock, VECTOR));
}
