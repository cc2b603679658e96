import { describe, expect, test } from "vitest";
import { toResult } from "../../../engine/result.ts";
import { drawTwin } from "../../../engine/twin.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { inlinePlatform, solve, unitSquare, withEngine } from "../../../testing/engine.ts";
import { linearCase, linearPosterior } from "../../../testing/posteriors.ts";
import { gaspariCohn } from "./localisation.ts";
import { inflationsOf } from "./smoother.ts";

const smoother = (options = {}) => ({ method: "esmda", samples: 100, steps: 4, ...options });
const heads = (...values: number[]) =>
  values.map((value, index) => ({ quantity: "head", at: [0.3 + 0.4 * index, 0.5], value, error: 0.02 }));
const flow = { ...unitSquare(8, 1, 0.3), observations: heads(0.8, 0.45), estimator: smoother() };

test.each([1, 2, 6, 32])("the reciprocals of %i inflations add up to 1", (steps) => {
  expect(inflationsOf(steps).reduce((sum, inflation) => sum + 1 / inflation, 0)).toBeCloseTo(1, 12);
});

test("the taper has Gaspari and Cohn's values, and no jump", () => {
  expect([0, 0.25, 0.5, 0.5 + 1e-12, 0.75, 1 - 1e-12, 2].map(gaspariCohn)).toEqual(
    [1, 263 / 384, 5 / 24, 5 / 24, 19 / 1152, 0, 0].map((value) => expect.closeTo(value, 9)),
  );
});

describe("against the closed form for observed ln K", () => {
  const borehole = { data: [{ at: [0.5625, 0.5], value: -0.5 }] };
  test.each([
    ["a full field", {}],
    ["a full field with a borehole", borehole],
    ["modes", { generator: { method: "kl", modes: 24 } }],
    ["modes with a borehole", { generator: { method: "kl", modes: 24 }, ...borehole }],
  ])("%s", async (_, field) => {
    const scenario = linearCase(field, smoother({ samples: 1500 }));
    const [{ outputs, warnings, diagnostics }, exact] = [await solve(scenario), linearPosterior(scenario)];
    const { mean, variance, standardError } = outputs.logK;
    expect(warnings).toEqual([]);
    for (const cell of mean.keys()) {
      expect(Math.abs(mean[cell] - exact.mean[cell])).toBeLessThan(4 * standardError[cell] + 1e-4);
      const varianceError = exact.variance[cell] * Math.sqrt(2 / diagnostics.smoother.effectiveSize);
      expect(Math.abs(variance[cell] - exact.variance[cell])).toBeLessThan(4 * varianceError + 1e-6);
    }
  });
});

test("it is the default with observations, reports the fit, and gives its own members", () =>
  withEngine(async (engine) => {
    const scenario = parseScenario({ ...flow, estimator: undefined });
    expect(scenario.estimator.method).toBe("esmda");
    for await (const snapshot of engine.run(parseScenario(flow), { backend: "wasm" })) {
      if (!snapshot.done) continue;
      const { posterior, outputs, solves } = toResult(snapshot);
      const [cell, [fit]] = [4 * 8 + 2, posterior.fit];
      expect(solves).toBe(500);
      expect(fit.posterior.mean).toBeCloseTo(outputs.head.mean[cell], 5);
      expect(fit.prior.deviation ** 2).toBeCloseTo(posterior.prior.head.variance[cell], 5);
      expect(fit.posterior.deviation).toBeLessThan(fit.prior.deviation / 3);
      expect(posterior.misfit.posterior).toBeLessThan(2);
      const member = await engine.memberOf(snapshot, 7);
      expect(Math.abs(member.head[cell] - fit.value)).toBeLessThan(4 * fit.error);
      await expect(engine.memberOf(snapshot, 100)).rejects.toThrow("has 100 aquifers");
    }
  }));

test("the result does not depend on the threads", async () => {
  const [one, three] = await Promise.all([1, 3].map((threads) => solve(flow, { threads }, inlinePlatform)));
  expect(three.outputs).toEqual(one.outputs);
});

test("a radius leaves the cells beyond it alone", async () => {
  const scenario = { ...flow, outputs: { y: { quantity: "logK" } }, estimator: smoother({ radius: 0.4 }) };
  const { outputs, posterior } = await solve(scenario);
  expect(outputs.y.mean[0]).toBe(posterior.prior.y.mean[0]);
  expect(outputs.y.mean[4 * 8 + 3]).not.toBeCloseTo(posterior.prior.y.mean[4 * 8 + 3], 2);
});

test("facies move through their hidden field", async () => {
  const facies = { geometry: "thresholded", length: 0.3, materials: [{ mean: 0 }, { mean: 3 }] };
  const at = [0.5, 0.5];
  const { outputs, posterior } = await solve({
    grid: flow.grid,
    field: { facies },
    outputs: { sand: { quantity: "facies", material: 1, at } },
    observations: [{ quantity: "logK", at, value: 3, error: 0.5 }],
    estimator: smoother(),
  });
  expect(Math.abs(posterior.prior.sand.mean - 0.5)).toBeLessThan(4 * 0.05);
  expect(outputs.sand.mean).toBeGreaterThan(0.95);
});

test("a head that the boundaries rule out is named, and the other is still met", async () => {
  const { warnings, posterior } = await solve({ ...flow, observations: heads(0.8, 450) });
  expect(warnings[0]).toContain("cannot explain 1 of 2 observations: observations[1] (head at [0.7, 0.5]) is 450");
  expect(posterior.fit.map(({ isExplained }) => isExplained)).toEqual([true, false]);
});

test("too few members for the data are flagged as collapsed", async () => {
  const observations = Array.from({ length: 16 }, (_, index) => {
    return { quantity: "logK", at: [(index % 4) / 4, Math.floor(index / 4) / 4], value: 0, error: 0.05 };
  });
  const estimator = smoother({ samples: 20, localisation: false });
  const { warnings, diagnostics } = await solve({ ...flow, observations, estimator });
  expect(diagnostics.smoother.isCollapsed).toBe(true);
  expect(warnings.join()).toContain("has collapsed");
});

test("a twin's truth ignores the wells, and its observations are the truth's with noise", () =>
  withEngine(async (engine) => {
    const many = Array(200).fill(heads(0)[0]);
    const [few, twin] = await Promise.all(
      [heads(0), many].map((observations) => drawTwin(engine, parseScenario({ ...flow, observations }), 3)),
    );
    expect(twin.truth.logK).toEqual(few.truth.logK);
    const scores = twin.observations.map(({ value, error }) => (value - twin.truth.head[4 * 8 + 2]) / error);
    const meanSquare = scores.reduce((sum, score) => sum + score ** 2, 0) / 200;
    expect(Math.abs(meanSquare - 1)).toBeLessThan(4 * Math.sqrt(2 / 200));
  }));
