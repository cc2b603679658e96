import {
  type Cells,
  cellAt,
  cellCount,
  cellIndex,
  type Grid,
  type Point,
  perAxis,
  spacing,
} from "../../../math/grid.ts";
import type { InputLaw } from "../../../math/sampling/inputs.ts";
import { dot } from "../../../math/vectors.ts";
import { reachesOf } from "../../../models/groundwater/rivers.ts";
import type { Groundwater } from "../../../models/groundwater/schema.ts";
import { equivalentRadius, wellIndexOf } from "../../../models/groundwater/site.ts";
import { inputsOf } from "../../../models/inputs.ts";
import { sourcesAt } from "../../../models/network/network.ts";
import type { Recipe } from "../../../models/simulator.ts";
import { meanLogK, termsOf } from "../expansion.ts";

/** A well or a cell's reach of a river, at the cell's centre. It lets in rate + (level − head)/(near/K + fixed). */
export interface Source {
  kind: "well" | "river";
  cell: Cells;
  at: Point;
  rate: number;
  level: number;
  near: number;
  fixed: number;
}

/** The scenario, with points measured from the low corner in diagonals of the grid. */
export interface Site {
  grid: Grid;
  model: Groundwater;
  /** The diagonal. On a boundary no wider than 1, the logarithmic kernel is never singular. */
  unit: number;
  size: Point;
  /** A level that is taken off all heads. Undefined where nothing holds them, and their mean is 0. */
  datum?: number;
  /** Peaceman's radius: a source's own cell has the head at this distance. */
  core: number;
  sources: Source[];
  /** Maps over the cells: the inflow per unit area, the mean ln K, and each mode's term. */
  recharge: Float64Array;
  mean: Float64Array;
  terms: Float64Array[];
  /** Of the modes' weights. */
  law: InputLaw;
}

export function centreOf({ grid, size }: Pick<Site, "grid" | "size">, cell: Cells): Point {
  return perAxis((axis) => ((cell[axis] + 0.5) * size[axis]) / grid.cells[axis]);
}

function sourcesOf(grid: Grid, model: Groundwater, size: Point): Source[] {
  const source = (kind: Source["kind"], cell: Cells, parts: Partial<Source>): Source => {
    return { kind, cell, at: centreOf({ grid, size }, cell), rate: 0, level: 0, near: 0, fixed: Infinity, ...parts };
  };
  const wells = model.wells.map(({ at, rate, head, radius }) =>
    source(
      "well",
      cellAt(grid, at),
      head === undefined || radius === undefined
        ? { rate: rate ?? 0 }
        : { level: head, near: 1 / (wellIndexOf(grid, radius) * model.thickness), fixed: 0 },
    ),
  );
  const reaches = model.rivers.flatMap((river) => reachesOf(grid, river));
  const byCell = new Map<number, Source>();
  for (const { cell, conductance, stage } of reaches) {
    const { level = 0, fixed = Infinity } = byCell.get(cellIndex(grid, cell)) ?? {};
    const whole = 1 / fixed + conductance;
    const joined = { level: (level / fixed + stage * conductance) / whole, fixed: 1 / whole };
    byCell.set(cellIndex(grid, cell), source("river", cell, joined));
  }
  return [...wells, ...byCell.values()];
}

export function siteOf(recipe: Recipe, model: Groundwater): Site {
  const { grid } = recipe.experiment;
  const [unit, [dx, dy]] = [Math.hypot(...grid.size), spacing(grid)];
  const size = perAxis((axis) => grid.size[axis] / unit);
  const sources = sourcesOf(grid, model, size);
  const [datum] = [
    ...Object.values(model.boundaries).flatMap((side) => (side && "head" in side ? [side.head] : [])),
    ...sources.filter(({ fixed }) => fixed < Infinity).map(({ level }) => level),
  ];
  return {
    grid,
    model,
    unit,
    size,
    datum,
    core: equivalentRadius(grid) / unit,
    sources,
    recharge: sourcesAt({ grid, model: { ...model, wells: [] } }).map((inflow) => inflow / (dx * dy)),
    mean: meanLogK(recipe),
    terms: termsOf(recipe),
    law: inputsOf(recipe.experiment).law,
  };
}

/** The variance of ln K in the modes, averaged over the cells. */
export function varianceOf({ grid, terms }: Site): number {
  return terms.reduce((sum, term) => sum + dot(term, term), 0) / cellCount(grid);
}
