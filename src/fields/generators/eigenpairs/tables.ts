import { rowsOf, symmetricRows } from "../../../math/eigen/dense.ts";
import { cellCount, type Grid } from "../../../math/grid.ts";
import { addScaled, dot } from "../../../math/vectors.ts";
import { type Covariance, isStationary } from "../../covariance/covariance.ts";
import { latticeOf } from "../../covariance/lattice.ts";
import { cellCorrelation, type Entry } from "./cells.ts";

/** One mode of each line of cells along the last axis. A single one serves all the lines. */
export type LineMode = Float64Array[];

/** A correlation between the cells of a box, whose first axis runs fastest. */
export interface Table {
  axes: number[];
  isStationary: boolean;
  entry: Entry;
  /** The covariance between the lines' weights of a mode: a table of one axis fewer. */
  reduced(mode: LineMode): Table;
}

export function productOf(counts: number[]): number {
  return counts.reduce((product, count) => product * count, 1);
}

export function denseTable(axes: number[], between: Entry): Table {
  const rows = symmetricRows(productOf(axes), between);
  const rest = axes.slice(0, -1);
  const lines = productOf(rest);
  return {
    axes,
    isStationary: false,
    entry: (first, second) => rows[first][second],
    reduced(mode): Table {
      const sums = mode.map((vector, line) => {
        const sum = new Float64Array(rows.length);
        for (const [step, weight] of vector.entries()) addScaled(sum, weight, rows[line + step * lines]);
        return sum;
      });
      return denseTable(rest, (first, second) =>
        mode[second].reduce((sum, weight, step) => sum + weight * sums[first][second + step * lines], 0),
      );
    },
  };
}

/** `values` holds the lags from 1 − n to n − 1 along each axis of n cells. */
function lagTable(axes: number[], values: Float64Array): Table {
  const places = new Int32Array(productOf(axes)).map((_, cell) => {
    let [place, stride, rest] = [0, 1, cell];
    for (const count of axes) {
      place += stride * (rest % count);
      stride *= 2 * count - 1;
      rest = Math.floor(rest / count);
    }
    return place;
  });
  const middle = (values.length - 1) / 2;
  return {
    axes,
    isStationary: true,
    entry: (first, second) => values[middle + places[second] - places[first]],
    reduced([vector]): Table {
      const sheets = rowsOf(values, 2 * vector.length - 1);
      const sum = new Float64Array(sheets[0].length);
      for (const [index, sheet] of sheets.entries())
        addScaled(sum, dot(vector.subarray(Math.abs(index + 1 - vector.length)), vector), sheet);
      return lagTable(axes.slice(0, -1), sum);
    },
  };
}

/** Of one entry for each axis of the grid, those of the axes along which a field can vary. */
export function varying<Value>({ cells }: Grid, entries: Value[]): Value[] {
  const kept = entries.filter((_, axis) => cells[axis] > 1);
  return kept.length > 0 ? kept : [entries[0]];
}

export function tableOf(grid: Grid, covariance: Covariance): Table {
  const axes = varying(grid, grid.cells);
  if (!isStationary(covariance)) return denseTable(axes, cellCorrelation(grid, covariance));
  const [{ kernel }, [nx, ny, nz = 1]] = [latticeOf(grid, covariance), grid.cells];
  const values = new Float64Array(cellCount({ cells: [2 * nx - 1, 2 * ny - 1, 2 * nz - 1] }));
  for (let k = 1 - nz, lag = 0; k < nz; k++)
    for (let j = 1 - ny; j < ny; j++) for (let i = 1 - nx; i < nx; i++) values[lag++] = kernel.at(i, j, k);
  return lagTable(axes, values);
}
