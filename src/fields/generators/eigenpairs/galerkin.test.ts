import { expect, it } from "vitest";
import type { Grid } from "../../../math/grid.ts";
import { dot } from "../../../math/vectors.ts";
import { covarianceSchema } from "../../covariance/covariance.ts";
import { basisNames } from "../kl.ts";
import { separableModes } from "../separableModes.ts";
import { type BasisName, bases } from "./bases.ts";
import { basesFor, galerkin, galerkinMatrix, parityBlocks } from "./galerkin.ts";
import { splitRule, splitRuleSize } from "./pairRules.ts";
import { studyModes } from "./study.ts";
import { mapsOf } from "./views.ts";

const square: Grid = { cells: [40, 40], size: [1, 1], origin: [0, 0] };
const block: Grid = { cells: [5, 4, 3], size: [3, 2, 1], origin: [0, 0, 0] };
const exponential = covarianceSchema.parse({ model: "exponential", length: 0.3 });

const pairsBy = (basis: BasisName, terms: number) =>
  galerkin(square, exponential, basesFor(square, exponential, basis, [terms, terms]), 13).map(({ value, vector }) => ({
    value: value / vector.length,
    map: vector.map((entry) => entry * Math.sqrt(vector.length)),
  }));

it.each(basisNames)("has the exponential model's spectrum and ranking in the %s basis", (basis) => {
  const pairs = pairsBy(basis, basis === "constant" ? 40 : 10);
  for (const [mode, value] of [0.2501, 0.1039, 0.1039, 0.0538, 0.0412, 0.0397].entries())
    expect(Math.abs(pairs[mode].value - value)).toBeLessThan(3e-4);
  for (const [mode, spread] of [0.105, 0.322, 0.322, 0.232, 0.199, 0.199].entries()) {
    const { map } = pairs[mode];
    const mean = map.reduce((sum, value) => sum + value) / map.length;
    const aboutMean = Math.sqrt(pairs[mode].value * (dot(map, map) / map.length - mean ** 2));
    expect(Math.abs(aboutMean - spread)).toBeLessThan(0.002);
  }
});

it("converges from below: fastest in Legendre's basis, and in second order by constants", () => {
  const reference = pairsBy("legendre", 20)[12].value;
  const error = (basis: BasisName, terms: number) => reference - pairsBy(basis, terms)[12].value;
  const [legendre, trigonometric, constant] = basisNames.map((basis) => error(basis, 12));
  expect(legendre).toBeGreaterThan(0);
  expect(legendre).toBeLessThan(trigonometric / 10);
  expect(trigonometric).toBeLessThan(constant / 10);
  expect(Math.log2(constant / error("constant", 24))).toBeCloseTo(2, 0);
});

it.each([
  { grid: square, length: 0.3, angle: 0, count: 4 },
  { grid: square, length: [0.5, 0.2], angle: 30, count: 2 },
  { grid: block, length: 1, angle: 0, count: 8 },
])("couples nothing across its $count parity blocks", ({ grid, length, angle, count }) => {
  const covariance = covarianceSchema.parse({ model: "exponential", length, angle });
  for (const name of basisNames) {
    const functions = basesFor(grid, covariance, name, [3, 4, 2]);
    const [entry, blocks] = [galerkinMatrix(grid, covariance, functions), parityBlocks(grid, covariance, functions)];
    expect(blocks).toHaveLength(count);
    const across = blocks.flatMap((own, index) =>
      own.flatMap((a) => blocks.slice(index + 1).flatMap((other) => other.map((b) => Math.abs(entry(a, b))))),
    );
    expect(Math.max(...across)).toBeLessThan(1e-12);
  }
});

it("integrates across the kink: the separable model's own functions give its closed form", () => {
  const covariance = covarianceSchema.parse({ model: "separableExponential", length: [1, 0.5, 0.6] });
  const pairs = galerkin(block, covariance, basesFor(block, covariance, "trigonometric", [5, 5, 3]), 8);
  const exact = separableModes(block, covariance, 8);
  for (const [mode, { value, vector }] of pairs.entries()) {
    expect(value / exact.eigenvalues[mode]).toBeCloseTo(1, 6);
    expect(Math.abs(vector[7])).toBeCloseTo(Math.abs(mapsOf(exact)[mode][7]), 6);
  }
});

it("keeps its accuracy at a high degree", () => {
  const column: Grid = { cells: [50, 1], size: [1, 1], origin: [0, 0] };
  const smooth = covarianceSchema.parse({ model: "gaussian", length: 3 });
  const study = studyModes(column, smooth, { modes: 20, eigenpairs: "galerkin", terms: 60 });
  expect(study.covarianceError).toBeLessThan(1e-4);
});

it.each(basisNames)("integrates min(x, y) with the split rule in the %s basis", (name) => {
  const basis = bases[name](5, 1);
  const { pairs, weights } = splitRule(basis, 1);
  expect(pairs).toHaveLength(splitRuleSize(basis, 1));
  // ∬ min(x, y) φ(x) φ(y) is the mean square of φ's integral from x to 1.
  const [steps, last] = [2000, 4];
  let [tail, expected] = [0, 0];
  for (let step = steps - 0.5; step > 0; step--) {
    const rise = basis.at(step / steps)[last] / steps;
    expected += (tail + rise / 2) ** 2 / steps;
    tail += rise;
  }
  const kernel = Float64Array.from(pairs, ([x, y]) => Math.min(x, y));
  expect(dot(kernel, weights.subarray(-pairs.length)) / expected).toBeCloseTo(1, 3);
});
