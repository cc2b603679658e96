import { EigenvalueDecomposition, Matrix, pseudoInverse } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { triangle } from "../../math/semidefinite.ts";
import { verdictOf } from "../evidence/verdict.ts";
import { blocksOf } from "./blocks.ts";
import { correlationOf, memoryAt } from "./correlation.ts";
import { factorsOf } from "./factors.ts";
import { coordinatesOf, distanceBetween, ringCount } from "./grid.ts";
import { parseSphere, type SphereInput, type SphereOptions } from "./options.ts";
import { Disc, project } from "./orthographic.ts";
import { SphereSampler } from "./sampler.ts";
import { SphereTrial } from "./trial.ts";

const small: SphereInput = { longitudes: 18, latitudes: 6, grid: "polar" };
const film: SphereInput = { model: "negativeBinomial", longitudes: 60, latitudes: 30, grid: "polar", steps: 16 };
const brief: SphereInput = { longitudes: 5, latitudes: 3, steps: 2, timeKernel: "cauchy", timeStep: 1 };

function samplerOf(input: SphereInput): SphereSampler {
  return new SphereSampler(parseSphere(input));
}

function unitVectors(options: SphereOptions): number[][] {
  const { longitudes, latitudes } = coordinatesOf(options);
  const radians = Math.PI / 180;
  return latitudes.flatMap((latitude) => {
    const radius = Math.sin((90 - Math.abs(latitude)) * radians);
    const height = Math.sin(latitude * radians);
    return longitudes.map((east) => [radius * Math.cos(east * radians), radius * Math.sin(east * radians), height]);
  });
}

/** From chords, with no haversine, symmetry or transform. */
function denseCovariance(options: SphereOptions): Matrix {
  const [points, correlation] = [unitVectors(options), correlationOf(options)];
  const size = points.length * (options.steps + 1);
  return new Matrix(size, size).apply(function (this: Matrix, i, j) {
    const [a, b] = [points[i % points.length], points[j % points.length]];
    const [gap, sum] = [-1, 1].map((sign) => Math.hypot(...a.map((x, axis) => x + sign * b[axis])));
    const lag = Math.abs(Math.floor(i / points.length) - Math.floor(j / points.length));
    this.set(i, j, correlation(2 * Math.atan2(gap, sum))(memoryAt(options, lag)));
  });
}

/** The largest errors of the covariances that unit noise vectors imply: of each part, and between the two. */
function impliedErrors(sampler: SphereSampler): number[] {
  const used: number[] = [];
  sampler.colour((index) => used.push(index));
  const responses = used.map((unit) => sampler.colour((index) => Number(index === unit)));
  const [real, imaginary] = [0, 1].map((part) => new Matrix(responses.map((parts) => parts[part])));
  const target = denseCovariance(sampler.options);
  const own = [real, imaginary].map((part) => part.transpose().mmul(part).sub(target));
  return [...own, real.transpose().mmul(imaginary)].map((error) => error.abs().max());
}

/** Of the whole blocks, put together again from their even and odd parts, each as often as it occurs. */
function eigenvaluesOf(options: SphereOptions, period: number): number[] {
  const { waves, size, values } = blocksOf(options, period);
  const { longitudes, latitudes } = options;
  const fold = (index: number, length: number): number => Math.min(index, length - index);
  const distinct = Array.from({ length: values.length / triangle(size) / 2 }, (_, block) => {
    const whole = new Matrix(latitudes, latitudes).apply(function (this: Matrix, i, j) {
      const [a, b] = [i, j].map((ring) => fold(ring, ringCount(options) - 1));
      const at = 2 * block * triangle(size) + triangle(Math.max(a, b)) + Math.min(a, b);
      this.set(i, j, values[at] + ((a === i) === (b === j) ? 1 : -1) * values[at + triangle(size)]);
    });
    return new EigenvalueDecomposition(whole, { assumeSymmetric: true }).realEigenvalues;
  });
  return Array.from({ length: period * longitudes }, (_, k) => {
    return distinct[fold(Math.floor(k / longitudes), period) * waves + fold(k % longitudes, longitudes)];
  })
    .flat()
    .sort((a, b) => a - b);
}

