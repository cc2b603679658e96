import type { Cells } from "./grid.ts";

/** For each new centre: the old cell below it, and how far it lies toward the next. */
function stencilsOf(from: number, to: number): { low: number; high: number; share: number }[] {
  return Array.from({ length: to }, (_, cell) => {
    const position = ((cell + 0.5) * from) / to - 0.5;
    const low = Math.max(0, Math.min(from - 2, Math.floor(position)));
    return { low, high: Math.min(low + 1, from - 1), share: position - low };
  });
}

/** Resamples one axis, along which neighbours are `run` apart. */
function resampleAxis(map: Float64Array, run: number, from: number, to: number): Float64Array {
  const [stencils, result] = [stencilsOf(from, to), new Float64Array((map.length / from) * to)];
  for (let first = 0, cell = 0; first < map.length; first += from * run) {
    for (const { low, high, share } of stencils) {
      for (let k = first; k < first + run; k++)
        result[cell++] = map[k + low * run] + share * (map[k + high * run] - map[k + low * run]);
    }
  }
  return result;
}

/** A map on other cells over the same box: linear along each axis between the centres, and straight on beyond the outer ones. */
export function resample(map: Float64Array, from: Cells, to: Cells): Float64Array {
  let [result, run] = [map, 1];
  for (const [axis, count] of to.entries()) {
    result = resampleAxis(result, run, from[axis], count);
    run *= count;
  }
  return result;
}
