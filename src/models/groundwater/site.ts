import { framed, framedCount, framedIndex, type Shape, shapeOf } from "../../backend/frame.ts";
import {
  allCells,
  cellAt,
  cellCount,
  cellsAlong,
  forEachCell,
  type Grid,
  isSolid,
  outwardNormal,
  rangeSize,
  type Side,
  sides,
  sidesOf,
  spacing,
} from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import type { Plumbing } from "./plumbing.ts";

/** What 1 on the device stands for. With these, a face's flux is also its velocity in cells. */
interface Units {
  /** The head that 0 stands for. */
  datum: number;
  head: number;
  flux: number;
  /** The volume of water in a cell. */
  volume: number;
  time: number;
}

/** A model on its grid, in numbers near 1 that single precision can hold. Maps are framed. */
export interface Site {
  shape: Shape;
  /** A cell's height over its width. */
  aspect: number;
  /** The conductance of a face across z, where those across x and y are `aspect` and its inverse. */
  vertical: number;
  /** See `LinearSystem`. */
  widths: number[];
  /** Of a cell, or of the plane. */
  thickness: number;
  units: Units;
  /** See the kernel `conductances`. */
  resistances: Record<Side, number>;
  /** Nothing holds the heads. */
  isFloating: boolean;
  /** Through each face of a side. */
  inflows: Record<Side, number>;
  /** Each cell's net inflow from wells and recharge. */
  sources: Float64Array;
  /** What the wells in each cell pump out. */
  pumping: Float64Array;
  /** That, and negative recharge. */
  sinks: Float64Array;
  /** A first guess, with the fixed heads in the ghost cells. */
  heads: Float64Array;
}

export function bySide(value: (side: Side) => number): Record<Side, number> {
  return Object.fromEntries(sides.map((side) => [side, value(side)])) as Record<Side, number>;
}

/** The fixed heads, weighted by nearness: exact for uniform flow between opposite sides. */
function guessHeads(grid: Grid, fixed: [Side, number][]): Float64Array {
  const [shape, normals] = [shapeOf(grid), fixed.map(([side]) => outwardNormal(side))];
  const strides = [1, shape.nx, shape.nx * shape.ny];
  const heads = framed(shape, (cell) => {
    let mean = 0;
    for (let k = 0, total = 0; k < fixed.length; k++) {
      const { axis, sign } = normals[k];
      const position = ((Math.floor(cell / strides[axis]) % grid.cells[axis]) + 0.5) / grid.cells[axis];
      const weight = 1 / (sign > 0 ? 1 - position : position);
      total += weight;
      mean += (weight / total) * (fixed[k][1] - mean);
    }
    return mean;
  });
  for (const [side, head] of fixed) {
    const { axis, sign } = outwardNormal(side);
    forEachCell(cellsAlong(grid.cells, side), (cell) => {
      cell[axis] += sign;
      heads[framedIndex(shape, ...cell)] = head;
    });
  }
  return heads;
}

/** What a model has besides its sides, wells and even recharge, as far as it bears on the units. */
interface Scales {
  /** Storage or a river takes up a surplus. */
  canStore?: boolean;
  levels?: number[];
  rates?: number[];
  /** The most that the rates can change a head, where that is known. */
  reach?: number;
  datum?: number;
}

export function holdsAHead(model: Plumbing): boolean {
  return heldLevels(model).length > 0;
}

/** The heads of the sides and the wells. */
export function heldLevels({ boundaries, wells }: Pick<Plumbing, "boundaries" | "wells">): number[] {
  return [...Object.values(boundaries), ...wells].flatMap((part) => (part && "head" in part ? (part.head ?? []) : []));
}

