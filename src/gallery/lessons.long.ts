import { mean } from "d3-array";
import { expect, test } from "vitest";
import type { MapResult, NumberResult } from "../engine/result.ts";
import { coverageOf, drawTwin, missesOf } from "../engine/twin.ts";
import type { Snapshot } from "../engine/types.ts";
import type { Estimate, MapEstimate, NumberEstimate } from "../estimators/estimate.ts";
import { wilsonInterval } from "../estimators/statistics/intervals.ts";
import { verdictOf } from "../fields/evidence/verdict.ts";
import { cellAt, cellIndex, type Point } from "../math/grid.ts";
import { solve, withEngine } from "../testing/engine.ts";
import { inspectAll } from "../testing/inspection.ts";
import { parsePath, withValue } from "../ui/state/paths.ts";
import type { Lesson } from "./lesson.ts";
import { connectedChannels } from "./lessons/connectedChannels.ts";
import { correlationLength } from "./lessons/correlationLength.ts";
import { curseOfDimension } from "./lessons/curseOfDimension.ts";
import { enoughRealizations } from "./lessons/enoughRealizations.ts";
import { whatHeadsTell } from "./lessons/hiddenAquifer.ts";
import { meanAquifer } from "./lessons/meanAquifer.ts";
import { multigrid } from "./lessons/multigrid.ts";
import { multilevelSampling } from "./lessons/multilevelSampling.ts";
import { perturbation } from "./lessons/perturbation.ts";
import { protectingAWell } from "./lessons/protectingAWell.ts";
import { truncatedField } from "./lessons/truncatedField.ts";
import { worthOfData } from "./lessons/worthOfData.ts";
import { parseExperiment } from "./view.ts";

function changed(scenario: unknown, changes: Record<string, unknown>) {
  return Object.entries(changes).reduce((all, [key, value]) => withValue(all, parsePath(key), value), scenario);
}

/** The results before and after the lesson's action, with further changes to both. */
async function beforeAndAfter({ scenario, action }: Lesson, changes = {}) {
  const before = changed(scenario, changes);
  return [await solve(before), await solve(changed(before, { [action.key]: action.value }))];
}

async function arrivals(lesson: Lesson) {
  const results = await beforeAndAfter(lesson, { "outputs.arrival.quantiles": [0.05, 0.5, 0.95] });
  return results.map(({ outputs, solves }) => {
    const { mean, cdf, quantiles } = outputs.arrival as NumberResult;
    const [low, median, high] = (quantiles ?? []).map(Number);
    return { solves, mean: Number(mean), chance: Number(cdf?.[0]), low, median, high };
  });
}

/** The lesson says `words`, and the first number in them is within a share of what the engine gives. */
function expectClaim(lesson: Lesson, words: string, actual: number, within = 0.06) {
  expect([lesson.question, lesson.choices[lesson.answer], ...lesson.explanation].join(" ")).toContain(words);
  const claimed = Number(/\d[\d,.]*/.exec(words)?.[0].replaceAll(",", ""));
  expect(Math.abs(actual / claimed - 1), `"${words}", against ${actual}`).toBeLessThan(within);
}

test("correlation length", async () => {
  const lesson = correlationLength;
  const [short, long] = await arrivals(lesson);
  for (const { median } of [short, long]) expectClaim(lesson, "from 4,700 days", median);
  expectClaim(lesson, "between about 3,400", short.low);
  expectClaim(lesson, "and 6,600 days", short.high);
  expectClaim(lesson, "between about 2,000", long.low);
  expectClaim(lesson, "and 11,000", long.high);
  expectClaim(lesson, "is about 3", (long.high - long.low) / (short.high - short.low), 0.1);
});

test("the mean aquifer", async () => {
  const [uniform, varied] = await arrivals(meanAquifer);
  expectClaim(meanAquifer, "after 4,480 days", uniform.mean, 0.001);
  expect(uniform.chance).toBe(0);
  expectClaim(meanAquifer, "About 30%", 100 * varied.chance, 0.1);
  expectClaim(meanAquifer, "about 5,500 days", varied.mean);
  expect(varied.low).toBeLessThan(uniform.mean / 2);
});

