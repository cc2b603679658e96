import { describe, expect, test } from "vitest";
import { scaledBesselK } from "../../math/bessel.ts";
import { correlationOf, covarianceSchema, modelOf } from "./covariance.ts";
import { matern } from "./matern.ts";
import { rangeAt } from "./model.ts";
import { stationaryModels } from "./models.ts";

describe("Matérn", () => {
  test.each([
    [0.5, (h) => Math.exp(-h)],
    [1, (h) => h * scaledBesselK(1, h) * Math.exp(-h)],
    [1.5, (h) => (1 + h) * Math.exp(-h)],
    [2.5, (h) => (1 + h + (h * h) / 3) * Math.exp(-h)],
    // Γ(0.1) = 9.513507698668732, and Γ(20) = 19!.
    [0.1, (h) => (2 ** 0.9 / 9.513507698668732) * h ** 0.1 * scaledBesselK(0.1, h) * Math.exp(-h)],
    [20, (h) => (2 ** -19 / 121645100408832000) * h ** 20 * scaledBesselK(20, h) * Math.exp(-h)],
  ])("smoothness %f has its closed form", (smoothness, exact) => {
    const correlation = matern.correlation({ smoothness });
    for (let h = 1e-12; h < 600; h *= 1.13) {
      expect(Math.abs(correlation(0.6 * h, 0.8 * h) / exact(h) - 1)).toBeLessThan(1e-12);
    }
    expect([correlation(0, 0), correlation(1e60, 0)]).toEqual([1, 0]);
  });
});

describe.each([
  ...stationaryModels.map(({ name }) => ({ model: name })),
  { model: "matern", smoothness: 0.2 },
  { model: "matern", smoothness: 12 },
  { model: "fractal", exponent: 2.9 },
])("%o", (options) => {
  const covariance = covarianceSchema.parse({ ...options, length: 1 });
  const [model, correlation] = [modelOf(covariance), correlationOf(covariance)];

  test("the integral scale is the area under ρ", () => {
    // h = t² takes the cusp out of the integrand, and a smooth window ends its swings.
    const step = 2e-4;
    let area = 0;
    for (let t = step / 2; t < 25; t += step)
      area += correlation(t * t, 0) * Math.exp(-((t / 20) ** 16)) * 2 * t * step;
    expect(model.integralScale(covariance)).toBeCloseTo(area, 7);
  });

  test("ρ is 0.05 at the practical range", () => {
    expect(correlation(0, model.practicalRange(covariance))).toBeCloseTo(0.05, 12);
  });

  test("|ρ| stays under a level beyond its range, and not before", () => {
    const range = rangeAt(correlation, 1e-3);
    const peakFrom = (start) =>
      Math.max(...Array.from({ length: 2000 }, (_, step) => Math.abs(correlation(start + step / 200, 0))));
    expect(peakFrom(range)).toBeLessThan(1.002e-3);
    expect(peakFrom(range - 0.01)).toBeGreaterThan(1e-3);
  });

  test("it is radial if it says so", () => {
    expect(Math.abs(correlation(0.3, 0.4) - correlation(0.5, 0)) < 1e-14).toBe(model.isRadial);
  });
});

test("the first length lies along the angle, anticlockwise from east", () => {
  const correlation = correlationOf(covarianceSchema.parse({ model: "exponential", length: [2, 0.5], angle: 30 }));
  expect(correlation(Math.sqrt(3), 1)).toBeCloseTo(Math.exp(-1), 14);
  expect(correlation(-1, Math.sqrt(3))).toBeCloseTo(Math.exp(-4), 14);
});

test.each([
  ["exponential", 0.5, 0.1839, [0.722, 1.444, 14.443]],
  ["powerLaw", 1, 0.2067, [0.812, 1.623, 16.234]],
  ["gaussian", 1 / Math.sqrt(Math.PI), 0.242, [0.95, 1.901, 19.007]],
  ["triangular", 1, 0.2579, [1.013, 2.026, 20.255]],
  ["lowPass", 1, 0.2777, [1.091, 2.181, 21.811]],
])("%s has the figures of Table 2 in Paludo, Bouvier and Cottereau (2019)", (model, length, moment, overlaps) => {
  const covariance = covarianceSchema.parse({ model, length });
  const correlation = correlationOf(covariance);
  let largest = 0;
  for (let z = 0; z < 10; z += 1e-3) largest = Math.max(largest, Math.abs(z * correlation(z, 0)));
  expect(Math.abs(largest - moment)).toBeLessThan(1e-4);
  expect(2 * length * modelOf(covariance).integralScale(covariance)).toBeCloseTo(1, 12);
  for (const [k, error] of [0.2, 0.1, 0.01].entries())
    expect(Math.abs((Math.PI * largest) / (4 * error) - overlaps[k])).toBeLessThan(0.005);
});

test.each([
  ["lowPass", (1.5 * Math.PI) ** 2 / 10, 1 / (1.5 * Math.PI)],
  ["triangular", (2 * Math.PI) ** 2 / 15, 1 / Math.PI],
])("%s keeps its digits near zero, and its series meets its closed form", (model, curvature, seam) => {
  const correlation = correlationOf(covarianceSchema.parse({ model, length: 1 }));
  expect([correlation(0, 0), correlation(1e-9, 0)]).toEqual([1, 1]);
  expect((1 - correlation(1e-4, 0)) / 1e-8).toBeCloseTo(curvature, 6);
  expect(correlation(seam * (1 - 1e-15), 0)).toBeCloseTo(correlation(seam * (1 + 1e-15), 0), 13);
});

test("the fractal's variogram is a power of the lag, over nine decades", () => {
  const correlation = correlationOf(covarianceSchema.parse({ model: "fractal", length: 1 }));
  // Kramer and others' J is of a variance of 3 along a line, where this spectrum has 1/α of its energy above the edge.
  for (const h of [1e-13, 1e-9, 1e-4]) expect((1 - correlation(h, 0)) / h ** (2 / 3)).toBeCloseTo(27.365533 / 10, 3);
  const seam = 3 / Math.PI;
  expect(correlation(seam * (1 - 1e-15), 0)).toBeCloseTo(correlation(seam * (1 + 1e-15), 0), 12);
});
