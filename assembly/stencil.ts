// The five- or seven-point operator. `tx`, `ty` and `tz` hold the conductance of each cell's west, south and bottom face.
import { add, get, mul, sub } from "./vector";

/** The flow from cell `c` to a neighbour. Differences come first: they are exact where heads are close. */
export function flow(conductance: v128, heads: usize, c: usize, neighbour: usize): v128 {
  return mul(conductance, sub(get(heads, c), get(heads, neighbour)));
}

/** What flows out of a cell through its two faces along one axis. */
export function outflow(faces: usize, heads: usize, c: usize, step: usize): v128 {
  return add(flow(get(faces, c), heads, c, c - step), flow(get(faces, c + step), heads, c, c + step));
}
