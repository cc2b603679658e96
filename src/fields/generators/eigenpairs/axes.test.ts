import { describe, expect, it } from "vitest";
import { leadingOfRows, symmetricRows } from "../../../math/eigen/dense.ts";
import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import type { Grid } from "../../../math/grid.ts";
import { coordinates, dot } from "../../../math/vectors.ts";
import { covarianceSchema } from "../../covariance/covariance.ts";
import { axisByAxis, jointAxes } from "./axes.ts";
import { cellCorrelation } from "./cells.ts";
import { lineModes } from "./lines.ts";
import { denseTable, type Table, tableOf } from "./tables.ts";

type Kernel = (x1: number, t1: number, x2: number, t2: number) => number;

const centres = (count: number) => Array.from({ length: count }, (_, cell) => (cell + 0.5) / count);

function tableFor(kernel: Kernel, xs: number[], ts = xs): Table {
  const { length } = xs;
  return denseTable([length, ts.length], (a, b) =>
    kernel(xs[a % length], ts[Math.floor(a / length)], xs[b % length], ts[Math.floor(b / length)]),
  );
}

/** The midpoint rule's error goes as the square of the spacing. */
function extrapolated(figures: (cells: number) => number[], cells = 16): number[] {
  const coarse = figures(cells);
  return figures(2 * cells).map((fine, k) => (4 * fine - coarse[k]) / 3);
}

function expectWithin(values: number[], expected: number[], tolerance: number) {
  for (const [k, value] of expected.entries()) expect(Math.abs(values[k] - value), `${k}`).toBeLessThan(tolerance);
}

const implied = (pairs: Eigenpair[], a: number, b: number) =>
  pairs.reduce((sum, { value, vector }) => sum + value * vector[a] * vector[b], 0);

describe("Zheng and Dai's separable examples", () => {
  const tent: Kernel = (x1, t1, x2, t2) => (1 - Math.abs(x1 - x2)) * (1 - Math.abs(t1 - t2));
  const sheet: Kernel = (x1, t1, x2, t2) => Math.min(x1, x2) * Math.min(t1, t2);
  const spectrum = (kernel: Kernel) => (cells: number) =>
    axisByAxis(tableFor(kernel, centres(cells)), 25, [5, 5]).map(({ value }) => value / cells ** 2);

  it("have the tent's eigenvalues and their products", () => {
    const lambda = [0.675517, 0.202642, 0.042608, 0.022516, 0.012066, 0.008106];
    const line = denseTable([400], (a, b) => 1 - Math.abs(a - b) / 400);
    expectWithin(
      axisByAxis(line, 6, [6]).map(({ value }) => value / 400),
      lambda,
      1e-5,
    );
    const values = extrapolated(spectrum(tent));
    const products = lambda.slice(0, 5).flatMap((a) => lambda.slice(0, 5).map((b) => a * b));
    expectWithin(
      values,
      products.sort((a, b) => b - a),
      1e-5,
    );
    expectWithin([values.reduce((a, b) => a + b)], [0.91269], 1e-4);
  });

  it("have the Wiener sheet's first eigenvalue, and its variance at the far corner", () => {
    expectWithin(extrapolated(spectrum(sheet)), [16 / Math.PI ** 4], 1e-5);
    const corner = (cells: number) => [
      implied(axisByAxis(tableFor(sheet, centres(cells)), 25, [5, 5]), cells ** 2 - 1, cells ** 2 - 1),
    ];
    // The modes are level at the far side, so the last centre is off by the square of the spacing too.
    expectWithin(extrapolated(corner, 20), [0.92084], 1e-4);
  });
});

