import { percent } from "../../definition/shares.ts";
import { cellCount, type Grid } from "../../math/grid.ts";
import { centreOf, covariogramOf, spreadCells } from "../conditioning/survey.ts";
import type { Covariance } from "../covariance/covariance.ts";
import type { FieldPlan } from "./generator.ts";
import type { Visit } from "./path.ts";

const probeCount = 12;
const errorWorthNoWarning = 0.03;

export type Verdict = Pick<FieldPlan, "diagnostics" | "warnings">;

/** The covariance that the visits give a cell with every other: back along the path to its noises, and forward again. */
function drawnCovariances(visits: Visit[], probe: number): Float64Array {
  const map = new Float64Array(visits.length);
  map[probe] = 1;
  for (const { cell, sources, weights } of visits.toReversed()) {
    if (map[cell] !== 0) for (let k = 0; k < sources.length; k++) map[sources[k]] += weights[k] * map[cell];
  }
  for (const { cell, sources, weights, deviation } of visits) {
    let sum = deviation * deviation * map[cell];
    for (let k = 0; k < sources.length; k++) sum += weights[k] * map[sources[k]];
    map[cell] = sum;
  }
  return map;
}

/** The largest error of the covariance between some cells and all the rest, without boreholes. */
export function judgeVisits(grid: Grid, covariance: Covariance, waves: Visit[][]): Verdict {
  const [visits, between, cells] = [waves.flat(), covariogramOf({ grid, covariance }), cellCount(grid)];
  let covarianceError = 0;
  for (const probe of spreadCells(grid, probeCount)) {
    const [drawn, centre] = [drawnCovariances(visits, probe), centreOf(grid, probe)];
    for (let cell = 0; cell < cells; cell++)
      covarianceError = Math.max(covarianceError, Math.abs(drawn[cell] - between(centreOf(grid, cell), centre)));
  }
  const warning =
    `Sequential simulation misses this covariance by as much as ${percent(covarianceError)} of the variance. ` +
    'More neighbours or a nugget lessen that, and "circulant" avoids it.';
  return { diagnostics: { covarianceError }, warnings: covarianceError > errorWorthNoWarning ? [warning] : [] };
}
