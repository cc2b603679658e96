import { ScenarioError } from "../../../definition/errors.ts";
import { under } from "../../../definition/rules.ts";
import { cellCount, type Grid } from "../../../math/grid.ts";
import { largestSize } from "../../../math/numbers.ts";
import { type Covariance, isStationary } from "../../covariance/covariance.ts";
import { checkCovarianceOnGrid } from "../../covariance/validity.ts";
import { kl } from "../kl.ts";
import type { Modes } from "../modes.ts";
import { variancesOf } from "./expansion.ts";
import { planModes } from "./plan.ts";
import type { Way } from "./terms.ts";

/** An expansion for people to read: ln K = mean + Σ √λ ξ φ, where each φ has a mean square of 1. */
export interface ModeStudy extends Modes {
  grid: Grid;
  covariance: Covariance;
  way: Way;
  /** The share of the variance that the modes up to each one keep. */
  cumulative: number[];
  largestVariance: number;
  warnings: string[];
}

/** Of the covariance alone, before any boreholes. Throws a ScenarioError where the generator would refuse. */
export function studyModes(grid: Grid, covariance: Covariance, way: Way): ModeStudy {
  const options = { ...way, inputs: "gaussian", conditioning: "rediagonalise" } as const;
  const problems = kl.problems?.(options, { covariance, data: [], kriging: "simple" }, grid) ?? [];
  const total = covariance.variance + covariance.nugget;
  if (total === 0) problems.push({ path: ["covariance", "variance"], message: "is 0, so the field has no modes" });
  if (problems.length > 0) throw new ScenarioError(under(["field"], problems));
  if (!isStationary(covariance)) checkCovarianceOnGrid(covariance, grid);

  const standard = { ...covariance, variance: covariance.variance / total, nugget: covariance.nugget / total };
  const [{ data, warnings }, cells] = [planModes(grid, standard, way), cellCount(grid)];
  const eigenvalues = data.eigenvalues.map((value) => (total * value) / cells);
  const sums: number[] = [];
  for (const value of eigenvalues) sums.push((sums.at(-1) ?? 0) + value);
  return {
    ...data,
    grid,
    covariance,
    way,
    eigenvalues,
    vectors: data.vectors.map((value) => value * Math.sqrt(cells)),
    cumulative: sums.map((sum) => (data.keptVariance * sum) / (sums[sums.length - 1] || 1)),
    largestVariance: largestSize(variancesOf(grid, covariance)),
    warnings,
  };
}
