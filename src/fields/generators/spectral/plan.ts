import { percent } from "../../../definition/shares.ts";
import { type Cells, cellCount, type Grid, mapAxes } from "../../../math/grid.ts";
import type { Covariance } from "../../covariance/covariance.ts";
import { latticeOf, nextPeriod } from "../../covariance/lattice.ts";
import { rangeAt } from "../../covariance/model.ts";
import type { FieldPlan } from "../generator.ts";
import { type Embedding, leadingWaves } from "../spectrum.ts";
import { covarianceErrors, latticeErgodicError } from "./errors.ts";
import { affordablePoints, mostGridsInPeriod, type SpectralOptions as Options } from "./options.ts";
import { mergeOpposites, totalOf, weightsOf } from "./weights.ts";

export type SpectralSum = Embedding & { options: Options };

/** What may be left of the correlation between a cell and the nearest periodic image of another. */
const wrappedCorrelation = 0.005;
const errorWorthNoWarning = 0.02;

const pointsOf = (size: Cells): number => cellCount({ cells: size });

/** The lattice's period in cells, an even multiple of `factors`. */
function periodOf(grid: Grid, covariance: Covariance, { period }: Options, factors: Cells): Cells {
  const { cells } = grid;
  const sizeFor = (grids: number[]): Cells =>
    mapAxes(factors, (factor, axis) => factor * nextPeriod((grids[axis] * cells[axis]) / factor, cells, axis));
  if (period) return sizeFor(cells.map((count) => (count > 1 ? period : 1)));
  const { correlation, cellsPerLength } = latticeOf(grid, covariance);
  const range = covariance.variance > 0 ? rangeAt(correlation, wrappedCorrelation) : 0;
  const grids = cells.map((count, axis) => Math.min(mostGridsInPeriod, 1 + (range * cellsPerLength[axis]) / count));
  while (pointsOf(sizeFor(grids)) > affordablePoints(grid) && Math.max(...grids) > 1) {
    const longest = grids.indexOf(Math.max(...grids));
    grids[longest] = Math.max(1, 0.95 * grids[longest]);
  }
  return sizeFor(grids);
}

/** A cut explains as much of the error as it loses of the variance. The rest is the period's. */
function warningsOf(error: number, lostVariance: number, { period, shortestWave }: Options): string[] {
  const matters = (part: number): boolean =>
    error > errorWorthNoWarning && part >= Math.min(error / 2, errorWorthNoWarning);
  const shortest = shortestWave ? `${shortestWave}, or than two cells,` : "two cells";
  const cut = `The spectral sum keeps ${percent(1 - lostVariance)} of the variance of ln K; waves shorter than ${shortest} are cut off.`;
  const cause = period
    ? `its period of ${period} times the grid may be too short`
    : "its lattice is too coarse for this model";
  const wrapped = `The spectral sum's covariance is off by up to ${percent(error)} of the variance: ${cause}. "randomization" has no such error.`;
  return [...(matters(lostVariance) ? [cut] : []), ...(matters(error - lostVariance) ? [wrapped] : [])];
}

function planOn(size: Cells, grid: Grid, covariance: Covariance, options: Options): FieldPlan<SpectralSum> {
  const [{ variance, nugget }, { amplitudes: law, shortWaves, shortestWave = 0 }] = [covariance, options];
  const isCut = shortWaves === "cut";
  const [weights, scale] = [
    weightsOf(grid, covariance, size, isCut ? shortestWave : undefined),
    variance * pointsOf(size),
  ];
  const waves = { size, eigenvalues: weights.map((weight) => scale * weight + nugget) };
  if (law !== "rayleigh") mergeOpposites(waves.eigenvalues, size);
  const lost = isCut ? Math.max(0, (variance * (1 - totalOf(weights, size))) / (variance + nugget)) : 0;
  const errors = covarianceErrors(waves, grid, covariance);
  const ergodicError = latticeErgodicError(waves, law) / (variance + nugget);
  return {
    data: { ...waves, clippedShare: 0, law, options },
    diagnostics: { period: size, ...(isCut && { keptVariance: 1 - lost }), ...errors, ergodicError },
    warnings: warningsOf(errors.covarianceError, lost, options),
  };
}

export function planSum(grid: Grid, covariance: Covariance, options: Options): FieldPlan<SpectralSum> {
  const factors = mapAxes(grid.cells, () => 1);
  return planOn(periodOf(grid, covariance, options, factors), grid, covariance, options);
}

/** One period for all grids. Noise is keyed by wavenumber, so they share the waves that they all resolve. */
export function nestedSums(grids: Grid[], covariance: Covariance, options: Options): FieldPlan<SpectralSum>[] {
  // An odd count is halved upwards.
  const factors = grids.map(({ cells }) =>
    mapAxes(cells, (count, axis) => 2 ** Math.round(Math.log2(grids[0].cells[axis] / count))),
  );
  const period = periodOf(grids[0], covariance, options, factors[grids.length - 1]);
  const sizes = factors.map((factor) => mapAxes(period, (cells, axis) => cells / factor[axis]));
  const plans = grids.map((grid, level) => planOn(sizes[level], grid, covariance, options));
  const waves = leadingWaves(plans[0].data);
  return plans.map((plan, level) => {
    const shift = level > 0 ? mapAxes(factors[level], (factor) => (factor - 1) / (2 * factor)) : undefined;
    return { ...plan, data: { ...plan.data, leadingWaves: waves, shift } };
  });
}