describe("the cases of Cuevas, Allard and Porcu", () => {
  test.each([
    ["exponential", 0.049987],
    ["cauchy", 0.050001],
    ["matern", 0.049984],
  ] as const)("the %s correlation is 0.05 a quarter of the way round", (model, recomputed) => {
    const value = correlationOf(parseSphere({ model }))(Math.PI / 2)(1);
    expect(Math.abs(value - 0.05)).toBeLessThan(2e-5);
    expect(value).toBeCloseTo(recomputed, 6);
  });

  test.each([
    ["exponential", 0.20535],
    ["cauchy", 0.20534],
  ] as const)(
    "at a lag of 3 the %s kernel is %f, and the covariance far above the printed 0.05",
    (timeKernel, value) => {
      const options = parseSphere({ ...film, timeKernel });
      const memory = memoryAt(options, 6);
      expect(Math.abs(memory - value)).toBeLessThan(1e-5);
      expect(correlationOf(options)(0)(memory)).toBeCloseTo(0.4992, 4);
      expect(correlationOf(options)(Math.PI)(memory)).toBeCloseTo(0.4523, 4);
    },
  );

  test("the polar grid has a zero eigenvalue for each repeat of its pole, which takes one value", () => {
    const eigenvalues = eigenvaluesOf(parseSphere(small), 1);
    expect(eigenvalues.reduce((sum, value) => sum + value)).toBeCloseTo(108, 10);
    expect(Math.abs(eigenvalues[107] - 21.84677)).toBeLessThan(1e-5);
    expect(eigenvalues.filter((value) => value < 1e-10)).toHaveLength(17);
    const pole = samplerOf(small).sample(0).subarray(0, 18);
    expect(Math.max(...pole) - Math.min(...pole)).toBeLessThan(1e-6);
    expect(pole[0]).not.toBe(0);
  });

  test.each([
    ["exponential", 27477.5],
    ["cauchy", 27548.1],
  ] as const)("the shortest period serves the space-time model with the %s kernel", (timeKernel, largest) => {
    const options = parseSphere({ ...film, timeKernel });
    const eigenvalues = eigenvaluesOf(options, 32);
    expect(Math.abs(eigenvalues[eigenvalues.length - 1] - largest)).toBeLessThan(0.1);
    expect(eigenvalues[0]).toBeGreaterThan(-1e-12 * largest);
    expect(factorsOf(options)).toMatchObject({ period: 32, warnings: [] });
  });

  test("the shortest period does not serve the film with the Cauchy kernel, even on a few of its nodes", () => {
    const input: SphereInput = { ...film, longitudes: 6, latitudes: 4, steps: 80, timeStep: 0.1, timeKernel: "cauchy" };
    const eigenvalues = eigenvaluesOf(parseSphere(input), 160);
    expect(eigenvalues[0]).toBeLessThan(-1e-8 * eigenvalues[eigenvalues.length - 1]);
  });

  test("the variance of the best estimate of that model's mean is not the printed 0.166 or 0.117", () => {
    const options = parseSphere({ ...film, steps: 0, grid: "centred" });
    const { size, values } = blocksOf(options, 1);
    // A constant is even, and has no wave.
    const block = new Matrix(size, size).apply(function (this: Matrix, i, j) {
      this.set(i, j, values[triangle(Math.max(i, j)) + Math.min(i, j)]);
    });
    expect(1 / (60 * pseudoInverse(block).sum())).toBeCloseTo(0.5125, 3);
  });

  test("mean products over 10,000 samples are the correlations, and successive samples are independent", () => {
    const [sampler, samples] = [samplerOf(small), 10_000];
    const drawn = Array.from({ length: samples + 2 }, (_, number) => sampler.sample(number));
    // Nodes 36 and 54 are 30° apart on a meridian.
    for (const [other, later, correlation] of [
      [54, 0, Math.exp(-Math.PI / 6 / 0.5243)],
      [36, 0, 1],
      [36, 1, 0],
      [36, 2, 0],
    ]) {
      const sum = drawn.slice(0, samples).reduce((sum, values, n) => sum + values[36] * drawn[n + later][other], 0);
      expect(Math.abs(sum / samples - correlation)).toBeLessThan(4 * Math.sqrt((1 + correlation ** 2) / samples));
    }
  });
});

test.each<SphereInput>([
  small,
  { model: "matern", longitudes: 10, latitudes: 5, grid: "polar" },
  { model: "matern", smoothness: 0.1, longitudes: 7, latitudes: 5 },
  { model: "cauchy", longitudes: 10, latitudes: 4 },
  { model: "negativeBinomial", concentration: 0.05, longitudes: 12, latitudes: 8 },
  { model: "negativeBinomial", longitudes: 4, latitudes: 4, grid: "polar", steps: 5 },
  { longitudes: 2, latitudes: 2, steps: 1 },
  brief,
])("the sampler's covariance is the dense matrix, and its two parts are independent: %j", (input) => {
  for (const error of impliedErrors(samplerOf(input))) expect(error).toBeLessThan(1e-12);
});

