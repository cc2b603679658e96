import { ScenarioError } from "../../definition/errors.ts";
import { type Cells, cellCount, type Grid, mapAxes } from "../../math/grid.ts";
import { circulantSpectrum, type Kernel } from "../../math/realFft.ts";
import { type Covariance, modelOf } from "../covariance/covariance.ts";
import { type Lattice, latticeOf, nextPeriod, smallestTorus } from "../covariance/lattice.ts";
import { blendedKernel, cutOffKernel } from "./cutOff.ts";
import { acceptedClippedShare, type Embedding, timesCounted } from "./spectrum.ts";

const negligibleCorrelation = 1e-10;
/** Any torus makes a spectrum's edge ripple below zero, and halving that share takes a far larger one. */
const clippedAtEdge = 1e-3;
/** The points of a torus: those of the largest grid, doubled along each axis. */
const mostPoints = { plane: 2 ** 23, solid: 2 ** 24 };
const alwaysAffordablePoints = 2 ** 20;

/** Rounds periods up to those that may be used. */
type Rounding = (least: Cells) => Cells;

/**
 * The smallest embedding found that clips next to nothing or, failing that, the one that clips least.
 * Its size is an even multiple of `factors`.
 */
export function embed(grid: Grid, covariance: Covariance, factors = mapAxes(grid.cells, () => 1)): Embedding {
  const lattice = latticeOf(grid, covariance);
  const roundUp: Rounding = (least) =>
    mapAxes(factors, (factor, axis) => factor * nextPeriod(least[axis] / factor, grid.cells, axis));
  const smallest = roundUp(covariance.variance > 0 ? smallestTorus(lattice, negligibleCorrelation) : grid.cells);
  const most = smallest[2] > 1 ? mostPoints.solid : mostPoints.plane;
  if (pointsOf(smallest) > most) {
    const message = `these cells need an FFT of ${smallest.join(" × ")} points, and the limit is ${most}; use fewer cells`;
    throw new ScenarioError([{ path: ["grid", "cells"], message }]);
  }
  const { isRadial, hasEdge } = modelOf(covariance);
  const enough = hasEdge ? clippedAtEdge : acceptedClippedShare;
  let best = embedKernel(lattice.kernel, smallest, covariance);
  if (best.clippedShare <= enough) return best;

  const limit = Math.min(most, Math.max(alwaysAffordablePoints, 16 * pointsOf(smallest)));
  for (const size of largerSizes(smallest, limit, lattice, roundUp)) {
    for (const kernel of kernelsWorthTrying(lattice, size, isRadial && !hasEdge)) {
      const candidate = embedKernel(kernel, size, covariance);
      if (candidate.clippedShare <= enough) return candidate;
      // Every realization pays for the size, so a larger one has to be clearly better.
      if (candidate.clippedShare < best.clippedShare / 2) best = candidate;
    }
  }
  return best;
}

function inLengths(size: Cells, { cellsPerLength }: Lattice): number[] {
  return size.map((period, axis) => period / cellsPerLength[axis]);
}

/** Grows whichever axis spans the fewest correlation lengths, in steps that keep the whole search to a few FFTs' cost. */
function* largerSizes(smallest: Cells, limit: number, lattice: Lattice, roundUp: Rounding): Generator<Cells> {
  const grown = (size: Cells): Cells => {
    const spans = inLengths(size, lattice);
    const shortest = spans.indexOf(Math.min(...spans));
    return roundUp(mapAxes(size, (period, axis) => period + Number(axis === shortest)));
  };
  for (let size = grown(smallest), last = smallest; pointsOf(size) <= limit; size = grown(size)) {
    if (pointsOf(size) < 1.25 * pointsOf(last) && pointsOf(grown(size)) <= limit) continue;
    yield size;
    last = size;
  }
}

function* kernelsWorthTrying(lattice: Lattice, size: Cells, canLevelOff: boolean): Generator<Kernel> {
  const isLine = lattice.cells.filter((count) => count > 1).length < 2;
  yield (canLevelOff && !isLine && cutOffKernel(lattice, size)) || blendedKernel(lattice, size);
  // Plain padding wins only where ρ dies out abruptly, as the Gaussian model's does.
  if (Math.abs(lattice.correlation(Math.min(...inLengths(size, lattice)) / 2, 0)) < 1e-4) yield lattice.kernel;
}

function pointsOf(size: Cells): number {
  return cellCount({ cells: size });
}

function embedKernel(kernel: Kernel, size: Cells, { variance, nugget }: Covariance): Embedding {
  const eigenvalues = circulantSpectrum(kernel, size);
  let clipped = 0;
  for (let k = 0; k < eigenvalues.length; k++) {
    const eigenvalue = variance * eigenvalues[k] + nugget;
    eigenvalues[k] = Math.max(0, eigenvalue);
    if (eigenvalue < 0) clipped -= timesCounted(size, k) * eigenvalue;
  }
  return { size, eigenvalues, clippedShare: clipped && clipped / (pointsOf(size) * (variance + nugget)) };
}
