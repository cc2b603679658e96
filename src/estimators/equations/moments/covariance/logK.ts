import { krigedMean } from "../../../../fields/conditioning/fit.ts";
import { basisOf, centreOf, systemOf } from "../../../../fields/conditioning/survey.ts";
import { cellCovariance, correlationProduct } from "../../../../fields/generators/eigenpairs/cells.ts";
import { meanMap } from "../../../../fields/mean.ts";
import { deviationOf, surveyOf } from "../../../../fields/plans.ts";
import { cellCount } from "../../../../math/grid.ts";
import { addCombination, addScaled, coordinates, dot } from "../../../../math/vectors.ts";
import type { Recipe } from "../../../../models/simulator.ts";
import { meanLogK, termsOf } from "../../expansion.ts";

/** The mean of ln K, and its covariance matrix over the cells, which is never stored. */
export interface LogKMoments {
  mean: Float64Array;
  between(first: number, second: number): number;
  /** The covariance of each cell with Σ weight × ln K. */
  multiply(weights: Float64Array): Float64Array;
}

function ofTerms(mean: Float64Array, terms: Float64Array[]): LogKMoments {
  return {
    mean,
    between: (first, second) => terms.reduce((sum, term) => sum + term[first] * term[second], 0),
    multiply: (weights) => addCombination(new Float64Array(mean.length), coordinates(weights, terms), terms),
  };
}

function withBoreholes(prior: LogKMoments, { grid, field }: Recipe["experiment"]): LogKMoments {
  const survey = surveyOf(grid, field);
  if (!survey) return prior;
  const [system, basisAt, deviation] = [systemOf(survey), basisOf(survey), deviationOf(field)];
  const basis = Array.from({ length: cellCount(grid) }, (_, cell) => basisAt(centreOf(grid, cell)));
  const { kriged } = krigedMean(survey, system);
  return {
    mean: prior.mean.map((mean, cell) => mean + deviation * kriged[cell]),
    between: (first, second) =>
      prior.between(first, second) - deviation ** 2 * dot(basis[first], system.solve(basis[second])),
    multiply(weights): Float64Array {
      const [product, measured] = [prior.multiply(weights), new Float64Array(system.size)];
      addScaled(product, -(deviation ** 2), coordinates(system.solve(addCombination(measured, weights, basis)), basis));
      return product;
    },
  };
}

/** For a field without facies. The generator "kl" gives the covariance of its modes, and any other the model's own. */
export function logKMomentsOf(recipe: Recipe): LogKMoments {
  const { grid, field } = recipe.experiment;
  const { covariance } = field;
  if (!covariance || deviationOf(field) === 0) return ofTerms(meanMap(grid, field), []);
  if (field.generator.method === "kl") return ofTerms(meanLogK(recipe), termsOf(recipe));
  const correlate = correlationProduct(grid, covariance);
  const multiply = (weights: Float64Array): Float64Array => {
    const product = correlate(weights);
    for (let cell = 0; cell < product.length; cell++)
      product[cell] = covariance.variance * product[cell] + covariance.nugget * weights[cell];
    return product;
  };
  const prior = { mean: meanMap(grid, field), between: cellCovariance(grid, covariance), multiply };
  return withBoreholes(prior, recipe.experiment);
}

export function variancesOf({ mean, between }: LogKMoments): Float64Array {
  return mean.map((_, cell) => Math.max(0, between(cell, cell)));
}