/** `reference` is the ln K that the device's 0 stands for. */
export function siteOf(
  grid: Grid,
  model: Plumbing & { recharge?: number },
  reference: number,
  scales: Scales = {},
): Site {
  const { boundaries, porosity, verticalRatio, recharge = 0, wells } = model;
  const shape = shapeOf(grid);
  const [dx, dy, thickness = model.thickness] = spacing(grid);
  const lengths = [dx, dy, thickness];
  const fixed = sides.flatMap((side): [Side, number][] => {
    const boundary = boundaries[side];
    return boundary && "head" in boundary ? [[side, boundary.head]] : [];
  });
  const faceInflows = bySide((side) => {
    const boundary = boundaries[side];
    return boundary && "flux" in boundary
      ? (boundary.flux * dx * dy * thickness) / lengths[outwardNormal(side).axis]
      : 0;
  });
  const rates = [
    ...wells.map(({ rate = 0 }) => rate),
    ...sidesOf(grid).map((side) => faceInflows[side] * rangeSize(cellsAlong(grid.cells, side))),
    recharge * grid.size[0] * grid.size[1],
  ];

  const isFloating = !scales.canStore && !holdsAHead(model);
  const levels = [...heldLevels(model), ...(scales.levels ?? [])];
  const [lowest, highest] = levels.length ? [Math.min(...levels), Math.max(...levels)] : [0, 0];
  const transmissivity = Math.exp(reference) * thickness;
  const driven = [...rates, ...(scales.rates ?? [])].reduce((sum, rate) => sum + Math.abs(rate), 0) / transmissivity;
  const head = Math.max(highest - lowest, Math.min(driven, scales.reach ?? driven)) || 1;
  const [flux, volume] = [transmissivity * head, porosity * thickness * dx * dy];
  const units = { datum: scales.datum ?? (lowest + highest) / 2, head, flux, volume, time: volume / flux };

  // Without a fixed head the sources must balance exactly; what the user's rounding leaves is spread evenly.
  const surplus = isFloating ? sumOf(rates) / cellCount(grid) : 0;
  const sources = new Float64Array(framedCount(shape)).fill(-surplus / flux);
  const [pumping, sinks] = [0, 1].map(() => new Float64Array(framedCount(shape)));
  forEachCell(isSolid(grid) ? cellsAlong(grid.cells, "top") : allCells(grid.cells), (cell) => {
    sources[framedIndex(shape, ...cell)] += (recharge * dx * dy) / flux;
    sinks[framedIndex(shape, ...cell)] += Math.max(0, -recharge * dx * dy) / flux;
  });
  for (const { at, rate = 0 } of wells) {
    const cell = framedIndex(shape, ...cellAt(grid, at));
    sources[cell] += rate / flux;
    pumping[cell] += Math.max(0, -rate) / flux;
    sinks[cell] += Math.max(0, -rate) / flux;
  }

  return {
    shape,
    aspect: dy / dx,
    vertical: (verticalRatio * dx * dy) / thickness ** 2,
    widths: [dx, dy, thickness / Math.sqrt(verticalRatio)],
    thickness,
    units,
    resistances: bySide((side) => {
      const [boundary, { axis }] = [boundaries[side], outwardNormal(side)];
      if (!boundary || !("head" in boundary)) return -1;
      const conductivity = Math.exp(reference) * (axis === 2 ? verticalRatio : 1);
      return (2 * conductivity) / ((boundary.leakance ?? Number.POSITIVE_INFINITY) * lengths[axis]);
    }),
    isFloating,
    inflows: bySide((side) => faceInflows[side] / flux),
    sources,
    pumping,
    sinks,
    heads: guessHeads(
      grid,
      fixed.map(([side, level]) => [side, (level - units.datum) / head]),
    ),
  };
}

/** Peaceman's: the distance from a well at which radial flow has the head of its cell. */
export function equivalentRadius(grid: Grid): number {
  const [dx, dy] = spacing(grid);
  return 0.14 * Math.hypot(dx, dy);
}

/** A bore's conductance to its cell, over K × the cell's thickness. */
export function wellIndexOf(grid: Grid, radius: number): number {
  return (2 * Math.PI) / Math.log(equivalentRadius(grid) / radius);
}
