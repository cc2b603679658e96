import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { gridOf } from "../../testing/covariances.ts";
import { generators } from "../generators/generators.ts";
import { conditionPlan, planField, planRequestOf, surveyOf } from "../plans.ts";
import { pairCorrelationOf } from "./between.ts";
import { correlationOf, covarianceSchema } from "./covariance.ts";
import { parseExpression } from "./expression.ts";
import { checkCovariance, checkCovarianceOnGrid } from "./validity.ts";

const parsed = (options) => covarianceSchema.parse({ length: 1, ...options });
const typed = (formula, options = {}) => parsed({ model: "formula", formula, ...options });
const indefinite = "exp(-abs(x1 - x2) * abs(y1 - y2))";

describe("expressions", () => {
  const evaluate = (text) => parseExpression(text, ["a", "b"])(Float64Array.of(2, 3));

  test.each([
    ["1 - a - b", -4],
    ["12 / a / b", 2],
    ["1 + a * b^2", 19],
    ["-a^2", -4],
    ["a^b^2", 512],
    ["a**-1 + .5e1", 5.5],
    ["(1 − a) · +b", -3],
    ["min(4, b, a) * max(a, b) + hypot(b, 4)", 11],
    ["sqrt(abs(-4)) + log(exp(b)) + cos(pi) + sin(0) + tanh(0)", 4],
  ])("%s is %f", (text, value) => expect(evaluate(text)).toBeCloseTo(value, 13));

  test.each([
    ["", /^ends, where a number/],
    ["a +", /^ends, where a number/],
    ["2a", /"a" at character 2, where an operator/],
    ["(a + b", /^ends, where an operator or "\)"/],
    ["a + b)", /"\)" at character 6/],
    ["a * c", /"c" at character 5.*the names are a, b, pi, min/],
    ["min(a)", /character 6.*second argument of min/],
    ["exp(a, b)", /"," at character 6/],
    ["exp a", /character 5.*"\(" of exp/],
    ["constructor(a)", /"constructor" at character 1/],
    ["Infinity", /"Infinity" at character 1/],
    ["a.b", /"\." at character 2/],
  ])("%j is refused at its place", (text, message) => expect(() => evaluate(text)).toThrow(message));

  test("the longest formula may be nested throughout, and a longer one is refused", () => {
    const nested = `${"(".repeat(249)}h${")".repeat(249)}`;
    expect(pairCorrelationOf(typed(nested))([0, 0], [3, 4])).toBe(5);
    expect(() => typed(`(${nested})`)).toThrow(/500/);
  });
});

test.each([
  ["wiener", 2926],
  ["brown", 811.769],
])("%s has its norm on the mesh 1…11 × 1…11", (model, norm) => {
  const between = pairCorrelationOf(parsed({ model, length: [2, 0.5] }));
  const mesh = Array.from({ length: 121 }, (_, k) => [2 * (1 + (k % 11)), 0.5 * (1 + Math.floor(k / 11))]);
  expect(new Matrix(mesh.map((a) => mesh.map((b) => between(a, b)))).norm()).toBeCloseTo(norm, 3);
});

const halfSum = (a, b) => `(abs(${a}) + abs(${b}) - abs(${a} - ${b})) / 2`;

test.each([
  ["exponential", "exp(-h)"],
  ["separableExponential", "exp(-abs(x1 - x2) - abs(y1 - y2) - abs(z1 - z2))"],
  ["brown", "(hypot(x1, y1, z1) + hypot(x2, y2, z2) - h) / 2"],
  ["wiener", `${halfSum("x1", "x2")} * ${halfSum("y1", "y2")} * min(z1, z2)`],
])("%s equals its formula in a block, scaled and turned, and that passes the check", (model, formula) => {
  const axes = { length: [2, 0.7, 0.4], angle: 35 };
  const [named, own] = [parsed({ model, ...axes }), typed(formula, axes)].map(pairCorrelationOf);
  const points = Array.from({ length: 12 }, (_, k) => [0.31, 0.77, 0.53].map((step) => ((k + 1) * step) % 1));
  for (const a of points) for (const b of points) expect(own(a, b)).toBeCloseTo(named(a, b), 13);
  checkCovarianceOnGrid(typed(formula, axes), gridOf([9, 8, 7]));
});

