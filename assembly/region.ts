import { VECTOR } from "./vector";

/** The offset of one of a region's cells. */
export function cellOf(cells: usize, index: i32): usize {
  return <usize>load<u32>(cells + 4 * <usize>index) * VECTOR;
}
