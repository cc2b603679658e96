import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { covarianceMatrix } from "../../testing/covariances.ts";
import { solve } from "../../testing/engine.ts";
import { plainKriging } from "../../testing/plainKriging.ts";
import { surveyOf } from "../plans.ts";
import { withCorrection } from "./correction.ts";
import { basisOf, centreOf } from "./survey.ts";

const plane = { cells: [8, 6], size: [8, 3], origin: [100, -20] };
const data = [
  { at: [102.5, -19.25], value: 1.5 },
  { at: [105.9, -17.9], value: -0.8 },
  { at: [106.2, -18.6], value: 0.4, error: 0.3 },
];
const wiener = { model: "wiener", variance: 0.7, length: [2, 1.5] };
const brown = { model: "brown", length: [4, 2], angle: 25 };
const formula = { model: "formula", formula: "exp(-h) * x1 * x2", length: 3 };

function site(field, grid = plane, samples = 1) {
  return {
    grid,
    field: { mean: 0.2, data, generator: { method: "kl", modes: 48 }, ...field },
    outputs: { map: { quantity: "logK" } },
    estimator: { method: "mc", samples, seed: 4 },
  };
}

const block = { cells: [4, 4, 3], size: [8, 3, 2], origin: [100, -20, 5] };
const inBlock = data.map(({ at, ...rest }, k) => ({ ...rest, at: [...at, 5.4 + 0.7 * k] }));

test.each([
  [{ covariance: wiener }, plane],
  [{ covariance: brown, kriging: "ordinary" }, plane],
  [{ covariance: formula }, plane],
  [{ covariance: { ...wiener, length: 2 }, data: inBlock }, block],
])("the correction gives the conditional covariance of dense algebra: %j", (changes, cells) => {
  const scenario = parseScenario(site(changes, cells));
  const { grid, field } = scenario;
  const survey = surveyOf(grid, field);
  const { correction, kriged, warnings } = withCorrection({ data: {}, diagnostics: {}, warnings: [] }, survey);
  const byRows = (values) => Matrix.from1DArray(values.length / 3, 3, values);
  const reading = new Matrix(3, 48);
  for (const [row, { cells, weights }] of correction.readings.entries())
    for (const [k, cell] of cells.entries()) reading.set(row, cell, weights[k]);
  const basis = new Matrix(Array.from({ length: 48 }, (_, cell) => basisOf(survey)(centreOf(grid, cell))));
  const gain = basis.mmul(byRows(correction.coefficients)).mmul(byRows(correction.whitening));
  const [kept, added] = [Matrix.eye(48).sub(gain.mmul(reading)), gain.mmul(byRows(correction.scatter))];
  const prior = covarianceMatrix(grid, survey.covariance);
  const drawn = kept.mmul(prior).mmul(kept.transpose()).add(added.mmul(added.transpose()));

  const [exact, { variance }] = [plainKriging(scenario), field.covariance];
  expect(drawn.sub(exact.covariance.div(variance)).abs().max()).toBeLessThan(1e-4 * prior.max());
  for (const [cell, mean] of exact.mean.entries())
    expect(0.2 + Math.sqrt(variance) * kriged[cell]).toBeCloseTo(mean, 9);
  expect(warnings).toEqual([]);
});

test.each([
  [wiener, { method: "kl", modes: 48 }],
  [
    { ...brown, nugget: 0.2 },
    { method: "kl", modes: 48 },
  ],
  [{ ...wiener, nugget: 0.2 }, { method: "rejection" }],
  [formula, { method: "rejection" }],
])("%j by %j has the conditional mean and variance", async (covariance, generator) => {
  const samples = 8000;
  const scenario = site({ covariance, generator }, plane, samples);
  const [exact, { map }] = [plainKriging(parseScenario(scenario)), (await solve(scenario)).outputs];
  for (const [cell, variance] of exact.covariance.diag().map(Math.abs).entries()) {
    expect(Math.abs(map.mean[cell] - exact.mean[cell])).toBeLessThan(4.5 * Math.sqrt(variance / samples) + 1e-4);
    expect(Math.abs(map.variance[cell] - variance)).toBeLessThan(4.5 * variance * Math.sqrt(2 / samples) + 1e-6);
  }
});
