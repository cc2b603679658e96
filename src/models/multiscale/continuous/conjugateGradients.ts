import { tridiagonalEigen } from "../../../math/eigen/tridiagonal.ts";
import { addScaled, dot, lengthOf, scale } from "../../../math/vectors.ts";

export interface PreconditionedSystem {
  /** Both return new arrays. */
  multiply(vector: Float64Array): Float64Array;
  precondition(residual: Float64Array): Float64Array;
  breathe(): Promise<void>;
}

interface Iterated {
  solution: Float64Array;
  /** The residual's length after each iteration. */
  lengths: number[];
  /** Of the preconditioned matrix, from below: its extreme Ritz values are by-products of the iteration. */
  condition: number;
}

/** From 0, until the residual is no longer than `goal` or `limit` iterations are spent. */
export async function conjugateGradients(
  { multiply, precondition, breathe }: PreconditionedSystem,
  load: Float64Array,
  goal: number,
  limit: number,
): Promise<Iterated> {
  const [solution, direction, residual] = [new Float64Array(load.length), new Float64Array(load.length), load.slice()];
  const [lengths, diagonal, offDiagonal]: number[][] = [[], [], []];
  let [alignment, stride] = [Infinity, 1];
  while (lengths.length < limit && (lengths.at(-1) ?? lengthOf(load)) > goal) {
    const smoothed = precondition(residual);
    const [before, strideBefore] = [alignment, stride];
    alignment = dot(residual, smoothed);
    const turn = alignment / before;
    addScaled(scale(direction, turn), 1, smoothed);
    const image = multiply(direction);
    stride = alignment / dot(direction, image);
    if (!(stride > 0 && stride < Infinity)) break;
    addScaled(solution, stride, direction);
    addScaled(residual, -stride, image);
    if (lengths.length > 0) offDiagonal.push(Math.sqrt(turn) / strideBefore);
    diagonal.push(1 / stride + turn / strideBefore);
    lengths.push(lengthOf(residual));
    await breathe();
  }
  const { values } = tridiagonalEigen(diagonal, offDiagonal, []);
  const least = Math.max(values[values.length - 1], Number.EPSILON * values[0]);
  return { solution, lengths, condition: values[0] / least || 1 };
}
