import { expect, test } from "vitest";
import { framedCell, shapeOf } from "../../../backend/frame.ts";
import { openWasmDevice } from "../../../backend/wasm/device.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { covarianceMatrix, gridOf } from "../../../testing/covariances.ts";
import { devices, largest, largestGap } from "../../../testing/devices.ts";
import { solve } from "../../../testing/engine.ts";
import { drawFields, productOf } from "../../../testing/fields.ts";
import { plainKriging } from "../../../testing/plainKriging.ts";
import { covarianceSchema } from "../../covariance/covariance.ts";
import { wavesOf } from "./bindChain.ts";
import { covariancesWith } from "./chain.ts";
import { planBounded } from "./plan.ts";

const exponential = { model: "exponential", length: [0.5, 0.2], angle: 30 };
const small = { cells: [9, 7], size: [1, 1] };
const outputs = { logK: { quantity: "logK" } };

async function draw(field, options, count, grid: unknown = small) {
  const input = { grid, field: { ...field, generator: { method: "rejection", ...options } } };
  return drawFields(await openWasmDevice("single"), input, count);
}

function planAndError(cells, input, window) {
  const [grid, covariance] = [gridOf(cells), covarianceSchema.parse(input)];
  const plan = planBounded(grid, covariance, { bound: 5, window });
  const gaps = covarianceMatrix(grid, covariance)
    .to2DArray()
    .map((row, cell) => {
      const drawn = covariancesWith(framedCell(shapeOf(grid), cell), plan.data.chain);
      return largestGap(
        row,
        row.map((_, other) => drawn[framedCell(shapeOf(grid), other)]),
      );
    });
  return { ...plan, error: largest(gaps) };
}

test.each([[[37, 1]], [[1, 1]], [[7, 5]], [[4, 3, 3]]])("a window that holds all %j cells is exact", (cells) => {
  const { error, warnings } = planAndError(cells, { model: "spherical", length: 0.7, variance: 0.9, nugget: 0.1 }, 40);
  expect(error).toBeLessThan(1e-9);
  expect(warnings).toEqual([]);
});

test("the stated error is near the worst of all pairs, and a small window is warned of", () => {
  const [narrow, usual] = [3, 40].map((window) => planAndError([17, 14], exponential, window));
  expect(usual.error).toBeLessThan(0.01);
  for (const { error, diagnostics } of [narrow, usual]) {
    expect(diagnostics.covarianceError).toBeLessThanOrEqual(error + 1e-12);
    expect(diagnostics.covarianceError).toBeGreaterThan(error / 3);
  }
  expect(narrow.warnings.join()).toMatch(/Beyond the window/);
});

test("a smooth model gets a nugget, and says so", () => {
  const { error, diagnostics, warnings } = planAndError([14, 12], { model: "gaussian", length: 0.6 }, 40);
  expect(diagnostics).toMatchObject({ addedNugget: 1e-6 });
  expect(warnings.join()).toMatch(/0.0001% of the variance is drawn as a nugget/);
  expect(error).toBeLessThan(0.01);
});

test("a large grid shares its weights, and draws many cells at a time", () => {
  const { chain } = planBounded(gridOf([128, 128]), covarianceSchema.parse(exponential), { bound: 5, window: 8 }).data;
  expect(chain.laws.length).toBeLessThan(128 ** 2 / 20);
  expect(wavesOf(chain).length).toBeLessThan(128 ** 2 / 20);
});

test("no cell leaves its interval, and the variance lost is as stated", async () => {
  const { maps, plan } = await draw(
    { mean: 3, covariance: { ...exponential, variance: 4 } },
    { bound: 1.5, window: 6 },
    2000,
  );
  const scores = maps.flatMap((map) => Array.from(map, (value) => (value - 3) / 2));
  expect(largest(scores)).toBeLessThanOrEqual(1.5);
  expect(largest(scores)).toBeGreaterThan(1.499);
  const kept = scores.reduce((sum, score) => sum + score ** 2, 0) / scores.length;
  // A sample's mean square scatters by under 0.25.
  expect(Math.abs(kept - plan.diagnostics.keptVariance)).toBeLessThan((4 * 0.25) / Math.sqrt(2000));
  expect(plan.warnings.join()).toMatch(/bound of 1.5 standard deviations takes/);
});

