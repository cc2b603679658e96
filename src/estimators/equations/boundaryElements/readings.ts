import {
  allCells,
  axisNames,
  type CellRange,
  type Cells,
  cellAt,
  cellIndex,
  forEachCell,
  type Point,
  perAxis,
  type Side,
  singleCell,
} from "../../../math/grid.ts";
import { multiplyTransposed } from "../../../math/products.ts";
import { addScaled, dot } from "../../../math/vectors.ts";
import type { GaugedOutput } from "../../../models/network/gauges.ts";
import { cellsOf } from "../../../models/observer.ts";
import type { OutputOf } from "../../../models/outputs.ts";
import type { Law } from "../solution.ts";
import type { Perturbation } from "./perturbation.ts";
import { centreOf, type Source } from "./site.ts";
import { windowAt } from "./windows.ts";

/** A number's unperturbed value, and then its change with each mode's weight. */
type Series = Float64Array;
type MapOutput = OutputOf<"logK" | "head" | "darcyFlux">;

const cellsAtOnce = 64;

/** The series times `factor` × K, with K averaged over a box about the point. */
function timesK({ site }: Perturbation, series: Series, factor: number, at: Point, box: Point): Series {
  const value = windowAt(site, at, box);
  const scale = factor * Math.exp(value(site.mean));
  return series.map((entry, order) => scale * (order ? entry + series[0] * value(site.terms[order - 1]) : entry));
}

function total({ heads }: Perturbation, parts: Series[]): Series {
  const sum = new Float64Array(heads.length);
  for (const part of parts) addScaled(sum, 1, part);
  return sum;
}

function dischargeOf(solved: Perturbation, side: Side): Series {
  const { site, mesh, basis, heads } = solved;
  const condition = site.model.boundaries[side] ?? { flux: 0 };
  const parts = mesh.boundary.flatMap(({ side: own, at, length }, node) => {
    if (own !== side) return [];
    if ("flux" in condition)
      return [
        Float64Array.from(heads, (_, order) =>
          order ? 0 : -condition.flux * length * site.unit * site.model.thickness,
        ),
      ];
    const row = basis.onBoundary(node, 0, 1);
    const slopes = Float64Array.from(heads, (head) => dot(row, head));
    return [timesK(solved, slopes, -length * site.model.thickness, at, mesh.block)];
  });
  return total(solved, parts);
}

function inflowOf(solved: Perturbation, kind: Source["kind"], { low, high }: CellRange): Series {
  const { site, mesh, basis, heads } = solved;
  const parts = site.sources.flatMap(({ kind: own, cell, at, rate, fixed }, source) => {
    if (own !== kind || cell.some((index, axis) => index < low[axis] || index >= high[axis])) return [];
    if (fixed === Infinity) return [Float64Array.from(heads, (_, order) => (order ? 0 : rate))];
    const strengths = Float64Array.from(heads, (head) => head[basis.starts.poles + source]);
    return [timesK(solved, strengths, site.model.thickness, at, mesh.block)];
  });
  return total(solved, parts);
}

/** Gives the series at the centres of some cells. */
function cellReader(solved: Perturbation, output: MapOutput): (cells: Cells[]) => Series[] {
  const { site, mesh, basis, heads } = solved;
  if (output.quantity === "logK") {
    const maps = [site.mean, ...site.terms];
    return (cells) => cells.map((cell) => Float64Array.from(maps, (map) => map[cellIndex(site.grid, cell)]));
  }
  const along = output.quantity === "darcyFlux" ? axisNames.indexOf(output.axis) : undefined;
  const probe = along === undefined ? { value: 1 } : { slope: perAxis((axis) => Number(axis === along)) };
  // Along the flow, K's detail within a block would be offset by a slope that the nodes do not see. Across it, not.
  const box = perAxis((axis) => (axis === along ? mesh.block[axis] : 0));
  const coefficients = new Float64Array(heads.length * basis.size);
  for (const [order, head] of heads.entries()) coefficients.set(head, order * basis.size);
  return (cells) => {
    const [centres, rows] = [cells.map((cell) => centreOf(site, cell)), new Float64Array(cells.length * basis.size)];
    for (const [index, at] of centres.entries()) basis.inside(at, probe, rows.subarray(index * basis.size));
    const readings = multiplyTransposed(rows, coefficients, cells.length, heads.length, basis.size);
    return centres.map((at, index) => {
      const series = readings.subarray(index * heads.length, (index + 1) * heads.length);
      if (along !== undefined) return timesK(solved, series, -1 / site.unit, at, box);
      series[0] += site.datum ?? 0;
      return series;
    });
  };
}

function varianceIn(series: Series): number {
  return dot(series.subarray(1), series.subarray(1));
}

function numberLaw(series: Series): Law {
  return { mean: series.slice(0, 1), variance: Float64Array.of(varianceIn(series)), shape: "normal" };
}

function* cellLaw(solved: Perturbation, output: MapOutput): Generator<number, Law> {
  const [{ grid }, read] = [solved.site, cellReader(solved, output)];
  const range = cellsOf(grid, output);
  const cells: Cells[] = [];
  forEachCell(range ?? allCells(grid.cells), ([i, j]) => cells.push([i, j]));
  const [mean, variance, average] = [cells.length, cells.length, solved.heads.length].map(
    (size) => new Float64Array(size),
  );
  for (let first = 0; first < cells.length; first += cellsAtOnce) {
    for (const [index, series] of read(cells.slice(first, first + cellsAtOnce)).entries()) {
      mean[first + index] = series[0];
      variance[first + index] = varianceIn(series);
      addScaled(average, 1 / cells.length, series);
    }
    yield first / cells.length;
  }
  return range ? numberLaw(average) : { mean, variance, shape: "normal" };
}

/** Yields the share that is done. */
export function* lawOf(solved: Perturbation, output: GaugedOutput): Generator<number, Law> {
  const { grid, model } = solved.site;
  switch (output.quantity) {
    case "discharge":
      return numberLaw(dischargeOf(solved, output.side));
    case "wellRate":
      return numberLaw(inflowOf(solved, "well", singleCell(cellAt(grid, model.wells[output.well].at))));
    case "riverLeakage":
      return numberLaw(inflowOf(solved, "river", cellsOf(grid, output) ?? allCells(grid.cells)));
    default:
      return yield* cellLaw(solved, output);
  }
}
