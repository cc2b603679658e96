import { deviation, mean, range } from "d3-array";
import { describe, expect, test } from "vitest";
import { scatteredPoints } from "../../testing/scatteredPoints.ts";
import { correlationOf, covarianceSchema } from "../covariance/covariance.ts";
import { crossValidate } from "./crossValidation.ts";
import { Family } from "./family.ts";
import { fitVariogram, modelNames } from "./fit.ts";
import { fitLeastSquares } from "./leastSquares.ts";
import { Likelihood } from "./likelihood.ts";
import { fitAndValidate } from "./report.ts";

const rough = { model: "exponential", variance: 1, nugget: 0.1, length: 10 };
const sample = scatteredPoints(70, rough)(1);
const transect = sample.map(({ at: [x], value }) => ({ at: [x, 5 + 0.3 * x], value }));
const withValues = (pick) => sample.map((point, k) => ({ ...point, value: pick(point, k) }));

function expectUnbiased(estimates, truth) {
  expect(Math.abs(mean(estimates) - truth)).toBeLessThan((3 * deviation(estimates)) / Math.sqrt(estimates.length));
}

describe.each(modelNames)("least squares finds the %s model in its own exact variogram", (model) => {
  test.each([
    { length: 0.7, angle: 0 },
    { length: 40, angle: 0 },
    { length: [9, 3], angle: -65 },
  ])("with %j", (axes) => {
    const smoothness = model === "matern" ? { smoothness: 0.8 } : {};
    const truth = covarianceSchema.parse({ model, variance: 1.7, nugget: 0.3, ...axes, ...smoothness });
    const correlation = correlationOf(truth);
    const bins = range(48).map((k) => {
      const distance = 0.2 * 1.11 ** k;
      const lag = [distance * Math.cos(k), distance * Math.sin(k)];
      return { lag, bin: { pairs: 50, distance, gamma: 2.4 - 1.7 * correlation(...lag), errorVariance: 0.4 } };
    });
    const family = new Family(model, { anisotropic: axes.angle !== 0 }, [0.05, 500]);
    const { shape, variance, nugget, converged } = fitLeastSquares(family, bins);
    const found = family.covariance(shape, variance, nugget);
    const numbers = ({ model: _, ...rest }) =>
      Object.keys(rest)
        .sort()
        .flatMap((key) => rest[key]);
    expect(numbers(found)).toEqual(numbers(truth).map((value) => expect.closeTo(value, 2)));
    expect(converged).toBe(true);
  });
});

test.each(["wiener", "formula", "fractal"])("%s is not fitted, and is refused by name", (model) => {
  expect(() => fitVariogram(sample, { models: [model] })).toThrow(`"${model}" cannot be fitted`);
});

test.each(["leastSquares", "likelihood"])("%s tells the nugget from known errors", { tags: ["slow"] }, (method) => {
  const draw = scatteredPoints(120, { model: "gaussian", variance: 1, nugget: 0.2, length: 15 }, (k) => (k % 2) * 0.9);
  const fits = range(8).map((seed) => fitVariogram(draw(seed), { method, models: ["gaussian"] }).covariance);
  expectUnbiased(
    fits.map(({ nugget }) => nugget),
    0.2,
  );
  expectUnbiased(
    fits.map(({ variance }) => Math.log(variance)),
    0,
  );
  expectUnbiased(
    fits.map(({ length }) => length),
    15,
  );
  // The errors alone would add 0.4.
  expect(mean(fits, ({ nugget }) => nugget)).toBeLessThan(0.3);
});

// The standard errors of ln(length ratio) and of the angle are their spreads over 40 other draws at these places.
test.each([
  ["leastSquares", 0.33, 8.3],
  ["likelihood", 0.17, 3.7],
])("%s finds the axes of an anisotropic field", (method, ratioError, angleError) => {
  const points = scatteredPoints(120, { model: "gaussian", nugget: 0.05, length: [24, 8], angle: 35 })(0);
  const { length, angle } = fitVariogram(points, { method, models: ["gaussian"], anisotropic: true }).covariance;
  expect(Math.abs(Math.log(length[0] / length[1] / 3))).toBeLessThan(3 * ratioError);
  expect(Math.abs(angle - 35)).toBeLessThan(3 * angleError);
});

test.each(["leastSquares", "likelihood"])("%s is blind to a plane, the origin and the unit of length", (method) => {
  const options = { method, trend: "linear", models: ["exponential"] };
  const moved = sample.map(({ at: [x, y], value }) => ({
    at: [5e5 + 1e3 * x, 6e6 + 1e3 * y],
    value: value + x - y / 3,
  }));
  const [plain, other] = [sample, moved].map((points) => fitVariogram(points, options).covariance);
  expect(other.length / plain.length / 1e3).toBeCloseTo(1, 4);
  expect(other.variance).toBeCloseTo(plain.variance, 4);
});

