import {
  axisNames,
  type Cells,
  cellCentre,
  cellCount,
  cellIndex,
  cellNumbered,
  type Grid,
  mapAxes,
  type Point,
  spacing,
} from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { hash, unitOf } from "../../math/sampling/hash.ts";
import { pairCorrelationOf } from "../covariance/between.ts";
import { type Covariance, isStationary } from "../covariance/covariance.ts";
import { EvidenceTally, semivariance, type VariogramTarget } from "./tallies.ts";

const lagCount = 12;
/** At each lag. More would cost more than the sample itself, and tell little more. */
const mostPairs = 4096;

/** From 1 to `longest`, closest together at the start, where generators differ most. */
export function stepsUpTo(longest: number): number[] {
  const steps = Array.from(
    { length: lagCount },
    (_, index) => index + 1 + Math.round(Math.max(0, longest - lagCount) * (index / (lagCount - 1)) ** 2.5),
  );
  return steps.filter((step) => step <= longest);
}

/** Each axis that has more than one cell, and the diagonal through them all. */
function directionsOf({ cells }: Grid): [name: string, step: Cells][] {
  const axes = [...cells.keys()].filter((axis) => cells[axis] > 1);
  const stepAlong = (some: number[]): Cells => mapAxes(cells, (_, axis) => Number(some.includes(axis)));
  const straight = axes.map((axis): [string, Cells] => [axisNames[axis], stepAlong([axis])]);
  return axes.length > 1 ? [...straight, ["diagonal", stepAlong(axes)]] : straight;
}

/** Cells that are `offset` apart: all such pairs, or one from each of `mostPairs` equal runs of them. */
function pairsAt(grid: Grid, offset: Cells): Uint32Array {
  const starts = { cells: mapAxes(grid.cells, (count, axis) => count - offset[axis]) };
  const count = Math.min(mostPairs, cellCount(starts));
  const pairs = new Uint32Array(2 * count);
  for (let pair = 0; pair < count; pair++) {
    const start = Math.floor(((pair + unitOf(hash(0, pair, count))) * cellCount(starts)) / count);
    pairs[2 * pair] = cellIndex(grid, cellNumbered(starts, start));
    pairs[2 * pair + 1] = pairs[2 * pair] + cellIndex(grid, offset);
  }
  return pairs;
}

/** What the covariance's definition says of the cells, with the nugget. */
function expectationsOf(
  grid: Grid,
  covariance: Covariance,
): { variances: Float64Array; semivarianceOf(pairs: Uint32Array): number } {
  const [{ variance, nugget }, correlation] = [covariance, pairCorrelationOf(covariance)];
  const local = { ...grid, origin: mapAxes(grid.origin, () => 0) };
  const centre = (cell: number): Point => cellCentre(local, cellNumbered(grid, cell));
  const between = (first: number, second: number): number => variance * correlation(centre(first), centre(second));
  const isAlike = isStationary(covariance);
  const variances = new Float64Array(cellCount(grid)).map(
    (_, cell) => nugget + (isAlike ? variance : between(cell, cell)),
  );
  function semivarianceOf(pairs: Uint32Array): number {
    const end = isAlike ? 2 : pairs.length;
    let sum = 0;
    for (let at = 0; at < end; at += 2)
      sum += variances[pairs[at]] + variances[pairs[at + 1]] - 2 * between(pairs[at], pairs[at + 1]);
    return sum / end;
  }
  return { variances, semivarianceOf };
}

/** Holds maps against a covariance, about their true mean. */
export function gridTally(
  grid: Grid,
  covariance: Covariance,
  means: Float64Array,
): { tally: EvidenceTally; add(map: Float64Array): void } {
  const { variances, semivarianceOf } = expectationsOf(grid, covariance);
  const widths = spacing(grid);
  const directions = directionsOf(grid).map(([direction, step]): VariogramTarget & { pairs: Uint32Array[] } => {
    const steps = stepsUpTo(Math.floor(Math.min(...grid.cells.filter((_, axis) => step[axis])) / 2));
    const offsets = steps.map((count) => mapAxes(step, (unit) => count * unit));
    const pairs = offsets.map((offset) => pairsAt(grid, offset));
    const lags = offsets.map((offset) => Math.hypot(...offset.map((count, axis) => count * widths[axis])));
    return { direction, lags, pairs, target: pairs.map(semivarianceOf) };
  });
  const tally = new EvidenceTally(directions);
  const total = sumOf(variances);
  const scales = variances.map((variance) => (variance > 0 ? variance ** -0.5 : 0));
  const [departures, standardised] = [new Float64Array(means.length), new Float64Array(means.length)];

  function add(map: Float64Array): void {
    let squares = 0;
    for (let cell = 0; cell < map.length; cell++) {
      departures[cell] = map[cell] - means[cell];
      standardised[cell] = departures[cell] * scales[cell];
      squares += departures[cell] * departures[cell];
    }
    const variograms = directions.map(({ pairs }) => pairs.map((atLag) => semivariance(departures, atLag)));
    tally.add(standardised, variograms, squares / total);
  }
  return { tally, add };
}
