import { sumOf } from "../../../math/numbers.ts";

// Interpolation from the centres of a lattice's cells to those of their halves, by a windowed sinc.

export const refinementTaps = 16;

/** From a first half's centre to the coarse points, in coarse steps. The second half's are their mirror image. */
const distances = Array.from({ length: refinementTaps }, (_, tap) => tap - refinementTaps / 2 + 0.25);
const shape = distances.map((d) => (Math.sin(Math.PI * d) / d) * Math.cos((Math.PI * d) / (refinementTaps + 1)) ** 2);
const weights = shape.map((weight) => weight / sumOf(shape));

/** The weights of consecutive coarse points, from `first` on, for a fine point. */
export function stencilAt(fine: number): { first: number; weights: number[] } {
  return { first: ((fine + 1) >> 1) - refinementTaps / 2, weights: fine & 1 ? [...weights].reverse() : weights };
}

/** What becomes of a wave's amplitude, by its cycles a fine step: nearly 1 below ¼, and nearly 0 above. */
export function refinementGain(cycles: number): number {
  return weights.reduce((sum, weight, tap) => sum + weight * Math.cos(4 * Math.PI * cycles * distances[tap]), 0);
}
