import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { ScenarioError } from "../../definition/errors.ts";
import { quote, rounded } from "../../definition/wording.ts";
import { Cholesky, NotPositiveDefiniteError } from "../../math/cholesky.ts";
import { cellCount, cellNumbered, type Grid, mapAxes, type Point, spacing } from "../../math/grid.ts";
import { highestOf } from "../../math/numbers.ts";
import { firstIndex } from "../../math/search.ts";
import { type PairCorrelation, pairCorrelationOf } from "./between.ts";
import type { Covariance } from "./covariance.ts";

/** Every pair of so many points is tried, and the variance at so many. */
const most = { paired: 192, single: 2 ** 16 };
/** Of the largest variance: less is taken for rounding. */
const tolerance = 1e-9;
/** Single precision could not hold the sums of a field with more. */
const largestValue = 1e24;
const mostNamed = 6;

function named(points: Point[]): string {
  const names = points.slice(0, mostNamed).map((point) => `(${point.map((value) => rounded(value, 5)).join(", ")})`);
  const last = points.length > mostNamed ? `${points.length - mostNamed} more` : names.pop();
  return `${names.length ? `${names.join(", ")} and ` : ""}${last}`;
}

/** All the numbers below `count`, or else `wanted` of them: both ends, and runs of neighbours by the golden ratio. */
function sampled(count: number, wanted: number, run = [0, 1]): number[] {
  if (count <= wanted) return Array.from({ length: count }, (_, index) => index);
  const chosen = new Set([0, count - 1]);
  for (let k = 1; chosen.size < wanted; k++) {
    const start = Math.floor(count * ((k * 0.6180339887498949) % 1));
    for (const step of k % 8 === 1 ? run : [0]) chosen.add((start + step) % count);
  }
  return [...chosen];
}

/** Whether the rows and columns `among` have an eigenvalue below −depth. */
function sinksBelow(matrix: number[][], among: number[], depth: number): boolean {
  const shifted = among.flatMap((i) => among.map((j) => matrix[i][j] + (i === j ? depth : 0)));
  try {
    return !new Cholesky(Float64Array.from(shifted), among.length);
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return true;
    throw error;
  }
}

function lowestEigenpair(matrix: number[][], among: number[]): { value: number; vector: number[] } {
  const part = new Matrix(matrix).selection(among, among);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(part, { assumeSymmetric: true });
  return { value: realEigenvalues[0], vector: eigenvectorMatrix.getColumn(0) };
}

/** A few points that already show a negative eigenvalue: those that weigh most in the lowest mode, thinned out. */
function witnesses(matrix: number[][], all: number[], floor: number): number[] {
  const { value, vector } = lowestEigenpair(matrix, all);
  const depth = Math.max(floor, -value / all.length);
  const ranked = all.toSorted((a, b) => Math.abs(vector[b]) - Math.abs(vector[a]));
  let kept = ranked.slice(
    0,
    1 + firstIndex(all.length, (last) => sinksBelow(matrix, ranked.slice(0, last + 1), depth)),
  );
  for (const spare of kept.toReversed()) {
    const others = kept.filter((index) => index !== spare);
    if (others.length > 1 && sinksBelow(matrix, others, depth)) kept = others;
  }
  return kept.sort((a, b) => a - b);
}

function varianceFault(between: PairCorrelation, points: Point[]): string | undefined {
  const variances = points.map((point) => between(point, point));
  const [wild, largest] = [variances.findIndex(isWild), highestOf(variances)];
  if (wild >= 0) return wildFault(variances[wild], [points[wild]]);
  const negative = variances.findIndex((variance) => variance < -tolerance * Math.abs(largest));
  if (negative >= 0)
    return `gives the negative variance ${rounded(variances[negative], 5)} at ${named([points[negative]])}`;
  return largest > 0 ? undefined : "gives no variance at any point";
}

function isWild(value: number): boolean {
  return !(Math.abs(value) <= largestValue);
}

function wildFault(value: number, points: Point[]): string {
  return `is ${Number.isFinite(value) ? `too large: it gives ${value}` : "not finite"} at ${named(points)}`;
}

function pairFault(between: PairCorrelation, points: Point[]): string | undefined {
  const matrix = points.map((first) => points.map((second) => between(first, second)));
  const all = [...points.keys()];
  const floor = tolerance * Math.max(1e-300, ...all.map((i) => matrix[i][i]));
  for (const i of all) {
    for (const j of all) {
      const [value, swapped, pair] = [matrix[i][j], matrix[j][i], [points[i], points[j]]];
      if (isWild(value)) return wildFault(value, pair);
      if (Math.abs(value - swapped) > floor)
        return `is not symmetric: it gives ${rounded(value, 5)} for ${named(pair)}, but ${rounded(swapped, 5)} with the two swapped`;
    }
  }
  if (!sinksBelow(matrix, all, floor * all.length)) return undefined;
  const few = witnesses(matrix, all, floor);
  return (
    `is not positive semi-definite, so no random field has it: its matrix at ${named(few.map((i) => points[i]))} ` +
    `has the eigenvalue ${rounded(lowestEigenpair(matrix, few).value, 5)}`
  );
}

/** The models with names are covariances by construction. */
function check(covariance: Covariance, single: () => Point[], paired: () => Point[]): void {
  if (covariance.model !== "formula") return;
  const between = pairCorrelationOf(covariance);
  const fault = varianceFault(between, single()) ?? pairFault(between, paired());
  if (!fault) return;
  const message = `${quote(covariance.formula)} ${fault}`;
  throw new ScenarioError([{ path: ["field", "covariance", "formula"], message }]);
}

/**
 * Throws a ScenarioError, with the reason, if the covariance is not one at these points, which are measured from the
 * low corner. Of many points it tries a sample, so it can prove a fault but not that there is none.
 */
export function checkCovariance(covariance: Covariance, points: Point[]): void {
  const some = (wanted: number) => (): Point[] => sampled(points.length, wanted).map((index) => points[index]);
  if (points.length > 0) check(covariance, some(most.single), some(most.paired));
}

/** The same at a grid's cell centres, together with some `others`, such as boreholes. */
export function checkCovarianceOnGrid(covariance: Covariance, grid: Grid, others: Point[] = []): void {
  const [[nx, ny], widths] = [grid.cells, spacing(grid)];
  const neighbours = [0, 1, 2, nx, nx + 1, 2 * nx, nx * ny];
  const some = (wanted: number) => (): Point[] => [
    ...sampled(cellCount(grid), wanted, neighbours).map((cell) =>
      mapAxes(cellNumbered(grid, cell), (index, axis) => (index + 0.5) * widths[axis]),
    ),
    ...sampled(others.length, wanted).map((index) => others[index]),
  ];
  check(covariance, some(most.single), some(most.paired));
}