test("the period grows to the first at which the time kernel's own spectrum is positive", () => {
  const options = parseSphere(brief);
  const isPositive = (period: number): boolean => {
    const lags = Array.from({ length: period }, (_, lag) => lag);
    const term = (k: number, lag: number): number =>
      memoryAt(options, Math.min(lag, period - lag)) * Math.cos((2 * Math.PI * k * lag) / period);
    return lags.every((k) => lags.reduce((sum, lag) => sum + term(k, lag), 0) > 0);
  };
  expect(isPositive(4)).toBe(false);
  expect(factorsOf(options)).toMatchObject({ period: [8, 16, 32].find(isPositive), warnings: [] });
});

test.each<SphereInput>([
  { ...brief, doublings: 0 },
  { ...brief, model: "negativeBinomial", longitudes: 4, grid: "polar", steps: 3, timeStep: 0.1 },
])("when no period serves, the samples are labelled approximate, with their true error: %j", (input) => {
  const sampler = samplerOf(input);
  const { title, covarianceError, warnings } = new SphereTrial(sampler).evidence();
  expect([title, ...warnings]).toEqual([expect.stringMatching(/approximate$/), expect.stringMatching(/approximate/)]);
  expect(sampler.factors.period).toBe(2 * sampler.options.steps);
  expect(covarianceError).toBeGreaterThan(1e-4);
  expect(impliedErrors(sampler)[0]).toBeCloseTo(covarianceError as number, 10);
});

test("a sample depends on its seed and number alone", () => {
  const [inOrder, direct] = [samplerOf(brief), samplerOf(brief)];
  const drawn = [0, 1, 2, 3].map((number) => inOrder.sample(number));
  expect([direct.sample(3), direct.sample(0)]).toEqual([drawn[3], drawn[0]]);
  expect(samplerOf({ ...brief, seed: 2 }).sample(0)).not.toEqual(drawn[0]);
});

test("distances keep their digits between neighbours and between antipodes", () => {
  expect(distanceBetween(1, 1 + 2 ** -30)(0) * 2 ** 30).toBeCloseTo(1, 12);
  expect(distanceBetween(1, Math.PI - 1 - 1e-9)(1)).toBeCloseTo(Math.PI - 1e-9, 14);
});

test("the evidence finds no fault with the right field, and finds a wrong length or time scale", () => {
  const input: SphereInput = { longitudes: 20, latitudes: 10, steps: 4 };
  const findings = [{}, { length: 0.6 }, { timeScale: 2.2 }].map((mistake) => {
    const [sampler, source] = [samplerOf(input), samplerOf({ ...input, ...mistake })];
    sampler.sample = (number) => source.sample(number);
    const trial = new SphereTrial(sampler);
    for (let sample = 0; sample < 200; sample++) trial.next();
    return verdictOf(trial.evidence()).finding;
  });
  expect(findings).toEqual(["agrees", "differs", "differs"]);
});

test.each<[SphereInput, RegExp]>([
  [{ model: "cauchy", shape: 1.01 }, /^shape: .*positive definite on a sphere/],
  [{ model: "matern", smoothness: 0.51 }, /^smoothness: .*positive definite on a sphere/],
  [{ smoothness: 0.3 }, /^smoothness: is not a parameter.*takes length/],
  [{ longitudes: 7.5 }, /^longitudes: must be a whole number from 2/],
  [{ longitudes: 180, latitudes: 360, steps: 80 }, /^latitudes: .* the limit is 512 MB/],
])("%j is refused", (input, message) => {
  expect(() => parseSphere(input)).toThrow(message);
});

test.each(["centred", "polar"] as const)("a picture of a %s globe shows each place where it is projected", (grid) => {
  const [options, size] = [parseSphere({ grid }), 201];
  const [facing, points] = [{ longitude: -7, latitude: 0.6 }, unitVectors(options)];
  const [disc, picture] = [new Disc(size, facing.latitude), new Float32Array(size * size)];
  const [longitude, latitude] = [-0.2, 0.3];
  const [x, y] = project(facing, longitude, latitude);
  const pixel = Math.floor(((1 - y) * size) / 2) * size + Math.floor(((1 + x) * size) / 2);
  const place = [
    Math.cos(latitude) * Math.cos(longitude),
    Math.cos(latitude) * Math.sin(longitude),
    Math.sin(latitude),
  ];
  for (const [axis, expected] of place.entries()) {
    disc.look(
      options,
      points.map((point) => point[axis]),
      facing.longitude,
      picture,
    );
    expect(Math.abs(picture[pixel] - expected)).toBeLessThan(2 / size);
  }
});
