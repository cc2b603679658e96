import { describe, expect, test } from "vitest";
import { nestedEmbeddings } from "../../fields/generators/nestedEmbeddings.ts";
import { normalCdf } from "../../math/normal.ts";
import { resample } from "../../math/resample.ts";
import { nestedGrids } from "../../models/levels.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve, unitSquare } from "../../testing/engine.ts";
import { fedColumn, meanInletHead } from "../../testing/lognormal.ts";
import { biasOf } from "./bias.ts";

const rootMeanSquare = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
const aiming = (target, tolerance, method = "mlmc") => ({ method, target, tolerance });

test("resampling keeps a plane", () => {
  const plane = ([nx, ny]) =>
    Float64Array.from({ length: nx * ny }, (_, k) => (3 * ((k % nx) + 0.5)) / nx - (Math.floor(k / nx) + 0.5) / ny);
  const gaps = resample(plane([4, 3]), [4, 3], [7, 6]).map((value, cell) => value - plane([7, 6])[cell]);
  expect(rootMeanSquare(gaps)).toBeLessThan(1e-14);
});

test("a coarser embedding has the model's covariance at its own lags", () => {
  const covariance = { model: "exponential", variance: 1, nugget: 0, length: [0.5, 0.2], angle: 30 };
  const grids = nestedGrids({ cells: [32, 8], size: [1, 1], origin: [0, 0] });
  expect(grids.map(({ cells }) => cells)).toEqual([
    [32, 8],
    [16, 4],
    [8, 4],
    [4, 4],
  ]);
  const {
    size: [width, height],
    eigenvalues,
  } = nestedEmbeddings(grids, covariance)[2];
  for (const [i, j] of [
    [0, 0],
    [1, 0],
    [3, 1],
    [3, -1],
  ]) {
    const waves = eigenvalues.map((eigenvalue, k) => {
      const [kx, ky] = [Math.floor(k / height), k % height];
      return (
        (kx === 0 || 2 * kx === width ? 1 : 2) *
        eigenvalue *
        Math.cos(2 * Math.PI * ((kx * i) / width + (ky * j) / height))
      );
    });
    const [x, y, angle] = [i / 8, j / 4, Math.PI / 6];
    const lag = Math.hypot(
      (x * Math.cos(angle) + y * Math.sin(angle)) / 0.5,
      (y * Math.cos(angle) - x * Math.sin(angle)) / 0.2,
    );
    expect(waves.reduce((sum, wave) => sum + wave) / (width * height)).toBeCloseTo(Math.exp(-lag), 5);
  }
});

test.each([0.5, 1, 2])("exact corrections of order %f give the rest of their series", (rate) => {
  const { size } = biasOf([0, 1, 2, 3].map((level) => ({ mean: 2 ** (-rate * level), standardError: 0 })));
  expect(size / (2 ** (-4 * rate) / (1 - 2 ** -rate))).toBeCloseTo(1, 1);
});

test("corrections that grow before they fall give the rate of their fall, and those that never fall the least", () => {
  const rateOf = (means) => biasOf(means.map((mean) => ({ mean, standardError: 0 }))).rate;
  expect(rateOf([1, 4, 8, 4])).toBeCloseTo(1, 12);
  expect([rateOf([1, 2, 4, 8]), rateOf([3, 3, 3, 3])]).toEqual([0.5, 0.5]);
});

describe.each(["mlmc", "mlqmc"])("%s", (method) => {
  test.each([{ method: "circulant" }, { method: "kl", modes: 200 }])(
    "meets its tolerance with $method, on an odd count",
    async (generator) => {
      const column = fedColumn(999);
      const { outputs, diagnostics, warnings } = await solve({
        ...column,
        field: { ...column.field, generator },
        estimator: aiming("inlet", 0.015, method),
      });
      const { levels, error, cost, monteCarloCost } = diagnostics.multilevel;
      const [cells] = levels.at(-1).cells;
      expect(Math.abs(outputs.inlet.mean - meanInletHead(cells))).toBeLessThan(4 * outputs.inlet.standardError);
      expect(Math.abs(meanInletHead(cells) - meanInletHead(Infinity))).toBeLessThan(0.015);
      expect(error).toBeLessThanOrEqual(0.015);
      expect(cells).toBeLessThan(999);
      expect(cost).toBeLessThan(monteCarloCost);
      expect(warnings).toEqual([]);
    },
  );

  test("gives maps, chances and quantiles", async () => {
    const { outputs } = await solve({
      ...unitSquare(32, 1, 0.25),
      outputs: {
        q: { quantity: "discharge", side: "east" },
        head: { quantity: "head", thresholds: [0.5, 0.4] },
        probe: { quantity: "head", at: [0.3, 0.6] },
        y: { quantity: "logK", at: [0.3, 0.6], thresholds: [0.5], quantiles: [0.8] },
      },
      estimator: aiming("q", 0.01, method),
    });
    const { head, y } = outputs;
    // Mirroring the square from west to east turns h into 1 − h.
    const mirror = (cell) => cell + 31 - 2 * (cell % 32);
    const asymmetry = head.mean.map(
      (mean, cell) =>
        (mean + head.mean[mirror(cell)] - 1) / (head.standardError[cell] + head.standardError[mirror(cell)]),
    );
    expect(rootMeanSquare(asymmetry)).toBeLessThan(2);
    expect(rootMeanSquare(head.cdf[0].map((below, cell) => below + head.cdf[0][mirror(cell)] - 1))).toBeLessThan(0.03);
    expect(head.cdf[0].every((below, cell) => below >= head.cdf[1][cell] && below <= 1 && head.cdf[1][cell] >= 0)).toBe(
      true,
    );
    const cell = 19 * 32 + 9;
    expect(Math.abs(head.mean[cell] - outputs.probe.mean)).toBeLessThan(4 * outputs.probe.standardError);
    expect(head.variance[cell] / outputs.probe.variance).toBeCloseTo(1, 0);
    expect(Math.abs(y.cdf[0] - normalCdf(0.5))).toBeLessThan(4 * y.standardError);
    expect(Math.abs(y.quantiles[0] - 0.8416)).toBeLessThan(8 * y.standardError);
  });
});

