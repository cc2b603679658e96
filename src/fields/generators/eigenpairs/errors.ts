import { rowsOf } from "../../../math/eigen/dense.ts";
import type { Grid } from "../../../math/grid.ts";
import { largestSize } from "../../../math/numbers.ts";
import { addCombination, coordinates } from "../../../math/vectors.ts";
import { spreadCells } from "../../conditioning/survey.ts";
import type { Modes } from "../modes.ts";
import type { Entry, Product } from "./cells.ts";

/** One row of a symmetric matrix over the cells. */
type Row = (cell: number) => Float64Array;

/** About how many multiplications a search may take, and what an entry of the covariance counts for. */
const effort = { search: 1e8, entry: 30 };
const longestClimb = 6;

/** Ĉ − C between one cell and every cell. */
export function errorRow({ eigenvalues, vectors }: Modes, target: Entry): Row {
  const maps = rowsOf(vectors, eigenvalues.length);
  return (cell) =>
    addCombination(
      maps[0].map((_, other) => -target(cell, other)),
      eigenvalues.map((value, mode) => value * maps[mode][cell]),
      maps,
    );
}

/** The largest error of a cell's variance. Where modes are only left out, no covariance is further off. */
export function varianceError({ eigenvalues, vectors }: Modes, variances: Float64Array): number {
  const lost = variances.slice();
  for (const [mode, map] of rowsOf(vectors, eigenvalues.length).entries())
    for (let cell = 0; cell < map.length; cell++) lost[cell] -= eigenvalues[mode] * map[cell] ** 2;
  return largestSize(lost);
}

/** What the covariance lacks because the weights of orthonormal modes, which are correlated, are drawn independently. */
export function biasRow({ eigenvalues, vectors }: Modes, correlate: Product): Row {
  const maps = rowsOf(vectors, eigenvalues.length);
  const dropped = maps.map((map, mode) => coordinates(correlate(map), maps).fill(0, mode, mode + 1));
  return (cell) => {
    const values = Float64Array.from(maps, (map) => map[cell]);
    return addCombination(new Float64Array(maps[0].length), coordinates(values, dropped), maps);
  };
}

/** Reads every row of a small grid. On a larger one it reads a spread of rows, and climbs from the worst entry. */
export function largestEntry(row: Row, grid: Grid, { eigenvalues, vectors }: Modes): number {
  const rows = Math.ceil(effort.search / (vectors.length * (1 + effort.entry / eigenvalues.length)));
  let [largest, partner] = [0, 0];
  const visit = (cell: number): void =>
    row(cell).forEach((value, other) => {
      if (Math.abs(value) > largest) [largest, partner] = [Math.abs(value), other];
    });
  spreadCells(grid, Math.max(4, rows)).forEach(visit);
  for (let step = 0, before = 0; step < longestClimb && largest > before; step++) {
    before = largest;
    visit(partner);
  }
  return largest;
}
