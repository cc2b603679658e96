import { leadingOfRows, symmetricRows } from "../../../math/eigen/dense.ts";
import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import { cellCount, type Grid } from "../../../math/grid.ts";
import { largestSize, sumOf } from "../../../math/numbers.ts";
import { dot, scale } from "../../../math/vectors.ts";
import { type Covariance, isStationary } from "../../covariance/covariance.ts";
import { cornerWeights, leadingModes, type Modes } from "../modes.ts";
import { separableModes } from "../separableModes.ts";
import { axisByAxis, jointAxes } from "./axes.ts";
import { cellCorrelation, cellCovariance, correlationProduct, diagonalOf } from "./cells.ts";
import { biasRow, errorRow, largestEntry, varianceError } from "./errors.ts";
import { basesFor, galerkin } from "./galerkin.ts";
import { tableOf } from "./tables.ts";
import { galerkinTermsOf, jointTermsOf, nestedTermsOf, type Way } from "./terms.ts";

/** Whether the modes are the covariance's own, so that leaving some out is their only error. */
export function isExact({ eigenpairs }: Way): boolean {
  return eigenpairs === "matrix" || eigenpairs === "closedForm";
}

/** Of the correlation. Each way checks its limits before it does any work. */
function eigenpairsOf(grid: Grid, covariance: Covariance, way: Way): Eigenpair[] {
  switch (way.eigenpairs) {
    case "axisByAxis": {
      const terms = nestedTermsOf(grid, way);
      return axisByAxis(tableOf(grid, covariance), way.modes, terms);
    }
    case "jointAxes": {
      const terms = jointTermsOf(grid, covariance, way);
      return jointAxes(tableOf(grid, covariance), correlationProduct(grid, covariance), way.modes, terms);
    }
    case "galerkin": {
      const terms = galerkinTermsOf(grid, covariance, way);
      return galerkin(grid, covariance, basesFor(grid, covariance, way.basis ?? "legendre", terms), way.modes);
    }
    default:
      return leadingOfRows(symmetricRows(cellCount(grid), cellCorrelation(grid, covariance)), way.modes);
  }
}

function modesOf(grid: Grid, covariance: Covariance, way: Way, variances: Float64Array): Modes {
  if (way.eigenpairs === "closedForm") return separableModes(grid, covariance, way.modes);
  if (way.eigenpairs === "matrix" && isStationary(covariance)) return leadingModes(grid, covariance, way.modes);
  const [pairs, corner] = [eigenpairsOf(grid, covariance, way), cornerWeights(grid)];
  const vectors = new Float64Array(pairs.length * corner.length);
  for (const [mode, { vector }] of pairs.entries())
    vectors.set(scale(vector, dot(vector, corner) < 0 ? -1 : 1), mode * corner.length);
  const { variance, nugget } = covariance;
  const eigenvalues = Float64Array.from(pairs, ({ value }) => variance * Math.max(0, value) + nugget);
  const [kept, trace] = [eigenvalues, variances].map(sumOf);
  return { eigenvalues, vectors, keptVariance: trace > 0 ? Math.min(1, kept / trace) : 1 };
}

/** A stationary model's cells all have one variance, which spares a large grid the list of its centres. */
export function variancesOf(grid: Grid, covariance: Covariance): Float64Array {
  if (!isStationary(covariance)) return diagonalOf(cellCovariance(grid, covariance), cellCount(grid));
  return new Float64Array(cellCount(grid)).fill(covariance.variance + covariance.nugget);
}

/** The modes by the way that is asked for, with their errors. */
export function expansionOf(grid: Grid, covariance: Covariance, way: Way): Modes {
  const variances = variancesOf(grid, covariance);
  const [modes, largest] = [modesOf(grid, covariance, way, variances), largestSize(variances) || 1];
  const offDiagonal = isExact(way) ? 0 : largestEntry(errorRow(modes, cellCovariance(grid, covariance)), grid, modes);
  const covarianceError = Math.max(varianceError(modes, variances), offDiagonal) / largest;
  if (way.eigenpairs !== "axisByAxis") return { ...modes, covarianceError };
  const dropped = largestEntry(biasRow(modes, correlationProduct(grid, covariance)), grid, modes);
  return { ...modes, covarianceError, bias: (covariance.variance * dropped) / largest };
}
