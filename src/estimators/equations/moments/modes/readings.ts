import { cellCount, cellIndex, forEachCell, type Grid } from "../../../../math/grid.ts";
import { type Gauge, type GaugedOutput, gaugeOf } from "../../../../models/network/gauges.ts";
import { cellsOf } from "../../../../models/observer.ts";
import type { OutputOf } from "../../../../models/outputs.ts";
import type { Balance } from "./balance.ts";
import { type Algebra, reciprocal, type Series } from "./series.ts";

export type ExpandedOutput = GaugedOutput | OutputOf<"saturatedThickness">;

/** An output's values as series: one, or those of a map. Each holds until the next is asked for. */
export interface Reader {
  size: number;
  read(value: number): Series;
}

/** The map itself, or its mean over the output's place. */
export function placed(algebra: Algebra, grid: Grid, output: ExpandedOutput, ofCell: Reader["read"]): Reader {
  const range = cellsOf(grid, output as OutputOf<"head">);
  if (!range) return { size: cellCount(grid), read: ofCell };
  const cells: number[] = [];
  forEachCell(range, (cell) => cells.push(cellIndex(grid, cell)));
  const add = (sum: Series, cell: number): Series => algebra.combine(1, sum, 1 / cells.length, ofCell(cell), sum);
  return { size: 1, read: () => cells.reduce(add, algebra.constant(0)) };
}

function flowReader(balance: Balance, { size, rows, columns, weights, offset }: Gauge): Reader {
  const { algebra } = balance;
  const entries = Array.from({ length: size }, (): number[] => []);
  for (const [entry, row] of rows.entries()) entries[row].push(entry);
  const sum = algebra.constant(0);
  return {
    size,
    read(row): Series {
      sum.fill(0)[0] = balance.stressTime < 0 ? 0 : offset(balance.stressTime);
      for (const entry of entries[row]) algebra.combine(1, sum, weights[entry], balance.flow(columns[entry]), sum);
      return sum;
    },
  };
}

/** It reads whatever heads the balance holds at the time. */
export function readerOf(balance: Balance, output: ExpandedOutput): Reader {
  const { algebra, heads, medium, network } = balance;
  const [carried, scaled, result] = [0, 1, 2].map(() => algebra.constant(0));
  const carrierOf = (cell: number): Series =>
    algebra.compose(medium.carrier(heads[cell][0], medium.layerOf(cell)), heads[cell], carried);
  const place = (ofCell: Reader["read"]): Reader => placed(algebra, network.grid, output, ofCell);
  if (output.quantity === "head") return place((cell) => heads[cell]);
  if (output.quantity === "saturatedThickness")
    return place((cell) => algebra.combine(medium.height, carrierOf(cell), 0, carried, result));
  if (output.quantity !== "darcyFlux" || output.axis === "z" || !medium.hasTable)
    return flowReader(balance, gaugeOf(network, output));

  const whole = flowReader(balance, gaugeOf(network, { ...output, at: undefined, over: undefined }));
  return place((cell) => {
    const wet = carrierOf(cell);
    const inverse = wet[0] && 1 / wet[0];
    return algebra.multiply(whole.read(cell), algebra.compose(reciprocal(inverse), wet, scaled), result);
  });
}
