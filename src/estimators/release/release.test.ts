import { expect, test } from "vitest";
import { dot } from "../../math/vectors.ts";
import { ringDeviations } from "../../testing/release.ts";
import { Stream } from "../posterior/chains/stream.ts";
import { accelerationOf } from "./acceleration.ts";
import { energyOf, findMode, quadraticEnergy, times } from "./energy.ts";
import { parseRelease, type ReleaseInput } from "./options.ts";
import { problemOf } from "./problem.ts";
import { reconstructRelease } from "./reconstruct.ts";

const problemFor = (input: ReleaseInput) => problemOf(parseRelease(input));
const small: ReleaseInput = { case: "reactive", cells: 16, velocity: 20, rate: 0, readings: 20, samples: 2000 };
const unit = (n: number, i: number): Float64Array => new Float64Array(n).with(i, 1);

test.each<ReleaseInput>([
  { case: "reactive" },
  { case: "snapshot" },
  { case: "linear", readings: 30 },
  { case: "reactive", ends: "clean", rate: 20, cells: 37, sensors: [0, 0.313], readings: 7, steps: 71 },
])("the adjoint matches central differences: %j", (input) => {
  const problem = problemFor(input);
  const [energy, stream, n] = [energyOf(problem), new Stream(3), problem.options.cells];
  const at = stream.normals(n).map((z) => 1 + 0.3 * z);
  const { gradient } = energy(at);
  for (const direction of [stream.normals(n), stream.normals(n), unit(n, 0), unit(n, n - 1)]) {
    const [up, down] = [1e-4, -1e-4].map((h) => energy(at.map((q, i) => q + h * direction[i])).value);
    const slope = dot(gradient, direction);
    expect(Math.abs((up - down) / 2e-4 - slope)).toBeLessThan(1e-7 * Math.abs(slope));
  }
});

test("the linear case has the standard deviations of the closed-form Hessian", () => {
  const exact = ringDeviations(0.01);
  expect(Math.abs(exact[47] / 0.566 - 1)).toBeLessThan(0.01);
  expect(Math.abs(Math.max(...exact) / 2.09 - 1)).toBeLessThan(0.01);
  const variances = findMode(problemFor({ case: "linear" })).factor.inverseDiagonal();
  for (const [i, variance] of variances.entries())
    expect(Math.abs(Math.sqrt(variance) / exact[i] - 1)).toBeLessThan(0.01);
});

test("A₁ whitens the Hessian, and so does A₂ when every node is read", () => {
  const everyNode = Array.from({ length: 20 }, (_, i) => (2 * Math.PI * i) / 20);
  for (const [name, input] of [
    ["cholesky", { readings: 60 }],
    ["fourier", { cells: 20, sensors: everyNode, readings: 30 }],
  ] as const) {
    const mode = findMode(problemFor({ case: "linear", ...input }));
    const [{ apply, transposed }, n] = [accelerationOf(name, mode), mode.at.length];
    for (let i = 0; i < n; i++)
      for (const [j, entry] of transposed(times(mode.hessian, apply(unit(n, i)))).entries())
        expect(Math.abs(entry - Number(i === j))).toBeLessThan(1e-10);
  }
});

test("with every node read, a Fourier mode's curvature is that of the paper's Ĝ and r̂", () => {
  const [n, readings] = [8, 500];
  const sensors = Array.from({ length: n }, (_, i) => (2 * Math.PI * i) / n);
  const { hessian } = findMode(
    problemFor({ case: "linear", cells: n, sensors, readings, smoothing: 50, error: 0.02 / Math.sqrt(0.6 / readings) }),
  );
  for (const k of [1, 2, 3]) {
    const wave = Float64Array.from(sensors, (x) => Math.cos(k * x));
    const observed = (1 - Math.exp(-2 * k * k * 0.6)) / (2 * k * k) / 0.02 ** 2;
    const smooth = (2 * 50 * n * (1 - Math.cos((2 * Math.PI * k) / n))) / Math.PI;
    expect(dot(wave, times(hessian, wave)) / dot(wave, wave) / (observed + smooth)).toBeCloseTo(1, 4);
  }
});

test("without reaction, the quadratic is the model's own energy", () => {
  const problem = problemFor(small);
  const at = new Stream(1).normals(16);
  const [quick, full] = [quadraticEnergy(findMode(problem))(at), energyOf(problem)(at)];
  expect(quick.value / full.value).toBeCloseTo(1, 10);
  for (const [i, slope] of full.gradient.entries()) expect(quick.gradient[i]).toBeCloseTo(slope, 9);
});