test("connected channels", async () => {
  const lesson = connectedChannels;
  const walls = { "field.facies": { geometry: "zinnHarvey", connected: "low" }, "estimator.samples": 200 };
  const runs = [...(await beforeAndAfter(lesson)), await solve(changed(lesson.scenario, walls))];
  const [gaussian, high, low] = runs.map(({ outputs }) => ({
    chance: Number((outputs.arrival as NumberResult).cdf?.[0]),
    discharge: Number((outputs.discharge as NumberResult).mean),
  }));
  expectClaim(lesson, "about 9% of", 100 * gaussian.chance);
  expectClaim(lesson, "about 30%", 100 * high.chance);
  expectClaim(lesson, "about 3 times as large", high.chance / gaussian.chance, 0.15);
  expectClaim(lesson, "about 1.6 times", high.discharge / gaussian.discharge);
  expectClaim(lesson, "about 0.56 times", low.discharge / gaussian.discharge);
  expect(low.chance).toBeLessThan(0.03);
});

test("enough realizations", async () => {
  const [few, many] = await arrivals(enoughRealizations);
  const points = ({ chance, solves }: typeof few) =>
    wilsonInterval(chance, solves).reduce((low, high) => 100 * (high - low));
  expectClaim(enoughRealizations, "about 18 percentage points", points(few));
  expectClaim(enoughRealizations, "About 4.5 points", points(many));
  expect((many.high - many.low) / (few.high - few.low)).toBeGreaterThan(0.85);
});

test("protecting a well", async () => {
  const [uniform, varied] = (await beforeAndAfter(protectingAWell)).map(
    ({ outputs }) => (outputs.capture as MapResult).mean,
  );
  const cells = (map: number[], chance: number) => map.filter((value) => value >= chance).length;
  const zone = cells(uniform, 0.5);
  expect(cells(varied, 0.05) / zone).toBeCloseTo(3, 0);
  expect(cells(varied, 0.95) / zone).toBeLessThan(0.1);
  expect(varied.reduce((sum, chance) => sum + chance) / zone).toBeCloseTo(1, 1);
});

test("the worth of data", async () => {
  const { scenario, action } = worthOfData;
  const {
    outputs,
    scenario: { grid, field },
  } = await solve(changed(scenario, { [action.key]: action.value }));
  const { dataWorth, variance } = outputs.arrival as Required<NumberResult>;
  const { shares, best } = dataWorth;
  const logK = outputs.logK as MapResult;
  const at = (map: number[], point: Point) => map[cellIndex(grid, cellAt(grid, point))];
  const corner: Point = [1800, 900];
  expectClaim(worthOfData, "about 18% of the variance", 100 * at(shares, best), 0.1);
  expect(Math.hypot(best[0] - 1000, best[1] - 500)).toBeLessThan(150);
  expect(at(shares, corner)).toBeLessThan(0.01);
  expect(at(logK.variance, corner)).toBeGreaterThan(0.9 * Math.max(...logK.variance));
  expect(at(shares, [200, 500])).toBeLessThan(at(shares, best) / 2);

  // The three-point Gauss–Hermite rule, over what the borehole might find.
  const [slow, usual, fast] = await Promise.all(
    [-1, 0, 1].map(async (side) => {
      const value = at(logK.mean, best) + side * Math.sqrt(3 * at(logK.variance, best));
      const drilled = await solve(changed(scenario, { "field.data": [...field.data, { at: best, value }] }));
      return Number((drilled.outputs.arrival as NumberResult).variance) / Number(variance);
    }),
  );
  expectClaim(worthOfData, "about 18% of the variance", 100 * (1 - (slow + 4 * usual + fast) / 6), 0.2);
  expect(slow).toBeGreaterThan(1);
});

test("multigrid", async () => {
  const few = { "estimator.samples": 4 };
  const [fast, slow] = await beforeAndAfter(multigrid, few);
  const [coarseFast, coarseSlow] = await beforeAndAfter(multigrid, { ...few, "grid.cells": [32, 16] });
  const third = await solve(changed(multigrid.scenario, { ...few, "model.solver": { method: "cg" } }));
  const iterations = ({ diagnostics }: typeof fast) => Number(diagnostics.flow?.meanIterations);
  expect(iterations(fast)).toBeLessThan(10);
  expect(iterations(fast) - iterations(coarseFast)).toBeLessThan(2);
  expectClaim(multigrid, "About 20,000", iterations(slow), 0.35);
  expectClaim(multigrid, "about 250", iterations(third), 0.1);
  expect(iterations(slow) / iterations(coarseSlow)).toBeCloseTo(4, 0);
  expect(
    Number((slow.outputs.discharge as NumberResult).mean) / Number((fast.outputs.discharge as NumberResult).mean),
  ).toBeCloseTo(1, 3);
});

