import { percent } from "../../../definition/shares.ts";
import { type Cells, cellCount, type Grid, mapAxes } from "../../../math/grid.ts";
import type { Covariance } from "../../covariance/covariance.ts";
import { latticeOf } from "../../covariance/lattice.ts";
import type { FieldPlan } from "../generator.ts";
import { nestedEmbeddings } from "../nestedEmbeddings.ts";
import { type Pyramid, type Synthesis, synthesise } from "./pyramid.ts";
import { forEachWithin, transformed } from "./torus.ts";

const errorWorthNoWarning = 0.03;
/** Beyond this, the base's leading waves would not be all of them. */
const mostBasePoints = 128;

function axesOf({ cells }: Grid): number {
  return cells.filter((count) => count > 1).length;
}

/** Ever coarser grids, down to a few cells. The axes of longest correlation are halved first, which keeps wavelets round. */
function coarserGrids(grid: Grid, covariance: Covariance): Grid[] {
  const fewest = axesOf(grid) === 3 ? 3 : 4;
  if (grid.cells.every((count) => count <= fewest)) return [];
  const lengths = latticeOf(grid, covariance).cellsPerLength.map((cells, axis) =>
    grid.cells[axis] > fewest ? cells : -1,
  );
  const isHalved = lengths.map((cells) => cells >= Math.max(...lengths) / 2);
  const cells = mapAxes(grid.cells, (count, axis) => (isHalved[axis] ? Math.ceil(count / 2) : count));
  return [{ ...grid, cells }, ...coarserGrids({ ...grid, cells }, covariance)];
}

/** For a torus that is much larger than its grid. */
function coarserPeriods(periods: Cells): Cells[] {
  const halved = mapAxes(periods, (period) => (period % 4 === 0 ? period / 2 : period));
  const points = cellCount({ cells: periods });
  return points > mostBasePoints && cellCount({ cells: halved }) < points ? [halved, ...coarserPeriods(halved)] : [];
}

/** Over every lag within the grid. */
function covarianceErrorOf(
  { spectrum, ripple }: Synthesis,
  periods: Cells,
  grid: Grid,
  covariance: Covariance,
): number {
  const [drawn, points] = [transformed(spectrum, periods), cellCount({ cells: periods })];
  const [{ kernel }, { variance, nugget }] = [latticeOf(grid, covariance), covariance];
  const longestLags = grid.cells.map((count) => count - 1);
  let largest = 0;
  forEachWithin(periods, longestLags, (i, j, k) => {
    if (j > 0 || k > 0) return;
    const wanted = variance * kernel.at(i, j, k) + (i || j || k ? 0 : nugget);
    largest = Math.max(largest, Math.abs(drawn(i, j, k) / points - wanted));
  });
  return (largest + ripple) / (variance + nugget || 1);
}

/** For grids that each halve the last. A coarser one leaves out the finer octaves, and shares the others' noise. */
export function planWavelets(grids: Grid[], covariance: Covariance): FieldPlan<Pyramid>[] {
  const embeddings = nestedEmbeddings([...grids, ...coarserGrids(grids[grids.length - 1], covariance)], covariance);
  const periods = embeddings.map(({ size }) => size);
  periods.push(...coarserPeriods(periods[periods.length - 1]));
  const plans: FieldPlan<Pyramid>[] = [];
  for (const [level, grid] of grids.entries()) {
    const layout = { coarser: periods.slice(level + 1), firstOctave: level, axes: axesOf(grid) };
    const synthesis = synthesise(embeddings[level], { ...layout, waves: plans[0]?.data.base.waves });
    const covarianceError = covarianceErrorOf(synthesis, periods[level], grid, covariance);
    const advice =
      embeddings[level].clippedShare > covarianceError / 4
        ? 'The correlation is too long for their spectrum; the "kl" generator suits such fields.'
        : 'Patches this slender need longer wavelets than are kept; the "circulant" generator suits such fields.';
    const warning = `The wavelets' covariance is off by up to ${percent(covarianceError)} of the variance. ${advice}`;
    plans.push({
      data: synthesis.pyramid,
      diagnostics: { covarianceError },
      warnings: covarianceError > errorWorthNoWarning ? [warning] : [],
    });
  }
  return plans;
}