test.each<ReleaseInput>([
  { acceleration: "cholesky" },
  { acceleration: "fourier" },
  { acceleration: "none" },
  { leapfrogs: 1 },
])("the chains sample the exact Gaussian: %j", async (sampler) => {
  const input = { ...small, samples: 12_000, ...sampler };
  const variances = findMode(problemFor(input)).factor.inverseDiagonal();
  const { release, chains, warnings } = await reconstructRelease(input);
  expect(warnings).toEqual([]);
  expect(Math.abs(chains.acceptance - 0.675)).toBeLessThan(0.05);
  for (const [i, variance] of variances.entries()) {
    expect(Math.abs(release.mean[i] - release.mostProbable[i])).toBeLessThan(4 * release.standardError[i]);
    expect(Math.abs(release.standardDeviation[i] / Math.sqrt(variance) - 1)).toBeLessThan(0.05);
  }
});

test("with a strong reaction, the chains agree with importance sampling and not with the mode", async () => {
  const input: ReleaseInput = {
    case: "snapshot",
    cells: 8,
    velocity: 0,
    rate: 100,
    steps: 8,
    error: 0.5,
    smoothing: 0.03,
    samples: 8000,
  };
  const problem = problemFor(input);
  const [mode, energy, stream] = [findMode(problem), energyOf(problem), new Stream(5)];
  const draws = Array.from({ length: 30_000 }, () => {
    const noise = stream.normals(8);
    const { at, value } = energy(mode.factor.backward(noise).map((offset, i) => mode.at[i] + 1.5 * offset));
    return {
      mass: at.reduce((sum, q) => sum + q) / 8,
      weight: Math.exp(mode.value - value + dot(noise, noise) / 2) || 0,
    };
  });
  const total = draws.reduce((sum, { weight }) => sum + weight, 0);
  const mean = draws.reduce((sum, { mass, weight }) => sum + mass * weight, 0) / total;
  const error = Math.sqrt(draws.reduce((sum, { mass, weight }) => sum + (weight * (mass - mean)) ** 2, 0)) / total;
  const [mass] = (await reconstructRelease(input)).chains.watched;
  const allowed = 4 * Math.hypot(error, mass.standardError);
  expect(Math.abs(mass.mean - mean)).toBeLessThan(allowed);
  expect(Math.abs(mode.at.reduce((sum, q) => sum + q) / 8 - mean)).toBeGreaterThan(2 * allowed);
});

test("readings in other units give the same posterior in those units", async () => {
  const { readings } = problemFor(small);
  const inUnits = (metre: number, day: number, gram: number) =>
    reconstructRelease({
      ...{
        cells: 16,
        samples: 100,
        length: metre,
        velocity: (20 * metre) / day,
        dispersion: metre ** 2 / day,
        rate: 1 / day / gram,
      },
      measurements: readings.map(({ x, t, value, error }) => ({
        x: x * metre,
        t: t * day,
        value: value * gram,
        error: error * gram,
      })),
    });
  const [plain, scaled] = [await inUnits(1, 1, 1), await inUnits(300, 86_400, 1e-6)];
  for (const [i, mean] of plain.release.mean.entries()) expect(scaled.release.mean[i] * 1e6).toBeCloseTo(mean, 2);
});

test("doubts come with the result", async () => {
  const warningsOf = async (input: ReleaseInput) =>
    (await reconstructRelease({ ...small, samples: 400, ...input })).warnings.join();
  const { readings } = problemFor({ ...small, error: 0.02 });
  expect(await warningsOf({ measurements: readings, velocity: 3 })).toMatch(/cannot explain these readings/);
  expect(
    await warningsOf({ measurements: readings.with(30, { ...readings[30], value: readings[30].value + 0.15 }) }),
  ).toMatch(/cannot explain .*x = 0.75, t = 0.013125/);
  expect(await warningsOf({ error: 1e-4, steps: 10 })).toMatch(/time steps are too coarse/);
  expect(await warningsOf({ stepSize: 5, jitter: 0 })).toMatch(/not converged.*never moved/);
});

const own = { length: 1, velocity: 1, dispersion: 1, error: 1 };
const readAt = (x: number, t: number) => [1, 2].map((value) => ({ x, t, value }));

test.each<[ReleaseInput, RegExp]>([
  [{ ...own, measurements: readAt(1.5, 1) }, /2 of them lie outside the line/],
  [{ ...own, measurements: readAt(1, -1) }, /before the release/],
  [{ ...own, measurements: readAt(1, 20), velocity: 3 }, /undetermined/],
  [{ ...own, measurements: readAt(1, 45_000) }, /count from the release/],
  [{ ...own, measurements: readAt(1, 1), error: undefined }, /error: must be given/],
  [{ measurements: readAt(1, 1) }, /velocity: must be given/],
  [{ case: "linear", rate: 1 }, /rate: must be 0 on a ring/],
  [{ velocity: 400 }, /cells: 200 are needed/],
  [{ steps: 10 }, /63 are needed for stability/],
  [{ sensors: [2] }, /x = 2 is outside/],
  [{ samples: 1e7 }, /limit is 1e\+11/],
])("%j is refused", (input, message) => expect(reconstructRelease(input)).rejects.toThrow(message));

test("a signal stops the run", () =>
  expect(reconstructRelease({ ...small, samples: 1e7 }, { signal: AbortSignal.timeout(20) })).rejects.toThrow(
    /timeout/,
  ));