test("a Wiener sheet has its covariance, and bounds that widen with it", async () => {
  const field = { covariance: { model: "wiener", length: 1 } };
  const grid = { cells: [6, 5], size: [6, 5], origin: [100, -7] };
  const { maps } = await draw(field, {}, 4000, grid);
  for (const [first, second, expected] of [
    [0, 0, 0.25],
    [29, 29, 5.5 * 4.5],
    [5, 24, 0.25],
    [15, 20, 2.5 * 2.5],
  ]) {
    const { value, standardError } = productOf(maps, first, second);
    expect(Math.abs(value - expected)).toBeLessThan(4 * standardError);
  }
  const bounded = await draw(field, { bound: 1, window: 4 }, 1000, grid);
  expect(largest(bounded.maps.map((map) => map[0]))).toBeCloseTo(0.5, 1);
  expect(largest(bounded.maps.map((map) => map[29])) / Math.sqrt(5.5 * 4.5)).toBeLessThanOrEqual(1 + 1e-6);
});

const data = [
  { at: [0.5, 0.5], value: 1.2 },
  { at: [0.13, 0.8], value: -0.7 },
  { at: [0.9, 0.2], value: 0.4, error: 0.5 },
];

test.each([
  ["simple", { ...exponential, nugget: 0.2 }],
  ["simple", { model: "brown", length: 0.5 }],
  ["ordinary", { ...exponential, nugget: 0.2 }],
])("with boreholes, %s kriging of %j is reproduced", async (kriging, covariance) => {
  const { grid, field, maps, plan } = await draw({ covariance, data, kriging }, {}, 4000);
  const exact = plainKriging({ grid, field } as never);
  expect(
    largestGap(
      maps.map((map) => map[31]),
      maps.map(() => 1.2),
    ),
  ).toBeLessThan(2e-3);
  for (const cell of [0, 17, 30, 46, 62]) {
    const { value, standardError } = productOf(maps, cell, cell, exact.mean[cell]);
    const mean = maps.reduce((sum, map) => sum + map[cell], 0) / maps.length;
    expect(Math.abs(mean - exact.mean[cell])).toBeLessThan(4 * Math.sqrt(value / maps.length));
    expect(Math.abs(value - exact.covariance.get(cell, cell))).toBeLessThan(4 * standardError);
  }
  expect(/bounds do not hold/.test(plan.warnings.join())).toBe(kriging === "ordinary");
});

test("the bounds hold beside a borehole that all but touches them, and one beyond them is refused", async () => {
  const { maps } = await draw({ covariance: exponential, data }, { bound: 1.25, window: 6 }, 400);
  expect(largest(maps.map(largest))).toBeLessThanOrEqual(1.25);
  expect(largest(maps.map((map) => map[31] - 1.2))).toBeLessThan(1e-5);
  await expect(draw({ covariance: exponential, data }, { bound: 1, window: 1 }, 1)).rejects.toThrow(
    /field.generator.bound: is 1, but an exact borehole lies 1.2 standard/,
  );
});

test("every back end draws the same block", async () => {
  const covariance = { model: "exponential", length: 0.4 };
  const field = {
    covariance,
    data: [{ at: [0.3, 0.3, 0.6], value: 1 }],
    generator: { method: "rejection", bound: 2, window: 12 },
  };
  const drawn = [];
  for (const { open } of devices)
    drawn.push(
      (await drawFields(await open(), { grid: { cells: [6, 5, 3], size: [1, 1, 1] }, field }, 8)).maps.flatMap(
        (map) => [...map],
      ),
    );
  for (const other of drawn) expect(largestGap(other, drawn[1])).toBeLessThan(2e-5);
});

test("quasi-random inputs steer the first cells, which carry a block's average", async () => {
  const field = { covariance: { model: "exponential", length: 1 }, generator: { method: "rejection" } };
  const average = {
    quantity: "logK",
    over: [
      [0, 0],
      [1, 1],
    ],
  };
  const errors = [];
  for (const method of ["mc", "qmc"]) {
    const result = await solve({ grid: small, field, outputs: { average }, estimator: { method, samples: 1024 } });
    errors.push(result.outputs.average.standardError);
  }
  expect(errors[1]).toBeLessThan(errors[0] / 4);
});

test("too many cells with weights of their own are refused", () => {
  const field = { covariance: { model: "brown", length: 1 }, generator: { method: "rejection" } };
  expect(() => parseScenario({ grid: { cells: [300, 300], size: [1, 1] }, field, outputs })).toThrow(/65,536 cells/);
  const wide = { ...field, generator: { method: "rejection", window: 128 } };
  expect(() => parseScenario({ grid: { cells: [200, 200], size: [1, 1] }, field: wide, outputs })).toThrow(
    /generator.window: would take minutes/,
  );
});
