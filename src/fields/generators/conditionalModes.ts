import { ScenarioError } from "../../definition/errors.ts";
import { leadingEigenpairs } from "../../math/eigen/leading.ts";
import { cellCount } from "../../math/grid.ts";
import { sumOf } from "../../math/numbers.ts";
import { multiplyTransposed } from "../../math/products.ts";
import { dot } from "../../math/vectors.ts";
import { fitWarnings, type KrigedMean, krigedMean } from "../conditioning/fit.ts";
import {
  basisOf,
  centreOf,
  covariogramOf,
  mapOver,
  measurementCovariance,
  type Survey,
  spreadCells,
  systemOf,
  trendOf,
} from "../conditioning/survey.ts";
import type { KrigingSystem } from "../conditioning/system.ts";
import { correlationProduct } from "./eigenpairs/cells.ts";
import type { Modes } from "./modes.ts";

export type ConditionalModes = KrigedMean & { modes: Modes };

/** The kriging variance is summed over at most this many cells, spread evenly, since each costs a solve. */
const cellsForTrace = 2048;

export function krigingTrace(survey: Survey, system: KrigingSystem): number {
  const [{ grid }, between, basisAt] = [survey, covariogramOf(survey), basisOf(survey)];
  const sampled = spreadCells(grid, cellsForTrace).map((cell) => {
    const centre = centreOf(grid, cell);
    const basis = basisAt(centre);
    return between(centre, centre) - dot(basis, system.solve(basis));
  });
  return (cellCount(grid) * sumOf(sampled)) / sampled.length;
}

/** The leading modes of the kriging covariance, about the kriged mean. */
export function rediagonalised(survey: Survey, count: number): ConditionalModes {
  const { grid, covariance } = survey;
  const cells = cellCount(grid);
  const system = systemOf(survey);
  const basisAt = basisOf(survey);
  const basis = Array.from({ length: cells }, (_, cell) => basisAt(centreOf(grid, cell)));
  const trace = krigingTrace(survey, system);
  const correlate = correlationProduct(grid, covariance);
  const multiply = ([vector]: Float64Array[]): Float64Array[] => {
    const projected = new Float64Array(system.size);
    for (let cell = 0; cell < cells; cell++) {
      for (let k = 0, row = basis[cell]; k < row.length; k++) projected[k] += vector[cell] * row[k];
    }
    const explained = system.solve(projected);
    return [
      correlate(vector).map(
        (value, cell) => covariance.variance * value + covariance.nugget * vector[cell] - dot(basis[cell], explained),
      ),
    ];
  };
  const pairs = leadingEigenpairs({ sizes: [cells], multiply }, count);

  const vectors = new Float64Array(count * cells);
  for (const [mode, { vector }] of pairs.entries()) vectors.set(vector, mode * cells);
  const eigenvalues = Float64Array.from(pairs, ({ value }) => Math.max(0, value));
  const keptVariance = trace > 0 ? Math.min(1, sumOf(eigenvalues) / trace) : 1;
  return { ...krigedMean(survey, system), modes: { eigenvalues, vectors, keptVariance } };
}

/** For each borehole, the value there of each mode times its amplitude. */
export type ModeReader = (survey: Survey, modes: Modes) => Float64Array[];

function amplitudesOf({ eigenvalues }: Modes): Float64Array {
  return eigenvalues.map((value) => (value > 1e-12 * eigenvalues[0] ? Math.sqrt(value) : 0));
}

/** Nyström's extension, which holds for the covariance's own eigenvectors alone. */
export const extended: ModeReader = (survey, modes) => {
  const [{ grid, places }, between, amplitudes] = [survey, covariogramOf(survey), amplitudesOf(modes)];
  return places.map((place) =>
    multiplyTransposed(
      mapOver(grid, (centre) => between(centre, place)),
      modes.vectors,
      1,
      amplitudes.length,
      cellCount(grid),
    ).map((sum, mode) => amplitudes[mode] && sum / amplitudes[mode]),
  );
};

/**
 * Conditions the truncated field itself, by projecting its weights (Ossiander, Peszynska and Vasylkivska 2014).
 * Each borehole with an error adds a term for that error.
 */
export function projected(survey: Survey, prior: Modes, read: ModeReader): ConditionalModes {
  const { eigenvalues, vectors, keptVariance } = prior;
  const { grid, places, errors } = survey;
  const [cells, count, n] = [cellCount(grid), eigenvalues.length, places.length];
  const exact = errors.filter((error) => error === 0).length;
  if (exact >= count) {
    const message = `must be more than the ${exact} exact boreholes for "projection", since each takes one away`;
    throw new ScenarioError([{ path: ["field", "generator", "modes"], message }]);
  }
  const [trendAt, amplitudes, atBoreholes] = [trendOf(survey), amplitudesOf(prior), read(survey, prior)];
  const system = systemOf(
    survey,
    measurementCovariance(survey, (i, j) => dot(atBoreholes[i], atBoreholes[j])),
  );

  // Each map is a combination of the old modes and the trend: first the mean, then what each term leaves once conditioned.
  const width = count + system.size - n;
  const combinationFor = (solution: Float64Array): Float64Array =>
    Float64Array.from({ length: width }, (_, k) =>
      k < count ? atBoreholes.reduce((sum, row, i) => sum + row[k] * solution[i], 0) : solution[n + k - count],
    );
  const weights = system.solve(Float64Array.from(survey.values));
  const combinations = [combinationFor(weights)];
  for (let mode = 0; mode < count; mode++) {
    const combination = combinationFor(system.solve(Float64Array.from(atBoreholes, (row) => -row[mode])));
    combination[mode]++;
    combinations.push(combination);
  }
  for (const [i, error] of errors.entries()) {
    if (error > 0)
      combinations.push(combinationFor(system.solve(Float64Array.from(errors, (_, j) => (j === i ? error : 0)))));
  }
  const terms = new Float64Array(cells * width);
  for (let cell = 0; cell < cells; cell++) {
    for (let mode = 0; mode < count; mode++)
      terms[cell * width + mode] = amplitudes[mode] * vectors[mode * cells + cell];
    terms.set(trendAt(centreOf(grid, cell)), cell * width + count);
  }
  const maps = multiplyTransposed(
    Float64Array.from(combinations.flatMap((row) => [...row])),
    terms,
    combinations.length,
    cells,
    width,
  );
  const kriged = maps.slice(0, cells);
  const modes = {
    eigenvalues: new Float64Array(combinations.length - 1).fill(1),
    vectors: maps.slice(cells),
    keptVariance,
  };
  return { kriged, warnings: fitWarnings(survey, system, weights, kriged), modes };
}