describe("validity", () => {
  test.each([
    "(1 - abs(x1 - x2)) * (1 - abs(y1 - y2))",
    "min(x1, x2) * min(y1, y2)",
    "min(x1 * y1, x2 * y2)",
    "exp(-h^2)",
    "1",
    parsed({ model: "formula" }).formula,
  ])("%s is accepted", (formula) => {
    expect(() => checkCovarianceOnGrid(typed(formula), gridOf([60, 40]))).not.toThrow();
  });

  test("Zheng and Dai's Example 4 is refused, with the points and their eigenvalue", () => {
    const points = [
      [0, 0],
      [1, 0],
      [1, 1],
    ];
    expect(() => checkCovariance(typed(indefinite), points)).toThrow(
      /not positive semi-definite.* \(0, 0\), \(1, 0\) and \(1, 1\) has the eigenvalue -0\.24219$/,
    );
  });

  test.each([
    ["1 / h", /not finite at \(0\.005, 0\.005\)/],
    ["sqrt(0.5 - h)", /not finite at \(.*\) and \(/],
    ["exp(100 * x1 * x2)", /too large/],
    ["x1 * x2 - 0.1", /negative variance -0\.099975 at \(0\.005, 0\.005\)/],
    ["0 * h", /no variance/],
    ["exp(-h) * x1", /not symmetric.*swapped/],
    ["max(x1, x2)", /not positive semi-definite/],
    ["exp(-h^3)", /not positive semi-definite/],
    // Valid on a line, but not in a plane.
    ["max(0, 1 - 2 * h)", /not positive semi-definite/],
    // Wrong only between neighbours.
    ["exp(-(50 * h)^3)", /not positive semi-definite/],
    [indefinite, /not positive semi-definite/],
  ])("%s is refused on a grid", (formula, message) => {
    expect(() => checkCovarianceOnGrid(typed(formula), gridOf([100, 100]))).toThrow(message);
  });
});

describe("scenarios", () => {
  const scenario = (field) =>
    parseScenario({
      grid: { cells: [6, 5], size: [1, 1] },
      field: { generator: { method: "kl", modes: 5 }, ...field },
      outputs: { map: { quantity: "logK" } },
    });
  const wiener = parsed({ model: "wiener" });

  test.each([
    [indefinite, /^field\.covariance\.formula: .*not positive semi-definite/],
    ["min(x1, t2)", /^field\.covariance\.formula: has "t2" at character 9/],
  ])("%s is refused before any generator sees it", async (formula, message) => {
    const { grid, field } = scenario({ covariance: typed(formula) });
    await expect(planField(planRequestOf(grid, field))).rejects.toThrow(message);
  });

  test("a formula must hold at the boreholes too", async () => {
    const { grid, field } = scenario({ covariance: typed("min(x1, x2)"), data: [{ at: [-0.5, 0.2], value: 1 }] });
    const unconditional = { data: {}, diagnostics: {}, warnings: [] };
    await expect(conditionPlan(unconditional, surveyOf(grid, field), field.generator)).rejects.toThrow(
      /negative variance -0\.5 at \(-0\.5, 0\.2\)/,
    );
  });

  test.each(generators.map(({ name }) => name).filter((name) => name !== "kl" && name !== "rejection"))(
    "%s refuses a model that is not stationary, and names those that take it",
    (method) => {
      expect(() => scenario({ covariance: wiener, generator: { method } })).toThrow(
        /field\.generator\.method: .*"wiener".*"kl" and "rejection"/,
      );
    },
  );

  test("so do facies, and whatever asks for ρ at a lag", () => {
    const layered = { geometry: "thresholded", length: 1, materials: [{ covariance: wiener }, {}] };
    expect(() => scenario({ facies: layered, generator: { method: "circulant" } })).toThrow(/stationary/);
    expect(() => scenario({ covariance: wiener, facies: { geometry: "zinnHarvey" } })).toThrow(/must be stationary/);
    expect(() => correlationOf(wiener)).toThrow(/not stationary/);
  });
});
