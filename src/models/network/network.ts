// The groundwater model's discrete equations, on the host and in the scenario's units, for methods that expand them.
import {
  allCells,
  type Cells,
  cellAt,
  cellCount,
  cellIndex,
  cellsAlong,
  forEachCell,
  type Grid,
  outwardNormal,
  type Side,
  sidesOf,
  spacing,
} from "../../math/grid.ts";
import { boxOf, forEachCovered, rateAt } from "../groundwater/recharge.ts";
import { reachesOf } from "../groundwater/rivers.ts";
import type { Groundwater } from "../groundwater/schema.ts";
import { wellIndexOf } from "../groundwater/site.ts";

/** In place of a cell, for a link that ends at a held level. */
export const outside = -1;

/**
 * A way for water out of a cell. With Y = ln K, its resistance is near · e^(−Y[from]) + far · e^(−Y[to]) + fixed, and its
 * flow is the fall of the head over that, plus `given`. Cells are as thick as if the aquifer were confined.
 */
export interface Link {
  kind: "face" | Side | "well" | "river";
  /** Of a face, inside the grid or on a side. Inside, `to` is the higher cell. */
  axis?: number;
  from: number;
  to: number;
  /** The head at the far end, where that is `outside`. */
  level: number;
  near: number;
  far: number;
  /** Infinity on a side that holds no head. */
  fixed: number;
  given: number;
}

export interface Network {
  grid: Grid;
  model: Groundwater;
  links: Link[];
  /** A cell's sides along x, y and z. */
  lengths: number[];
}

function linkOf(kind: Link["kind"], from: number, parts: Partial<Link>): Link {
  return { kind, axis: undefined, from, to: outside, level: 0, near: 0, far: 0, fixed: 0, given: 0, ...parts };
}

/** A cell in plan stands for the top one. */
function topCell(grid: Grid, [i, j]: Cells): number {
  return cellIndex(grid, [i, j, (grid.cells[2] ?? 1) - 1]);
}

export function faceArea({ lengths }: Pick<Network, "lengths">, axis: number): number {
  return (lengths[0] * lengths[1] * lengths[2]) / lengths[axis];
}

export function networkOf(grid: Grid, model: Groundwater): Network {
  const [dx, dy, dz = model.thickness] = spacing(grid);
  const [lengths, strides] = [
    [dx, dy, dz],
    [1, grid.cells[0], grid.cells[0] * grid.cells[1]],
  ];
  const halfCell = (axis: number): number =>
    lengths[axis] / 2 / faceArea({ lengths }, axis) / (axis === 2 ? model.verticalRatio : 1);
  const links: Link[] = [];
  for (const axis of grid.cells.keys()) {
    const [range, near] = [allCells(grid.cells), halfCell(axis)];
    range.high[axis]--;
    forEachCell(range, (cell) => {
      const from = cellIndex(grid, cell);
      links.push(linkOf("face", from, { axis, to: from + strides[axis], near, far: near }));
    });
  }
  for (const side of sidesOf(grid)) {
    const [boundary, { axis }] = [model.boundaries[side], outwardNormal(side)];
    if (!boundary) continue;
    const area = faceArea({ lengths }, axis);
    const parts =
      "head" in boundary
        ? { level: boundary.head, near: halfCell(axis), fixed: 1 / (area * (boundary.leakance ?? Infinity)) }
        : { fixed: Infinity, given: -boundary.flux * area };
    forEachCell(cellsAlong(grid.cells, side), (cell) =>
      links.push(linkOf(side, cellIndex(grid, cell), { axis, ...parts })),
    );
  }
  for (const { at, head, radius } of model.wells) {
    if (head === undefined || radius === undefined) continue;
    links.push(
      linkOf("well", cellIndex(grid, cellAt(grid, at)), { level: head, near: 1 / (wellIndexOf(grid, radius) * dz) }),
    );
  }
  for (const { cell, conductance, stage } of model.rivers.flatMap((river) => reachesOf(grid, river)))
    links.push(linkOf("river", topCell(grid, cell), { level: stage, fixed: 1 / conductance }));
  return { grid, model, links, lengths };
}

/** Each cell's inflow from recharge and rated wells. Before time 0 there are no wells and no recharge areas. */
export function sourcesAt({ grid, model }: Pick<Network, "grid" | "model">, time = 0): Float64Array {
  const sources = new Float64Array(cellCount(grid));
  for (const area of [{ rate: model.recharge, over: undefined }, ...(time < 0 ? [] : model.rechargeAreas)]) {
    const rate = rateAt(area, time);
    if (rate === 0) continue;
    forEachCovered(grid, boxOf(grid, area), (cell, covered) => {
      sources[topCell(grid, cell)] += rate * covered;
    });
  }
  for (const well of time < 0 ? [] : model.wells) sources[cellIndex(grid, cellAt(grid, well.at))] += rateAt(well, time);
  return sources;
}

/** A value for each link. */
export function byLink({ links }: Network, value: (link: Link, index: number) => number): Float64Array {
  const values = new Float64Array(links.length);
  for (let index = 0; index < links.length; index++) values[index] = value(links[index], index);
  return values;
}

export function conductancesOf(network: Network, logK: ArrayLike<number>): Float64Array {
  const resistivities = Float64Array.from(logK, (value) => Math.exp(-value));
  return byLink(
    network,
    ({ from, to, near, far, fixed }) => 1 / (near * resistivities[from] + (far && far * resistivities[to]) + fixed),
  );
}

/** The fall of the head along each link. The levels count for heads, but not for changes of head. */
export function fallsOf(network: Network, heads: ArrayLike<number>, withLevels = false): Float64Array {
  return byLink(network, ({ from, to, level }) => heads[from] - (to !== outside ? heads[to] : withLevels ? level : 0));
}

export function flowsOf(network: Network, conductances: Float64Array, heads: ArrayLike<number>): Float64Array {
  return fallsOf(network, heads, true).map((fall, link) => conductances[link] * fall + network.links[link].given);
}

/** Each cell's net inflow along the links, added to `inflows`. */
export function inflowsOf(
  { grid, links }: Network,
  flows: ArrayLike<number>,
  inflows: Float64Array = new Float64Array(cellCount(grid)),
): Float64Array {
  for (let link = 0; link < links.length; link++) {
    const { from, to } = links[link];
    inflows[from] -= flows[link];
    if (to !== outside) inflows[to] += flows[link];
  }
  return inflows;
}