describe("the kernel min(x₁t₁, x₂t₂)", () => {
  const kernel: Kernel = (x1, t1, x2, t2) => Math.min(x1 * t1, x2 * t2);
  const steps = 400;
  const slice = tableFor(kernel, [0.4, 0.7], centres(steps));

  function worstOf(pairs: Eigenpair[]) {
    let worst = { error: 0, t1: 0, t2: 0 };
    for (let i = 0; i < steps; i++) {
      for (let j = 0; j < steps; j++) {
        const error = Math.abs(implied(pairs, 2 * i, 2 * j + 1) - slice.entry(2 * i, 2 * j + 1));
        if (error > worst.error) worst = { error, t1: (i + 0.5) / steps, t2: (j + 0.5) / steps };
      }
    }
    return worst;
  }

  it("has the reduced kernels of the closed form", () => {
    const published = [0.191092, 0.010227, -0.000546, -0.000894];
    const formula = published.map((_, n) => {
      const [omega, ratio] = [(n + 0.5) * Math.PI, 4 / 7];
      return (2 * (-1) ** n * 0.4 * Math.cos(omega * ratio)) / (omega ** 3 * (1 - ratio ** 2));
    });
    expectWithin(formula, published, 1e-5);
    expectWithin(
      lineModes(slice, 4).map((mode) => slice.reduced(mode).entry(0, 1) / steps),
      published,
      1e-5,
    );
  });

  it("has the first line mode's eigenvalues", () => {
    const spectrum = (cells: number) =>
      axisByAxis(tableFor(kernel, centres(cells)), 3, [3, 1]).map(({ value }) => value / cells ** 2);
    expectWithin(extrapolated(spectrum, 20), [0.18264, 0.01442, 0.00334], 2e-5);
  });

  it.each([4, 30])("is off by 0.109 with %i modes of a line", (terms) => {
    const { error, t1, t2 } = worstOf(axisByAxis(slice, 2 * terms, [2, terms]));
    expectWithin([error], [0.109], 0.002);
    expectWithin([t1, t2], [1, 4 / 7], 0.02);
  });

  it("is off by 0.030 once four modes keep their cross kernels", () => {
    const rows = symmetricRows(2 * steps, slice.entry);
    expectWithin([worstOf(jointAxes(slice, (map) => coordinates(map, rows), 8, 4)).error], [0.03], 0.002);
  });
});

it("follows a line's modes where their eigenvalues cross", () => {
  const waves = (t: number) => [1, 2].map((n) => Math.sin(n * Math.PI * t));
  const crossing: Kernel = (x1, t1, x2, t2) =>
    x1 * x2 * waves(t1)[0] * waves(t2)[0] + 0.8 * (1 - x1) * (1 - x2) * waves(t1)[1] * waves(t2)[1];
  const table = tableFor(crossing, centres(10));
  const pairs = axisByAxis(table, 2, [10, 2]);
  for (const cell of [0, 17, 55, 99]) expect(implied(pairs, 12, cell)).toBeCloseTo(table.entry(12, cell), 10);
});

describe("in three dimensions", () => {
  const grid: Grid = { cells: [6, 5, 4], size: [3, 2, 1], origin: [0, 0, 0] };
  const covarianceOf = (model: string, angle: number) =>
    covarianceSchema.parse({ model, length: [2, 0.7, 0.5], angle });
  const valuesOf = (pairs: Eigenpair[]) => pairs.map(({ value }) => value);

  it("is the full expansion of a separable model", () => {
    const covariance = covarianceOf("separableExponential", 0);
    const full = leadingOfRows(symmetricRows(120, cellCorrelation(grid, covariance)), 30);
    expectWithin(valuesOf(axisByAxis(tableOf(grid, covariance), 30, grid.cells)), valuesOf(full), 1e-9);
  });

  it("gives orthonormal modes, the same from lags as from pairs", () => {
    const covariance = covarianceOf("exponential", 25);
    const fromLags = axisByAxis(tableOf(grid, covariance), 30, grid.cells);
    const fromPairs = axisByAxis(denseTable(grid.cells, cellCorrelation(grid, covariance)), 30, grid.cells);
    expectWithin(valuesOf(fromLags), valuesOf(fromPairs), 1e-9);
    for (const [i, { vector }] of fromLags.entries())
      for (const [j, other] of fromPairs.entries())
        expect(Math.abs(dot(vector, other.vector))).toBeCloseTo(Number(i === j), 7);
  });
});
