import {
  allCells,
  axisNames,
  type CellRange,
  cellAt,
  cellCount,
  cellIndex,
  forEachCell,
  outwardNormal,
  type Side,
} from "../../math/grid.ts";
import { rateAt } from "../groundwater/recharge.ts";
import { cellsOf } from "../observer.ts";
import type { OutputOf } from "../outputs.ts";
import { faceArea, type Network, outside } from "./network.ts";

export type GaugedOutput = OutputOf<"logK" | "head" | "darcyFlux" | "discharge" | "wellRate" | "riverLeakage">;

/** An output that is linear in the cells' ln K, their heads or the links' flows: a sparse matrix, entry by entry. */
export interface Gauge {
  of: "logK" | "heads" | "flows";
  /** 1 for a number, or the cells of a map. */
  size: number;
  rows: number[];
  columns: number[];
  weights: number[];
  /** What is added at a time, whatever the aquifer: the rates of wells. */
  offset(time: number): number;
}

type Add = (cell: number, column: number, weight: number) => void;

function cellSet({ grid }: Network, range: CellRange): Set<number> {
  const cells = new Set<number>();
  forEachCell(range, (cell) => cells.add(cellIndex(grid, cell)));
  return cells;
}

/** Calls `add` for each term of each cell's value. */
function forEachTerm(network: Network, output: GaugedOutput, add: Add): void {
  const { grid, links } = network;
  if (output.quantity === "logK" || output.quantity === "head") {
    for (let cell = 0; cell < cellCount(grid); cell++) add(cell, cell, 1);
    return;
  }
  links.forEach(({ kind, axis, from, to }, link) => {
    if (output.quantity === "darcyFlux") {
      if (axis !== axisNames.indexOf(output.axis)) return;
      const weight = (kind === "face" ? 1 : outwardNormal(kind as Side).sign) / (2 * faceArea(network, axis));
      add(from, link, weight);
      if (to !== outside) add(to, link, weight);
    } else if (output.quantity === "discharge") {
      if (kind === output.side) add(from, link, 1);
    } else if (kind === (output.quantity === "wellRate" ? "well" : "river")) add(from, link, -1);
  });
}

export function gaugeOf(network: Network, output: GaugedOutput): Gauge {
  const { grid, model } = network;
  const cellOfWell = (well: number): number => cellIndex(grid, cellAt(grid, model.wells[well].at));
  const place = output.quantity === "wellRate" ? { at: model.wells[output.well].at } : (output as OutputOf<"head">);
  const isSum = ["discharge", "wellRate", "riverLeakage"].includes(output.quantity);
  const range = cellsOf(grid, place) ?? (isSum ? allCells(grid.cells) : undefined);
  const cells = range && cellSet(network, range);
  const wells = output.quantity === "wellRate" ? model.wells.filter((_, well) => cells?.has(cellOfWell(well))) : [];
  const gauge: Gauge = {
    of: output.quantity === "logK" ? "logK" : output.quantity === "head" ? "heads" : "flows",
    size: cells ? 1 : cellCount(grid),
    rows: [],
    columns: [],
    weights: [],
    offset: (time) => wells.reduce((sum, well) => sum + rateAt(well, time), 0),
  };
  forEachTerm(network, output, (cell, column, weight) => {
    if (cells && !cells.has(cell)) return;
    gauge.rows.push(cells ? 0 : cell);
    gauge.columns.push(column);
    gauge.weights.push(cells && !isSum ? weight / cells.size : weight);
  });
  return gauge;
}

/** Without the offset, so that it serves changes too. */
export function readGauge({ size, rows, columns, weights }: Gauge, values: ArrayLike<number>): Float64Array {
  const reading = new Float64Array(size);
  for (let entry = 0; entry < rows.length; entry++) reading[rows[entry]] += weights[entry] * values[columns[entry]];
  return reading;
}
