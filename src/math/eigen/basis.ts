import { addCombination, coordinates, dot, scale } from "../vectors.ts";

/** In a Lanczos step most overlaps are smaller than this, and leaving them saves work. */
const harmlessOverlap = 1e-13;

/** Makes a vector a unit one, orthogonal to an orthonormal basis, in place. Returns the length that was left of it. */
export function orthonormalise(vector: Float64Array, basis: Float64Array[]): number {
  let length = Math.sqrt(dot(vector, vector));
  // A pass that cancels most of the vector leaves rounding errors along the basis, which the next one removes.
  for (let before = Infinity; length > 0 && length < 0.7 * before; ) {
    before = length;
    const along = coordinates(vector, basis);
    const matters = (_: unknown, k: number): boolean => Math.abs(along[k]) > harmlessOverlap * before;
    addCombination(vector, scale(along.filter(matters), -1), basis.filter(matters));
    length = Math.sqrt(dot(vector, vector));
  }
  if (length > 0) scale(vector, 1 / length);
  return length;
}

/** One of a fixed series of noise vectors, of variance 1. Integer arithmetic makes it the same in every engine. */
export function probe(index: number, length: number): Float64Array {
  const vector = new Float64Array(length);
  const key = scramble(index + 1);
  for (let i = 0; i < length; i++) vector[i] = (scramble(key ^ scramble(i + 0x51ed27)) / 2 ** 31) * Math.sqrt(3);
  return vector;
}

function scramble(seed: number): number {
  let bits = seed;
  for (let round = 0; round < 3; round++) bits = Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);
  return bits;
}
