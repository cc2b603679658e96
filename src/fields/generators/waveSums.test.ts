import { mean } from "d3-array";
import { describe, expect, test } from "vitest";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { estimateWork } from "../../engine/work.ts";
import { cellCount, cellNumbered } from "../../math/grid.ts";
import { resample } from "../../math/resample.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { devices, largestGap } from "../../testing/devices.ts";
import { drawFields, productOf } from "../../testing/fields.ts";
import { correlationOf } from "../covariance/covariance.ts";
import { nestPlans } from "../plans.ts";
import { openFieldSource, planOf } from "../source.ts";

function inputOf(cells, covariance, generator, rest = {}) {
  const field = { covariance: { model: "exponential", ...covariance }, generator, ...rest };
  return { grid: { cells, size: cells }, field };
}

const parsed = (input) => parseScenario({ ...input, outputs: { logK: { quantity: "logK" } } });
const spectral = (options = {}) => ({ method: "spectral", ...options });
const random = (options = {}) => ({ method: "randomization", bins: 6, wavesPerBin: 3, ...options });

test.each([
  [[7, 6], { length: [4, 1], angle: 30, variance: 2, nugget: 0.5 }, spectral()],
  [[5, 4, 3], { model: "spherical", length: [5, 2, 3], angle: -40 }, spectral({ amplitudes: "fixed" })],
  [[1, 12], { model: "fractal", length: [20, 6], angle: 60 }, spectral({ amplitudes: "normal" })],
  [[7, 6], { length: [4, 1], angle: 30, variance: 2, nugget: 0.5 }, random()],
  [[5, 4, 3], { model: "spherical", length: [5, 2, 3], angle: -40 }, random({ binning: "equalEnergy" })],
  [[5, 4, 3], { model: "separableExponential", length: [5, 2, 3], angle: 20 }, random({ amplitudes: "fixed" })],
  [[6, 1, 5], { model: "lowPass", length: [9, 3, 4], angle: 50 }, random({ binning: "single" })],
  [[1, 12], { model: "matern", smoothness: 0.1, length: [20, 6], angle: 60 }, random()],
])("%j cells have the covariance %j by %j", async (cells, model, generator) => {
  const input = inputOf(cells, model, generator);
  const { grid, field, plan, maps } = await drawFields(await openWasmDevice("single"), input, 4000);
  const [{ variance, nugget }, stated] = [field.covariance, plan.diagnostics.covarianceError];
  expect(stated).toBeLessThan(0.02);
  for (const from of [0, cells[0] - 1]) {
    for (let to = 0; to < cellCount(grid); to++) {
      const lag = cellNumbered(grid, to).map((index, axis) => index - cellNumbered(grid, from)[axis]);
      const wanted = variance * correlationOf(field.covariance)(...lag) + (from === to ? nugget : 0);
      const { value, standardError } = productOf(maps, from, to);
      expect(Math.abs(value - wanted)).toBeLessThan(4.5 * standardError + stated * variance);
    }
  }
});

test.each([spectral({ amplitudes: "normal" }), random({ amplitudes: "fixed", bins: 5 })])(
  "every back end draws the same field by %j",
  async (generator) => {
    const input = inputOf([5, 4, 3], { length: [2, 1, 1], angle: 20, nugget: 0.1 }, generator, { mean: 3 });
    const drawn = [];
    for (const { open } of devices) drawn.push((await drawFields(await open(), input, 6)).maps[5]);
    for (const map of drawn.slice(1)) expect(largestGap(map, drawn[0])).toBeLessThan(1e-4);
  },
);

describe.each([spectral(), random({ wavesPerBin: 16 })])("$method", (generator) => {
  test("passes through a borehole", async () => {
    const input = inputOf([12, 10], { length: 4 }, generator, { data: [{ at: [3.5, 2.5], value: 1.25 }] });
    const { maps } = await drawFields(await openWasmDevice("double"), input, 2);
    for (const map of maps) expect(map[2 * 12 + 3]).toBeCloseTo(1.25, 4);
    expect(maps[0][100]).not.toBeCloseTo(maps[1][100], 3);
  });

  test("gives an estimator's inputs to the longest waves", async () => {
    const { grid, field } = parsed(inputOf([16, 16], { length: 4 }, generator));
    const design = { type: "points", dimensions: 128, coordinates: new Float64Array(4 * 128) };
    const plan = await planOf(grid, field);
    const source = await openFieldSource(await openWasmDevice("single"), grid, field, { plan, seed: 1, design });
    // Left to chance, the average has a deviation of 0.45.
    for (const map of await source(0)) expect(Math.abs(mean(map))).toBeLessThan(0.1);
  });

  test("draws the same aquifer on a coarser level", async () => {
    const input = inputOf([32, 16], { model: "gaussian", length: 6 }, generator);
    const levels = [input, { ...input, grid: { cells: [16, 8], size: [32, 16] } }].map(parsed);
    const plans = await nestPlans(await planOf(levels[0].grid, levels[0].field), levels);
    const [fine, coarse] = await Promise.all(
      levels.map(async ({ grid, field }, level) => {
        const device = await openWasmDevice("single");
        return (await (await openFieldSource(device, grid, field, { plan: plans[level], seed: 2 }))(0))[0];
      }),
    );
    // Averaging four cells changes the field by an eighth of its Laplacian, whose deviation is √32/36.
    expect(largestGap(resample(fine, [32, 16], [16, 8]), coarse)).toBeLessThan((4 * Math.sqrt(32)) / 36 / 8);
  });
});

test.each([
  [spectral({ period: 64 }), /period.*shorten it/],
  [spectral({ shortestWave: 5 }), /shortestWave.*"cut"/],
  [random({ bins: 100, wavesPerBin: 100 }), /wavesPerBin.*at most 8,192/],
  [random({ binning: "single", ratio: 2 }), /ratio.*"geometric"/],
])("%j is refused", (generator, reason) => {
  expect(() => parsed(inputOf([256, 256], { length: 4 }, generator))).toThrow(reason);
});

test.each([
  [spectral({ period: 1 }), spectral({ period: 16 })],
  [random(), random({ bins: 64, wavesPerBin: 128 })],
])("the estimate of work grows from %j to %j", (...generators) => {
  const [few, many] = generators.map((generator) =>
    estimateWork(parsed(inputOf([256, 256], { length: 4 }, generator))),
  );
  expect(many.seconds).toBeGreaterThan(20 * few.seconds);
  expect(many.bytes).toBeGreaterThan(few.bytes);
});
