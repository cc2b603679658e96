import type { Cells, Point } from "../../math/grid.ts";
import type { Lattice } from "../covariance/lattice.ts";

/** How many cells a block reaches along each axis, from the cell in its middle. */
type Reach = number[];

/** The blocks that a reading's cells are chosen from: near a place, at wider strides, and along the edge across each axis. */
interface Neighbourhood {
  near: Reach;
  far: Reach;
  edges: Reach[];
}

/** Cubes of a plane's reach would hold too many cells, so in 3-D a block has so many, and the correlation's shape. */
export function neighbourhoodOf({ cells, cellsPerLength }: Lattice, reach: number): Neighbourhood {
  if (cells.length === 2)
    return {
      near: [reach, reach],
      far: [4, 4],
      edges: [
        [1, 80],
        [80, 1],
      ],
    };
  const blockOf = (size: number, across?: number): Reach => {
    const block = [1, 1, 1];
    while (block.reduce((held, along, axis) => held * Math.min(2 * along + 1, cells[axis]), 1) < size) {
      const spans = block.map((along, axis) =>
        axis === across || along >= cells[axis] ? Infinity : along / cellsPerLength[axis],
      );
      if (Math.min(...spans) === Infinity) break;
      block[spans.indexOf(Math.min(...spans))]++;
    }
    return block;
  };
  const size = 6 * (2 * reach + 1) ** 2;
  return { near: blockOf(size), far: blockOf(size / 8), edges: cells.map((_, across) => blockOf(size, across)) };
}

/** Every cell near the place, ever fewer further away, and the nearest edge cells, which stand in for all beyond them. */
export function candidatesFor(cells: Cells, place: Point, { near, far, edges }: Neighbourhood): number[] {
  const found = new Set<number>();
  const addBlock = (stride: number, reach: Reach): void => {
    const [columns, rows, layers = [0]] = cells.map((count, axis) => {
      const within = (index: number): number => Math.max(0, Math.min(count - 1, index));
      const nearest = within(Math.floor(place[axis]));
      return Array.from({ length: 2 * reach[axis] + 1 }, (_, step) => within(nearest + (step - reach[axis]) * stride));
    });
    for (const k of layers) for (const j of rows) for (const i of columns) found.add(i + cells[0] * (j + cells[1] * k));
  };
  addBlock(1, near);
  for (let stride = 3; stride < Math.max(...cells); stride *= 2) addBlock(stride, far);
  for (const [axis, count] of cells.entries())
    if (place[axis] < 0.5 || place[axis] > count - 0.5) addBlock(1, edges[axis]);
  return [...found];
}