test("multilevel sampling", async () => {
  const lesson = multilevelSampling;
  const { outputs, diagnostics, warnings } = await solve(changed(lesson.scenario, { estimator: lesson.action.value }));
  const { levels = [], cost = 0, monteCarloCost = 0 } = diagnostics.multilevel ?? {};
  const [base, finest] = [levels.find(({ isUsed }) => isUsed), levels[levels.length - 1]];
  const variance = Number((outputs.arrival as NumberResult).variance);
  expect(warnings).toEqual([]);
  expect(finest.cells).toEqual([256, 128]);
  expect(finest.samples).toBeLessThan(300);
  expect(Number(finest.correction?.variance) / variance).toBeLessThan(0.001);
  expectClaim(lesson, "about 13,500 aquifers", variance / 30 ** 2, 0.1);
  expectClaim(lesson, "about 54,000 cheap", Number(base?.samples), 0.2);
  expectClaim(lesson, "about 32 times less", monteCarloCost / cost, 0.2);
});

test("the curse of dimension", async () => {
  const lesson = curseOfDimension;
  const [four, eight] = await beforeAndAfter(lesson);
  const sparse = await solve({ ...eight.scenario, estimator: { method: "smolyak" } });
  const [byTensor, bySparseGrid] = [eight, sparse].map(({ outputs }) => outputs.discharge as NumberResult);
  expectClaim(lesson, "done in 81 solves", four.solves, 1e-9);
  expectClaim(lesson, "6,561", eight.solves, 1e-9);
  expectClaim(lesson, "its 129 solves", sparse.solves, 1e-9);
  expectClaim(lesson, "keep 62%", 100 * Number(four.diagnostics.field?.keptVariance), 0.01);
  expectClaim(lesson, "keep 73%", 100 * Number(eight.diagnostics.field?.keptVariance), 0.01);
  expect(Math.abs(Number(bySparseGrid.mean) / Number(byTensor.mean) - 1)).toBeLessThan(0.001);
  expect(byTensor.sobol?.first.reduce((sum, share) => sum + share)).toBeGreaterThan(0.9);
  await expect(solve(changed(lesson.scenario, { "field.generator.modes": 20 }))).rejects.toThrow("3,486,784,401");
});

test("a truncated field", async () => {
  const lesson = truncatedField;
  const { scenario, action } = lesson;
  const [exact, few, many] = await inspectAll(
    scenario,
    [{ method: "circulant" }, action.value, { method: "kl", modes: 400 }],
    400,
  );
  const [smooth] = await inspectAll(changed(scenario, { "field.covariance.model": "gaussian" }), [action.value], 400);
  const kept = ({ lostVariance }: typeof few) => 100 * (1 - Number(lostVariance.stated));
  const neighbours = ({ variograms: [{ empirical, target }] }: typeof few) => (100 * empirical[0]) / target[0];
  expect([exact, few, smooth].map((one) => verdictOf(one).finding)).toEqual(["agrees", "differs", "agrees"]);
  expectClaim(lesson, "keep 86% of their variance", kept(few), 0.01);
  expectClaim(lesson, "the 14% of the variance", 100 - kept(few), 0.04);
  expectClaim(lesson, "About 7%", neighbours(few));
  expectClaim(lesson, "keep 93% of the variance", kept(many), 0.01);
  expectClaim(lesson, "only 17% of the variogram", neighbours(many));
  const [{ empirical, target, standardError }] = few.variograms;
  expect(empirical[1] / empirical[0]).toBeCloseTo(4, 0);
  expect(target[1] / target[0]).toBeCloseTo(2, 0);
  const last = target.length - 1;
  expect(Math.abs(target[last] - empirical[last] - Number(few.lostVariance.stated))).toBeLessThan(
    3 * standardError[last],
  );
});

