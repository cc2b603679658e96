import { addScaled, dot } from "../../math/vectors.ts";

/** a + weight·b, as a new map. */
export function plus(a: Float64Array, weight: number, b: Float64Array): Float64Array {
  const sum = a.slice();
  addScaled(sum, weight, b);
  return sum;
}

export function meanSquare(values: Float64Array): number {
  return dot(values, values) / values.length;
}

/** The root mean square of the difference. */
export function distance(a: Float64Array, b: Float64Array): number {
  return Math.sqrt(meanSquare(plus(a, -1, b)));
}
