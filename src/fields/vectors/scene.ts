import { type Cells, cellCount, type Grid, mapAxes } from "../../math/grid.ts";
import { branchSeed } from "../../math/sampling/hash.ts";
import { vectorGenerator } from "./generators.ts";
import type { VectorLaw } from "./law.ts";
import { type Derivatives, resolvedDerivatives, resolvedWaveOf, vectorsOn } from "./measure.ts";
import type { Kind, VectorOptions } from "./options.ts";

/** A realization's longer waves on a lattice of square cells, for a picture. In 3-D it is a thin slab. */
export interface Scene extends Grid {
  kind: Kind;
  /** At the nodes, side by side, in standard deviations. */
  vectors: Float64Array;
  /** In the middle layer: the curl about z, or the divergence, whichever the kind has. Its root mean square is 1. */
  activity: Float64Array;
  shortestWave: number;
  derivatives: Derivatives;
}

const nodesPerWave = 6;

function activityOf(kind: Kind, cells: Cells, vectors: Float64Array): Float64Array {
  const [strides, dimensions] = [[1, cells[0], cells[0] * cells[1]], cells.length];
  const first = strides[2] * Math.floor((cells[2] ?? 0) / 2);
  function slope(node: number, component: number, axis: number): number {
    const place = Math.floor(node / strides[axis]) % cells[axis];
    const [back, forth] = [Number(place > 0), Number(place < cells[axis] - 1)];
    const at = (step: number): number => vectors[dimensions * (node + step * strides[axis]) + component];
    return (at(forth) - at(-back)) / (back + forth);
  }
  const map = new Float64Array(cellCount({ cells: [cells[0], cells[1]] })).map((_, cell) =>
    kind === "potential"
      ? cells.reduce((sum, _count, axis) => sum + slope(first + cell, axis, axis), 0)
      : slope(first + cell, 1, 0) - slope(first + cell, 0, 1),
  );
  const size = Math.sqrt(map.reduce((sum, value) => sum + value * value, 0) / map.length);
  return map.map((value) => value / size);
}

export function sceneOf(law: VectorLaw, options: VectorOptions, seed: number): Scene {
  const { draw } = vectorGenerator(law, options);
  const [realization, shortestWave] = [branchSeed(seed, options.realization), resolvedWaveOf(law)];
  const cells: Cells = law.dimensions === 3 ? [60, 40, 5] : [72, 48];
  const size = mapAxes(cells, (count) => (count * shortestWave) / nodesPerWave);
  const grid = { cells, size, origin: mapAxes(cells, () => 0) };
  const vectors = vectorsOn(grid, draw(realization, shortestWave)).map((value) => value / Math.sqrt(law.variance));
  return {
    ...grid,
    kind: options.kind,
    vectors,
    activity: activityOf(options.kind, cells, vectors),
    shortestWave,
    derivatives: resolvedDerivatives(law, (shortest) => draw(realization, shortest)),
  };
}
