import type { Correction } from "../../../fields/conditioning/correction.ts";
import { read } from "../../../fields/conditioning/readings.ts";
import { basisOf, cellCentredAt, centreOf } from "../../../fields/conditioning/survey.ts";
import type { FieldPlan } from "../../../fields/generators/generator.ts";
import type { Embedding } from "../../../fields/generators/spectrum.ts";
import { rowsOf } from "../../../math/eigen/dense.ts";
import { cellCount, type Grid } from "../../../math/grid.ts";
import { circulantProduct } from "../../../math/toeplitz.ts";
import { addCombination, addScaled, coordinates, scale } from "../../../math/vectors.ts";

export type Multiply = (vector: Float64Array) => Float64Array;

function transposedProduct(rows: Float64Array[], vector: Float64Array): Float64Array {
  return addCombination(new Float64Array(rows[0].length), vector, rows);
}

/**
 * `bindCorrection` makes a map of three noises: the field, the nugget and what the boreholes' readings miss. This runs its
 * steps backwards to each of them, and then forwards again.
 */
function corrected(correlate: Multiply, { survey, readings, ...matrices }: Correction): Multiply {
  const [{ grid, places, covariance }, basisAt, n] = [survey, basisOf(survey), readings.length];
  const [scatter, whitening] = [rowsOf(matrices.scatter, n), rowsOf(matrices.whitening, n)];
  const coefficients = rowsOf(matrices.coefficients, matrices.coefficients.length / n);
  const basis = coefficients.map(() => new Float64Array(cellCount(grid)));
  for (let cell = 0; cell < cellCount(grid); cell++)
    for (const [term, value] of basisAt(centreOf(grid, cell)).entries()) basis[term][cell] = value;
  const centredIn = places.map((place) => cellCentredAt(grid, place));

  return (slopes) => {
    const atBoreholes = transposedProduct(whitening, transposedProduct(coefficients, coordinates(slopes, basis)));
    const [ofField, nugget] = [slopes.slice(), slopes.slice()];
    for (const [borehole, { cells, weights }] of readings.entries()) {
      for (const [k, cell] of cells.entries()) ofField[cell] -= atBoreholes[borehole] * weights[k];
      if (centredIn[borehole] !== undefined) nugget[centredIn[borehole]] -= atBoreholes[borehole];
    }
    const map = correlate(ofField);
    scale(nugget, covariance.nugget);
    const measured = coordinates(transposedProduct(scatter, atBoreholes), scatter).map((missed, borehole) => {
      const cell = centredIn[borehole];
      return read(readings[borehole], map) + (cell === undefined ? 0 : nugget[cell]) - missed;
    });
    addScaled(map, 1, nugget);
    return addCombination(map, scale(coordinates(coordinates(measured, whitening), coefficients), -1), basis);
  };
}

/**
 * Multiplies by the covariance of the maps that circulant embedding draws, in standard deviations. It is that of the
 * draws themselves, with any clipping and any error of the conditioning, so that a chain that uses both stays exact.
 */
export function embeddedCovariance(grid: Grid, { data, correction }: FieldPlan<Embedding>): Multiply {
  const multiply = circulantProduct(data.eigenvalues, grid.cells, data.size);
  const correlate: Multiply = (vector) => {
    const map = vector.slice();
    multiply(map);
    return map;
  };
  return correction ? corrected(correlate, correction) : correlate;
}
