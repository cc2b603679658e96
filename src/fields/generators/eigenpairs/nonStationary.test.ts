import { describe, expect, it } from "vitest";
import type { Grid } from "../../../math/grid.ts";
import { largestSize } from "../../../math/numbers.ts";
import { covarianceSchema } from "../../covariance/covariance.ts";
import { checkCovariance } from "../../covariance/validity.ts";
import { bases } from "./bases.ts";
import { studyModes } from "./study.ts";
import { errorMaps } from "./views.ts";

const boxOf = (...cells: number[]) => ({ cells, size: cells.map(() => 1), origin: cells.map(() => 0) }) as Grid;
const typed = (formula: string) => covarianceSchema.parse({ model: "formula", length: 1, formula });
const wiener = covarianceSchema.parse({ model: "wiener", length: 1, variance: 2 });
const product = typed("min(x1 * y1, x2 * y2)");

it.each(["matrix", "axisByAxis", "jointAxes", "galerkin"] as const)("%s has the Wiener sheet's modes", (eigenpairs) => {
  const { eigenvalues, keptVariance } = studyModes(boxOf(16, 16), wiener, { modes: 3, eigenpairs });
  const first = (2 * 16) / Math.PI ** 4;
  // The midpoint rule adds h²/12 to each eigenvalue of a line, which is 0.7% of the second.
  for (const [mode, share] of [1, 1 / 9, 1 / 9].entries())
    expect(Math.abs(eigenvalues[mode] / (first * share) - 1)).toBeLessThan(eigenpairs === "galerkin" ? 1e-3 : 0.01);
  expect(keptVariance).toBeCloseTo((first * 11) / 9 / (2 / 4), 2);
});

it("has the Wiener sheet's first eigenvalue in three dimensions", () => {
  const { eigenvalues } = studyModes(boxOf(4, 4, 4), wiener, { modes: 1, eigenpairs: "galerkin", terms: 3 });
  expect(eigenvalues[0]).toBeCloseTo((2 * 64) / Math.PI ** 6, 3);
});

describe("the full spectrum of min(x₁y₁, x₂y₂)", () => {
  const gapOf = (values: Float64Array) =>
    Math.max(...[0.18341, 0.02976, 0.01153, 0.00606].map((value, mode) => Math.abs(values[mode] - value)));

  it("is the limit of the matrix's", () => {
    const [coarse, fine] = [12, 24].map(
      (cells) => studyModes(boxOf(cells, cells), product, { modes: 4, eigenpairs: "matrix" }).eigenvalues,
    );
    expect(gapOf(fine.map((value, mode) => (4 * value - coarse[mode]) / 3))).toBeLessThan(2e-5);
  });

  it("is the limit of Galerkin's, whose rules cross the kink and so are of second order", () => {
    const [coarse, fine] = [9, 16].map(
      (terms) => studyModes(boxOf(4, 4), product, { modes: 4, eigenpairs: "galerkin", terms }).eigenvalues,
    );
    const ratio = (bases.legendre(16, 1).points / bases.legendre(9, 1).points) ** 2;
    expect(gapOf(fine.map((value, mode) => (ratio * value - coarse[mode]) / (ratio - 1)))).toBeLessThan(2e-5);
  });
});

it("reports and maps that kernel's error of 0.109 between x = 0.4 and 0.7", () => {
  // Stretched along x, so that the two columns' centres stand for 0.4 and 0.7.
  const slice = typed("min((0.25 + 0.6 * x1) * y1, (0.25 + 0.6 * x2) * y2)");
  const study = studyModes(boxOf(2, 200), slice, { modes: 8, eigenpairs: "axisByAxis", terms: 4 });
  const errors = [study.covarianceError as number, largestSize(errorMaps(study)(2 * 199))];
  for (const error of errors) expect(Math.abs(error * study.largestVariance - 0.109)).toBeLessThan(0.002);
  expect(study.warnings.join()).toMatch(/"jointAxes"/);
});

it("refuses what is no covariance, and a matrix that is too large", () => {
  const way = { modes: 4, eigenpairs: "matrix" } as const;
  const impossible = typed("exp(-abs(x1 - x2) * abs(y1 - y2))");
  expect(() => studyModes(boxOf(6, 6), impossible, way)).toThrow(/eigenvalue/);
  expect(() =>
    checkCovariance(impossible, [
      [0, 0],
      [1, 0],
      [1, 1],
    ]),
  ).toThrow(/eigenvalue [-−]0\.24219/);
  expect(() => studyModes(boxOf(65, 64), wiener, way)).toThrow(/must be "galerkin".*4,096 cells/);
});
