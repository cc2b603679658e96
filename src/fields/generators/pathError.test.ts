import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { covarianceMatrix, gridOf } from "../../testing/covariances.ts";
import { spreadCells } from "../conditioning/survey.ts";
import { covarianceSchema } from "../covariance/covariance.ts";
import { wavesOfVisits } from "./path.ts";
import { judgeVisits } from "./pathError.ts";

test.each([
  ["exponential", 0],
  ["lowPass", 1],
])("the error for %s is that of the dense factor, and gives %i warnings", (model, warnings) => {
  const [grid, covariance] = [gridOf([14, 12]), covarianceSchema.parse({ model, length: 0.2 })];
  const waves = wavesOfVisits(grid, covariance, [], 24);
  const factor = new Matrix(168, 168);
  for (const { cell, sources, weights, deviation } of waves.flat()) {
    const row = Matrix.zeros(1, 168).set(0, cell, deviation);
    for (const [k, source] of sources.entries()) row.add(factor.getRowVector(source).mul(weights[k]));
    factor.setRow(cell, row);
  }
  const errors = factor.mmul(factor.transpose()).sub(covarianceMatrix(grid, covariance)).abs();
  const verdict = judgeVisits(grid, covariance, waves);
  expect(verdict.diagnostics.covarianceError).toBeCloseTo(errors.subMatrixRow(spreadCells(grid, 12)).max(), 10);
  expect(verdict.warnings).toHaveLength(warnings);
});
