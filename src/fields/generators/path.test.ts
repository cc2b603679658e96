import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { cellCount } from "../../math/grid.ts";
import { covarianceMatrix, gridOf } from "../../testing/covariances.ts";
import { covarianceSchema } from "../covariance/covariance.ts";
import { wavesOfVisits } from "./path.ts";

const covariance = covarianceSchema.parse({ model: "exponential", length: [0.5, 0.3, 0.2], angle: 30 });

/** The visits make each cell a sum of the noises, so their covariance is known without sampling. */
function largestError(cells, neighbours) {
  const grid = gridOf(cells);
  const loads = Matrix.zeros(cellCount(grid), cellCount(grid));
  for (const { cell, sources, weights, deviation } of wavesOfVisits(grid, covariance, [], neighbours).flat()) {
    loads.setRow(
      cell,
      sources.length ? Matrix.rowVector(weights).mmul(loads.subMatrixRow(sources)) : loads.getRow(cell),
    );
    loads.set(cell, cell, deviation);
  }
  return loads.mmul(loads.transpose()).sub(covarianceMatrix(grid, covariance)).abs().max();
}

test("sequential simulation of a block is exact when every cell is a neighbour", () => {
  expect(largestError([5, 4, 3], 64)).toBeLessThan(1e-7);
});

test("its covariance improves with the neighbours", () => {
  const [few, usual] = [6, 24].map((neighbours) => largestError([7, 6, 5], neighbours));
  expect(usual).toBeLessThan(few / 4);
  expect(usual).toBeLessThan(0.03);
});