test.each(["exponential", "gaussian"])("a field that is %s is recognised", (model) => {
  const points = scatteredPoints(100, { model, length: 15, nugget: 0.01 })(5);
  const { covariance, candidates } = fitVariogram(points, {
    method: "likelihood",
    models: ["exponential", "gaussian"],
  });
  expect(covariance.model).toBe(model);
  expect(candidates[0].aic).toBeLessThan(candidates[1].aic - 2);
});

describe.each(["leastSquares", "likelihood"])("%s on awkward data", (method) => {
  const repeated = [...sample, sample[0], { ...sample[1], value: 9 }];
  test.each([
    ["noise", withValues((_, k) => Math.sin(k * k)), "exponential", /do not determine the length/],
    ["a ramp", withValues(({ at }) => at[0] / 6), "exponential", /still rises.*length is at the upper bound/s],
    [
      "a wave",
      withValues(({ at }) => Math.sin(at[0] / 15)),
      "matern",
      /smoothness is at the upper.*nugget is at the lower/s,
    ],
    ["few points", sample.slice(0, 14), "spherical", /14 places are too few/],
    ["repeats", repeated, "spherical", /2 points at one place/],
  ])("%s: a warning, and a covariance that a scenario and kriging accept", (_, points, model, warning) => {
    const { covariance, warnings } = fitVariogram(points, { method, models: [model] });
    expect(warnings.join("\n")).toMatch(warning);
    expect(covarianceSchema.parse(covariance)).toEqual(covariance);
    expect(crossValidate(points, covariance).rootMeanSquareError).toBeLessThan(2);
  });
});

test("a variance that a scenario would refuse is held at its bound, with a warning", () => {
  const family = new Family("exponential", {}, [2000, 4000]);
  const points = withValues(({ value }) => 4 * value);
  const steep = range(1, 9).map((distance) => ({ lag: [distance, 0], bin: { pairs: 50, distance, gamma: distance } }));
  for (const estimate of [fitLeastSquares(family, steep), new Likelihood(points, "constant").maximize(family)]) {
    expect(estimate.variance).toBeLessThanOrEqual(36);
    expect(family.boundWarnings(estimate).join()).toMatch(/variance is at the upper bound/);
  }
});

test("sparse bins are reported, and ample data need no warning", () => {
  expect(fitVariogram(sample.slice(0, 40)).warnings.join()).toMatch(/fewer than 30 pairs/);
  const points = scatteredPoints(300, { ...rough, length: 6, nugget: 0.3 })(1);
  expect(fitVariogram(points, { method: "likelihood", models: ["exponential"] }).warnings).toEqual([]);
});

test("an approximate likelihood says so", () => {
  const fit = fitVariogram(scatteredPoints(501, rough)(1), { method: "likelihood", models: ["exponential"] });
  expect(fit.likelihood).toBe("nearestNeighbours");
  expect(fit.warnings.join()).toMatch(/likelihood is approximate/);
});

test("a fit that cannot be cross-validated is still given, with the reason", () => {
  const points = [...transect.slice(0, 30), sample[30]];
  const { crossValidation, warnings } = fitAndValidate(points, { trend: "linear", models: ["spherical"] });
  expect(crossValidation).toBeUndefined();
  expect(warnings.at(-1)).toMatch(/not cross-validated.*do not determine the trend/);
});

test.each([
  [[], {}, /5 or more different places/],
  [Array(9).fill(sample[0]), {}, /not 1\./],
  [Array(10_001).fill(sample[0]), {}, /limit is 10,000/],
  [sample.with(6, { at: [0, 0], value: NaN }), {}, /Point 7/],
  [withValues(() => 0.1), {}, /do not vary/],
  [withValues(({ value }) => 100 * value), {}, /logarithms/],
  [sample, { bins: 2 }, /Too few pairs/],
  [sample, { bins: 2.5 }, /whole number/],
  [sample, { cutoff: 0 }, /positive/],
  [sample, { smoothness: 50 }, /smoothness cannot be 50/],
  [sample, { smoothness: 1, models: ["gaussian"] }, /Only the matern/],
  [transect, { trend: "linear" }, /one line/],
  [transect, { anisotropic: true }, /one line/],
])("refusal %#", (points, options, message) => {
  expect(() => fitVariogram(points, options)).toThrow(message);
});