test("where perturbation fails", async () => {
  const lesson = perturbation;
  const asked = { "outputs.centre.quantiles": [0.05, 0.95], "outputs.discharge.thresholds": [0] };
  const [mild, wild] = await beforeAndAfter(lesson, asked);
  const [mildSampled, wildSampled] = await beforeAndAfter(lesson, { estimator: lesson.view?.pinned?.estimator });
  const at = (variance: number, estimator: object) =>
    solve(changed(lesson.scenario, { [lesson.action.key]: variance, estimator }));
  const deviation = ({ outputs }: typeof mild, name = "centre") =>
    Math.sqrt(Number((outputs[name] as NumberResult).variance));
  expectClaim(lesson, "their 24 solves", mild.solves, 1e-9);
  for (const run of [mild, mildSampled]) expectClaim(lesson, "is 0.57 m by both", deviation(run), 0.01);
  expectClaim(lesson, "to 3.6 m", deviation(wild), 0.01);
  expectClaim(lesson, "finds 2.6 m", deviation(wildSampled), 0.03);
  const [low, high] = ((wild.outputs.centre as NumberResult).quantiles ?? []).map(Number);
  expectClaim(lesson, "from 48.9 m", low, 0.001);
  expectClaim(lesson, "to 60.8 m", high, 0.001);
  expectClaim(lesson, "at 2,300 m³/d", deviation(wild, "discharge"), 0.01);
  expect(deviation(wild, "discharge")).toBeLessThan(deviation(wildSampled, "discharge") / 2);
  expectClaim(lesson, "a 12% chance", 100 * Number((wild.outputs.discharge as NumberResult).cdf?.[0]), 0.04);
  expect(mild.warnings.join()).not.toContain("hold to about");
  expect(wild.warnings.join()).toContain("hold to about");

  const third = { method: "moments", order: 3 };
  const reference = deviation(await at(1, { method: "qmc", samples: 4096 }));
  const error = async (estimator: object) => Math.abs(deviation(await at(1, estimator)) - reference);
  expect(await error(third)).toBeLessThan((await error({ method: "moments" })) / 2);
  expect((await at(4, third)).warnings.join()).toContain('"centre" has a negative variance');
});

test("the hidden aquifer", () =>
  withEngine(async (engine) => {
    const lesson = whatHeadsTell;
    const { scenario, view } = parseExperiment({
      ...lesson,
      scenario: changed(lesson.scenario, { estimator: lesson.action.value }),
    });
    const invert = async (more: unknown[]) => {
      const asked = parseExperiment({
        scenario: { ...scenario, observations: [...(scenario.observations ?? []), ...more] },
      });
      const { truth, observations } = await drawTwin(engine, asked.scenario, Number(view.twin?.seed));
      let last: Snapshot | undefined;
      for await (last of engine.run({ ...scenario, observations }, { backend: "wasm", histograms: true }));
      return { truth, observations, after: last?.outputs ?? {}, before: last?.posterior?.prior ?? {} };
    };
    const mapOf = (estimate: Estimate) => (estimate as MapEstimate).frames[0];
    const widthOf = (estimate: Estimate) => {
      const { distribution } = estimate as NumberEstimate;
      return distribution.quantile(0.95) - distribution.quantile(0.05);
    };

    const { truth, observations, before, after } = await invert([]);
    for (const [index, { value }] of observations.entries())
      expect(scenario.observations?.[index].value).toBeCloseTo(value, 3);
    const removed = (name: string) =>
      100 - (100 * Number(mean(mapOf(after[name]).variance()))) / Number(mean(mapOf(before[name]).variance()));
    expectClaim(lesson, "about 97%", removed("head"), 0.01);
    expectClaim(lesson, "about 42%", removed("logK"));
    expectClaim(lesson, "about 96%", (100 * widthOf(after.arrival)) / widthOf(before.arrival));
    expectClaim(lesson, "about 93%", 100 * coverageOf(missesOf(mapOf(after.logK), truth.logK)), 0.02);

    const tests = [400, 1000, 1600].map((x) => ({ quantity: "logK", at: [x, 500], value: 0, error: 0.2 }));
    expect(widthOf((await invert(tests)).after.arrival)).toBeLessThan(0.8 * widthOf(after.arrival));
  }));
