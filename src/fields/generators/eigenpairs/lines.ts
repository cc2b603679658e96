import { leadingOfRows, symmetricRows } from "../../../math/eigen/dense.ts";
import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import { coordinates, dot, scale } from "../../../math/vectors.ts";
import { type LineMode, productOf, type Table } from "./tables.ts";

/**
 * Puts a line's modes in the order, and gives them the signs, of its neighbour's, so that a mode keeps its shape where
 * eigenvalues cross. No two orthonormal vectors both lie mostly along a third, so no place is claimed twice.
 */
function following(neighbour: Eigenpair[], pairs: Eigenpair[]): Eigenpair[] {
  const vectors = pairs.map(({ vector }) => vector);
  const matches = neighbour.map(({ vector }) => coordinates(vector, vectors).findIndex((along) => along ** 2 > 0.501));
  const spare = pairs.filter((_, index) => !matches.includes(index));
  return matches.map((match, rank) => {
    const pair = pairs[match] ?? spare.shift();
    if (dot(pair.vector, neighbour[rank].vector) < 0) scale(pair.vector, -1);
    return pair;
  });
}

/** The leading modes of the lines along the last axis, by the variance that they hold over all the lines. */
export function lineModes(table: Table, count: number, noise = 0): LineMode[] {
  const [length, lines] = [table.axes[table.axes.length - 1], productOf(table.axes.slice(0, -1))];
  const found: Eigenpair[][] = [];
  for (let line = 0; line < (table.isStationary ? 1 : lines); line++) {
    const rows = symmetricRows(length, (i, j) => table.entry(line + i * lines, line + j * lines));
    const pairs = leadingOfRows(rows, count, noise);
    found.push(line > 0 ? following(found[line - 1], pairs) : pairs);
  }
  return found[0]
    .map((_, rank) => found.map((pairs) => pairs[rank]))
    .map((pairs) => ({ pairs, held: pairs.reduce((sum, { value }) => sum + value, 0) }))
    .sort((a, b) => b.held - a.held)
    .map(({ pairs }) => pairs.map(({ vector }) => vector));
}

/** Adds the mode to a map, with a weight for each line, and returns the map. */
export function addAlongLines(map: Float64Array, mode: LineMode, weights: Float64Array): Float64Array {
  const lines = weights.length;
  for (let line = 0; line < lines; line++) {
    const [vector, weight] = [mode[line % mode.length], weights[line]];
    for (let step = 0; step < vector.length; step++) map[line + step * lines] += weight * vector[step];
  }
  return map;
}

/** Fills `weights` with the map's coordinate along the mode, line by line. */
export function readAlongLines(map: Float64Array, mode: LineMode, weights: Float64Array): void {
  const lines = weights.length;
  for (let line = 0; line < lines; line++) {
    const vector = mode[line % mode.length];
    let sum = 0;
    for (let step = 0; step < vector.length; step++) sum += map[line + step * lines] * vector[step];
    weights[line] = sum;
  }
}