describe("mlmc", () => {
  test("agrees with plain Monte Carlo, with boreholes, a well, a source and particles that never arrive", async () => {
    const square = unitSquare(24, 0.5, 0.3);
    const scenario = {
      ...square,
      field: {
        ...square.field,
        data: [{ at: [0.4, 0.5], value: 1.5 }],
        zones: [{ path: [[0.2, 0.9]], radius: 0.2, shift: -2 }],
      },
      model: {
        ...square.model,
        wells: [{ at: [0.8, 0.52], rate: -0.2 }],
        solute: {
          dispersivity: [0.05, 0.01],
          sources: [
            {
              over: [
                [0.22, 0.47],
                [0.24, 0.49],
              ],
              rate: 1,
            },
          ],
        },
      },
      outputs: {
        time: { quantity: "travelTime", from: [0.1, 0.5], timeLimit: 0.6 },
        plume: {
          quantity: "concentration",
          over: [
            [0.55, 0.47],
            [0.57, 0.49],
          ],
          times: [0.2, 0.4],
        },
        y: { quantity: "logK", at: [0.4, 0.5] },
      },
    };
    const plain = (await solve({ ...scenario, estimator: { method: "mc", samples: 1000 } })).outputs;
    const { outputs, warnings } = await solve({
      ...scenario,
      estimator: { ...aiming("time", 0.003), maxSolves: 5000 },
    });
    const score = (first, second, error, other) => Math.abs(first - second) / Math.hypot(error, other);
    for (const name of ["time", "y"])
      expect(
        score(outputs[name].mean, plain[name].mean, outputs[name].standardError, plain[name].standardError),
      ).toBeLessThan(4);
    expect(
      score(outputs.plume.mean[1], plain.plume.mean[1], outputs.plume.standardError[1], plain.plume.standardError[1]),
    ).toBeLessThan(4);
    expect(plain.time.never).toBeGreaterThan(0.05);
    expect(Math.abs(outputs.time.never - plain.time.never)).toBeLessThan(4 * Math.sqrt((2 * 0.25) / 1000));
    expect(warnings.join()).toMatch(/"time" never arrives/);
  });

  test("says when the finest grid cannot meet the tolerance, and by how much", async () => {
    const { warnings, diagnostics } = await solve({ ...fedColumn(32, 0.01), estimator: aiming("inlet", 0.002) });
    expect(warnings.join()).toMatch(/finest grid, of 32 × 1 cells, cannot meet the tolerance of 0.002/);
    expect(diagnostics.multilevel.bias / (meanInletHead(Infinity, 0.01) - meanInletHead(32, 0.01))).toBeCloseTo(1, 1);
  });

  test.each([
    [fedColumn(5), {}, /cannot be halved/],
    [fedColumn(64), { tolerance: 1e-6, maxSolves: 5000 }, /stopped at its limit of 5,000 solves/],
  ])("says what else holds it back", async (column, options, warning) => {
    const { warnings, solves } = await solve({ ...column, estimator: { ...aiming("inlet", 0.1), ...options } });
    expect(warnings.join()).toMatch(warning);
    expect(solves).toBeLessThanOrEqual(5000);
  });

  test("gives the same on WebGPU", { tags: ["slow"] }, async () => {
    const scenario = {
      ...fedColumn(8),
      outputs: { ...fedColumn(8).outputs, map: { quantity: "head" } },
      estimator: aiming("inlet", 0.3),
    };
    const [wasm, gpu] = [await solve(scenario), await solve(scenario, { backend: "webgpu" })];
    expect(gpu.solves).toBe(wasm.solves);
    expect(gpu.outputs.map.mean[3]).toBeCloseTo(wasm.outputs.map.mean[3], 4);
    expect(gpu.outputs.map.standardError[3]).toBeCloseTo(wasm.outputs.map.standardError[3], 4);
  });

  test("refuses a generator that has no levels, and names one that has", () => {
    const column = fedColumn(16);
    const scenario = {
      ...column,
      field: { ...column.field, generator: { method: "sequential" } },
      estimator: aiming("inlet", 1),
    };
    expect(() => parseScenario(scenario)).toThrow(/field.generator.method: "sequential" cannot .* use "circulant"/);
  });
});
