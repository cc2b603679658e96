import { describe, expect, test } from "vitest";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { type Cells, cellCount, cellNumbered } from "../../../math/grid.ts";
import { resample } from "../../../math/resample.ts";
import type { Design } from "../../../math/sampling/inputs.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { devices, largestGap } from "../../../testing/devices.ts";
import { drawFields, productOf } from "../../../testing/fields.ts";
import { type Covariance, correlationOf } from "../../covariance/covariance.ts";
import { nestPlans } from "../../plans.ts";
import { openFieldSource, planOf } from "../../source.ts";
import { planWavelets } from "./plan.ts";

function inputOf(cells: number[], covariance: object, rest = {}) {
  const field = { covariance: { model: "exponential", ...covariance }, generator: { method: "wavelet" }, ...rest };
  return { grid: { cells, size: cells }, field };
}

const parsed = (input: object) => parseScenario({ ...input, outputs: { logK: { quantity: "logK" } } });

describe("the covariance is within the stated error of the model's", () => {
  test.each([
    ["a turned plane", [21, 13], { length: [7, 2], angle: 35, variance: 1.5, nugget: 0.5 }],
    ["a long length", [12, 9], { length: 300 }],
    ["a smooth field", [18, 11], { model: "gaussian", length: [6, 1.5] }],
    ["streaks", [14, 10], { model: "separableExponential", length: 4 }],
    ["a column", [1, 70], { model: "spherical", length: 20 }],
    ["a block", [7, 6, 5], { length: [3, 1.5, 1], angle: -40 }],
    ["too few cells for an octave", [3, 2], { length: 2 }],
  ])("%s", async (_, cells, model) => {
    const { grid, field, plan, maps } = await drawFields(await openWasmDevice("single"), inputOf(cells, model), 2000);
    const { covariance } = field as Required<typeof field>;
    const stated = plan?.diagnostics.covarianceError as number;
    expect(stated).toBeLessThan(0.02);
    const correlation = correlationOf(covariance);
    for (const from of [0, cellCount(grid) >> 1]) {
      for (let to = 0; to < cellCount(grid); to += from ? 5 : 1) {
        const [x, y, z] = cellNumbered(grid, to).map((index, axis) => index - cellNumbered(grid, from)[axis]);
        const wanted = covariance.variance * correlation(x, y, z) + (from === to ? covariance.nugget : 0);
        const { value, standardError } = productOf(maps, from, to);
        expect(Math.abs(value - wanted)).toBeLessThan(4.5 * standardError + stated * covariance.variance);
      }
    }
  });
});

test("every back end draws the same field", async () => {
  const input = inputOf([9, 7, 5], { length: [4, 2, 1], angle: 20 }, { mean: 3 });
  const drawn = [];
  for (const { open } of devices) drawn.push((await drawFields(await open(), input, 6)).maps[5]);
  for (const map of drawn.slice(1)) expect(largestGap(map, drawn[0])).toBeLessThan(1e-4);
});

test("fields pass through a borehole", async () => {
  const input = inputOf([12, 10], { length: 4 }, { data: [{ at: [3.5, 2.5], value: 1.25 }] });
  const { maps } = await drawFields(await openWasmDevice("double"), input, 4);
  for (const map of maps) expect(map[2 * 12 + 3]).toBeCloseTo(1.25, 4);
  expect(maps[0][100]).not.toBeCloseTo(maps[1][100], 3);
});

test("the first input is the field's level, and the leading ones decide its average", async () => {
  const { grid, field } = parsed(inputOf([16, 16], { length: 6 }));
  const coordinates = new Float64Array(4 * 64);
  coordinates[0] = 3;
  const design: Design = { type: "points", dimensions: 64, coordinates };
  const source = await openFieldSource(await openWasmDevice("single"), grid, field, {
    plan: await planOf(grid, field),
    seed: 1,
    design,
  });
  const [raised, ...others] = (await source(0)).map((map) => map.reduce((sum, value) => sum + value) / map.length);
  const [level] = planWavelets([grid], field.covariance as Covariance)[0].data.base.waves;
  expect(level).toMatchObject({ kx: 0, ky: 0 });
  // Left to chance, the average would have a deviation of about 0.6.
  expect(Math.abs(raised - 3 * level.amplitude)).toBeLessThan(0.2);
  for (const average of others) expect(Math.abs(average)).toBeLessThan(0.2);
});

test("a coarser level is the same aquifer, with the model's variance", async () => {
  const levels = [
    [32, 16],
    [16, 8],
    [8, 8],
  ].map((cells) => parsed({ ...inputOf(cells, { model: "matern", length: 5 }), grid: { cells, size: [32, 16] } }));
  const plans = await nestPlans((await planOf(levels[0].grid, levels[0].field)) as never, levels);
  const maps = [];
  for (const [level, { grid, field }] of levels.entries()) {
    expect(plans[level].diagnostics.covarianceError).toBeLessThan(0.02);
    const source = await openFieldSource(await openWasmDevice("single"), grid, field, { plan: plans[level], seed: 2 });
    maps.push((await source(0))[0]);
  }
  for (const level of [1, 2]) {
    const seen = resample(maps[0], [32, 16], levels[level].grid.cells as Cells);
    const meanSquare = seen.reduce((sum, value, cell) => sum + (value - maps[level][cell]) ** 2, 0) / seen.length;
    // Less than the semivariance across one coarse cell. Independent fields would give 2.
    const across = correlationOf(levels[level].field.covariance as Covariance)(2 ** level, 0);
    expect(meanSquare).toBeLessThan(1 - across);
  }
});

test("patches too slender for the kernels are reported", async () => {
  const { grid, field } = parsed(inputOf([160, 160], { model: "gaussian", length: [150, 0.7], angle: 30 }));
  const plan = await planOf(grid, field);
  expect(plan?.diagnostics.covarianceError).toBeGreaterThan(0.03);
  expect(plan?.warnings).toEqual([expect.stringContaining("covariance is off by up to")]);
});
