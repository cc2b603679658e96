import { ScenarioError } from "../../../definition/errors.ts";
import { rowsOf } from "../../../math/eigen/dense.ts";
import { leadingEigenpairs } from "../../../math/eigen/leading.ts";
import { cellCount, type Grid, type Point } from "../../../math/grid.ts";
import { sumOf } from "../../../math/numbers.ts";
import { addCombination, coordinates, scale } from "../../../math/vectors.ts";
import { krigedMean } from "../../conditioning/fit.ts";
import { basisOf, centreOf, type Survey, systemOf } from "../../conditioning/survey.ts";
import { type ConditionalModes, krigingTrace, type ModeReader } from "../conditionalModes.ts";
import type { Modes } from "../modes.ts";

/** The centres round a place, with their weights: linear along each axis, and level beyond the outer ones. */
function cornersOf({ cells }: Grid, place: Point): { cell: number; weight: number }[] {
  return place.reduceRight(
    (corners, position, axis) => {
      const inside = Math.max(0, Math.min(cells[axis] - 1, position - 0.5));
      const share = inside % 1;
      return corners.flatMap(({ cell, weight }) => [
        { cell: cell * cells[axis] + Math.floor(inside), weight: weight * (1 - share) },
        { cell: cell * cells[axis] + Math.ceil(inside), weight: weight * share },
      ]);
    },
    [{ cell: 0, weight: 1 }],
  );
}

/** For modes that are not eigenvectors of the covariance. */
export const interpolated: ModeReader = ({ grid, places }, { eigenvalues, vectors }) => {
  if (places.some((place) => place.some((position, axis) => position < 0 || position > grid.cells[axis]))) {
    const message = 'must be "matrix" where a borehole lies outside the grid, since other modes have no value there';
    throw new ScenarioError([{ path: ["field", "generator", "eigenpairs"], message }]);
  }
  const maps = rowsOf(vectors, eigenvalues.length);
  return places.map((place) => {
    const corners = cornersOf(grid, place);
    return eigenvalues.map(
      (value, mode) => Math.sqrt(value) * corners.reduce((sum, { cell, weight }) => sum + weight * maps[mode][cell], 0),
    );
  });
};

/**
 * The leading modes of what kriging leaves of an expansion's own field: each term less the kriging of its values at the
 * boreholes, and a term for each borehole's error. Their covariance tends to kriging's as the expansion's does to the model's.
 */
export function rediagonalisedResidual(survey: Survey, prior: Modes): ConditionalModes {
  const [{ grid, errors }, count, atBoreholes] = [survey, prior.eigenvalues.length, interpolated(survey, prior)];
  const [cells, system, basisAt] = [cellCount(grid), systemOf(survey), basisOf(survey)];
  const basis = Array.from({ length: cells }, (_, cell) => basisAt(centreOf(grid, cell)));
  const krige = (value: (borehole: number) => number): Float64Array =>
    coordinates(system.solve(Float64Array.from(errors, (_, borehole) => value(borehole))), basis);
  const terms = [
    ...rowsOf(prior.vectors, count).map((map, mode) => {
      const amplitude = Math.sqrt(prior.eigenvalues[mode]);
      return krige((borehole) => atBoreholes[borehole][mode]).map((known, cell) => amplitude * map[cell] - known);
    }),
    ...errors.flatMap((error, own) => (error > 0 ? [krige((borehole) => (borehole === own ? error : 0))] : [])),
  ];

  const mapOf = (weights: Float64Array): Float64Array => addCombination(new Float64Array(cells), weights, terms);
  const multiply = ([weights]: Float64Array[]): Float64Array[] => [coordinates(mapOf(weights), terms)];
  const pairs = leadingEigenpairs({ sizes: [terms.length], multiply }, count);
  const eigenvalues = Float64Array.from(pairs, ({ value }) => Math.max(0, value));
  const vectors = new Float64Array(count * cells);
  for (const [mode, { value, vector }] of pairs.entries())
    if (value > 0) vectors.set(scale(mapOf(vector), 1 / Math.sqrt(value)), mode * cells);
  const trace = krigingTrace(survey, system);
  const keptVariance = trace > 0 ? Math.min(1, sumOf(eigenvalues) / trace) : 1;
  return { ...krigedMean(survey, system), modes: { eigenvalues, vectors, keptVariance } };
}
