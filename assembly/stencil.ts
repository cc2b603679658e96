// The five- or seven-point operator. `tx`, `ty` and `tz` hold the conductance of each cell's west, south and bottom face.
import { add, get, mul, sub } from "./vector";

/** The flow from cell `c` to a neighbour. Differences come first: they are exact where heads are close. */
export function flow(conductance: v128, heads: usize, c: usize, neighbour: usize): v128 {
  return mul(conductance, sub(get(heads, c), get(heads, neighbour)));
}

/** What flows out of a block through its two faces along one line of cells, from `first` to `last`. */
export function outflow(faces: usize, heads: usize, first: usize, last: usize, step: usize): v128 {
  return add(
    flow(get(faces, first), heads, first, first - step),
    flow(get(faces, last + step), heads, last, last + step),
  );
}
