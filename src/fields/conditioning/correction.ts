import { percent } from "../../definition/shares.ts";
import { allCells, cellIndex, forEachCell, type Grid, mapAxes } from "../../math/grid.ts";
import { dot } from "../../math/vectors.ts";
import { latticeOf } from "../covariance/lattice.ts";
import type { FieldPlan } from "../generators/generator.ts";
import { candidatesFor, neighbourhoodOf } from "./candidates.ts";
import { krigedMean } from "./fit.ts";
import { cellCovariancesOf } from "./lags.ts";
import { type Accuracy, type Reading, read, readingAt } from "./readings.ts";
import {
  basisOf,
  cellCentredAt,
  centreOf,
  covariogramOf,
  mapOver,
  measurementCovariance,
  type Survey,
  spreadCells,
  systemOf,
} from "./survey.ts";
import { type KrigingSystem, steadyCholesky } from "./system.ts";

/**
 * Makes any generator's field conditional: measure the drawn field at the boreholes, and subtract the kriging of those
 * measurements. The field is drawn without its nugget, which would blur the readings and is added after them.
 * Matrices are row-major, with a column for each borehole.
 */
export interface Correction {
  survey: Survey;
  readings: Reading[];
  /** Turns normal numbers into what the readings miss, measurement errors included. */
  scatter: Float64Array;
  /** From measurements to [α, β], in two steps. */
  whitening: Float64Array;
  coefficients: Float64Array;
}

const probeCount = 48;
const acceptedVarianceError = 1e-3;
/** Tried in turn, since the first is several times quicker and nearly always enough. */
const quick = { tolerance: 2e-4, reach: 5, mostCells: 100 };
const careful = { tolerance: 1e-6, reach: 12, mostCells: 200 };

/**
 * With R the covariance of the readings' errors with the cells, A the readings and w a cell's kriging weights, its
 * conditional variance is off by 2·wᵀ·(R − R·Aᵀ·w). Returns the worst at the probes, over their largest prior variance.
 */
function varianceError(
  survey: Survey,
  system: KrigingSystem,
  probes: number[],
  leaks: number[][],
  leaksToReadings: Float64Array,
): number {
  const { n } = system;
  const basisAt = basisOf(survey);
  const errors = probes.map((cell, probe) => {
    const weights = system.solve(basisAt(centreOf(survey.grid, cell))).subarray(0, n);
    return (
      2 *
      weights.reduce(
        (sum, weight, i) =>
          sum + weight * (leaks[i][probe] - dot(leaksToReadings.subarray(i * n, (i + 1) * n), weights)),
        0,
      )
    );
  });
  const between = covariogramOf(survey);
  const variances = probes.map((cell) => centreOf(survey.grid, cell)).map((centre) => between(centre, centre));
  return Math.max(...errors.map(Math.abs)) / Math.max(...variances);
}

function cornersOf(grid: Grid): number[] {
  const corners: number[] = [];
  forEachCell(allCells(mapAxes(grid.cells, () => 2)), (isHigh) =>
    corners.push(
      cellIndex(
        grid,
        mapAxes(isHigh, (high, axis) => high * (grid.cells[axis] - 1)),
      ),
    ),
  );
  return corners;
}

/** Reads the boreholes from a map, and works out exactly what those readings miss. */
function readBoreholes(
  survey: Survey,
  system: KrigingSystem,
  accuracy: Accuracy,
): { readings: Reading[]; missed: Float64Array; error: number } {
  const { grid, places } = survey;
  const n = places.length;
  const { variance, nugget } = survey.covariance;
  const continuous = { grid, covariance: { ...survey.covariance, variance: 1, nugget: 0 } };
  const [lags, between] = [cellCovariancesOf(continuous), covariogramOf(continuous)];
  // A neighbourhood's shape follows from the lengths alone, so any model with a lattice will do.
  const shape = latticeOf(grid, { ...survey.covariance, model: "exponential" });
  const neighbourhood = neighbourhoodOf(shape, accuracy.reach);
  const readings = places.map((place) =>
    readingAt(
      candidatesFor(grid.cells, place, neighbourhood),
      lags,
      (cell) => between(centreOf(grid, cell), place),
      between(place, place),
      accuracy,
    ),
  );
  const probes = [...cornersOf(grid), ...spreadCells(grid, probeCount)];
  const missed = measurementCovariance(survey);
  const leaksToReadings = new Float64Array(n * n);
  const leaks: number[][] = [];
  for (let i = 0; i < n; i++) {
    const map = mapOver(grid, (centre) => variance * between(centre, places[i]));
    if (cellCentredAt(grid, places[i]) !== undefined) missed[i * n + i] -= nugget;
    for (let j = 0; j < n; j++) missed[j * n + i] -= read(readings[j], map);
    for (const [k, cell] of readings[i].cells.entries()) lags.addTo(map, cell, -variance * readings[i].weights[k]);
    for (let j = 0; j < n; j++) {
      leaksToReadings[i * n + j] = read(readings[j], map);
      missed[i * n + j] += (i === j ? system.jitter : 0) - leaksToReadings[i * n + j];
    }
    leaks.push(probes.map((cell) => map[cell]));
  }
  return { readings, missed, error: varianceError(survey, system, probes, leaks, leaksToReadings) };
}

export function withCorrection(plan: FieldPlan, survey: Survey): FieldPlan {
  const system = systemOf(survey);
  const noise = Math.min(1e-5, Math.max(1e-11, plan.diagnostics.clippedShare ?? 0));
  let best = readBoreholes(survey, system, { ...quick, noise });
  if (best.error > acceptedVarianceError) best = readBoreholes(survey, system, { ...careful, noise });
  const { readings, missed, error } = best;
  const { kriged, warnings } = krigedMean(survey, system);
  const inexact =
    `The conditional variance is off by up to ${percent(error)} of the prior's, since the cells cannot stand in for ` +
    "every borehole. Finer cells that cover the boreholes mend that.";
  return {
    ...plan,
    kriged,
    correction: {
      survey,
      readings,
      scatter: steadyCholesky(missed, system.n, 1e-14).factor.lower,
      ...system.asMatrices(),
    },
    diagnostics: { ...plan.diagnostics, conditionalVarianceError: error },
    warnings: [...plan.warnings, ...warnings, ...(error > acceptedVarianceError ? [inexact] : [])],
  };
}
