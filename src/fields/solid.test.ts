import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { Sampler } from "../estimators/sampler.ts";
import { cellCentre, cellIndex, cellNumbered } from "../math/grid.ts";
import { resample } from "../math/resample.ts";
import { levelsOf } from "../models/levels.ts";
import { parseScenario } from "../scenario/parse.ts";
import { runBatch } from "../testing/batches.ts";
import { gridOf } from "../testing/covariances.ts";
import { devices, largest, largestGap } from "../testing/devices.ts";
import { solve } from "../testing/engine.ts";
import { plainKriging } from "../testing/plainKriging.ts";
import { meanMap } from "./mean.ts";
import { nestPlans, planField, planRequestOf } from "./plans.ts";

const grid = { cells: [5, 4, 3], size: [10, 8, 1.5], origin: [0, 0, -1.5] };
const rough = { model: "exponential", variance: 1.5, length: [6, 3, 0.8], angle: 30 };
/** The first two are in one hole, and the first is at the centre of cell 26. */
const data = [
  { at: [3, 3, -0.75], value: 4 },
  { at: [3, 3, -0.1], value: 2.6, error: 0.3 },
  { at: [7.9, 6.2, -1.3], value: 1.2 },
  { at: [8.4, 1.5, -0.4], value: 2.5 },
  { at: [1.2, 7, -1.9], value: 0.4, error: 0.1 },
];
/** The lowest layer, and a pillar through all three. */
const boxes = {
  floor: [
    [0, 0, -1.5],
    [10, 8, -1],
  ],
  pillar: [
    [6, 2, -1.5],
    [8, 4, 0],
  ],
};
const cellsOf = { floor: Array.from({ length: 20 }, (_, cell) => cell), pillar: [8, 28, 48] };

function site(field, estimator = { method: "mc", samples: 1 }) {
  const averages = Object.entries(boxes).map(([name, over]) => [name, { quantity: "logK", over }]);
  return {
    grid,
    field: { mean: 2, covariance: rough, data, ...field },
    outputs: { map: { quantity: "logK" }, ...Object.fromEntries(averages) },
    estimator: { seed: 6, ...estimator },
  };
}

const average = (values) => values.reduce((a, b) => a + b) / values.length;

describe("boreholes in a block", () => {
  it.each([
    ["simple kriging", {}],
    ["ordinary kriging and a nugget", { kriging: "ordinary", covariance: { ...rough, nugget: 0.3 } }],
    ["a linear trend", { kriging: "linear" }],
    ["all KL modes, rediagonalised", { kriging: "linear", generator: { method: "kl", modes: 60 } }],
    ["sequential simulation", { kriging: "linear", generator: { method: "sequential", neighbours: 64 } }],
  ])("give the conditional mean and covariance under %s", async (_, field) => {
    const samples = 12_000;
    const exact = plainKriging(parseScenario(site(field)));
    const { outputs, warnings } = await solve(site(field, { method: "mc", samples }));
    const expectMoments = (cells, mean, variance) => {
      const expected = Math.abs(exact.covariance.selection(cells, cells).mean());
      const expectedMean = average(cells.map((cell) => exact.mean[cell]));
      expect(Math.abs(mean - expectedMean)).toBeLessThan(4.5 * Math.sqrt(expected / samples) + 1e-5);
      expect(Math.abs(variance - expected)).toBeLessThan(4.5 * expected * Math.sqrt(2 / samples) + 1e-7);
    };
    for (const [cell, mean] of outputs.map.mean.entries()) expectMoments([cell], mean, outputs.map.variance[cell]);
    for (const [name, cells] of Object.entries(cellsOf))
      expectMoments(cells, outputs[name].mean, outputs[name].variance);
    expect(warnings).toEqual([]);
  });

  it.each([{ method: "circulant" }, { method: "kl", modes: 12, conditioning: "projection" }, { method: "sequential" }])(
    "are honoured by %j, with the same fields on every device",
    async (generator) => {
      const scenario = site({ generator, kriging: "linear", covariance: { ...rough, nugget: 0.2 } });
      const seconds = [];
      for (const { open } of devices) seconds.push((await runBatch(await open(), scenario, 3)).logK[1]);
      for (const field of seconds) {
        expect(field[26]).toBeCloseTo(4, 3);
        expect(largestGap(field, seconds[1])).toBeLessThan(1e-4);
      }
    },
  );

  it("leave KL the leading eigenvalues of the kriging covariance", async () => {
    const { scenario, plan } = await runBatch(
      await openWasmDevice("single"),
      site({ kriging: "ordinary", generator: { method: "kl", modes: 9 } }),
    );
    const exact = new EigenvalueDecomposition(plainKriging(scenario).covariance, { assumeSymmetric: true });
    const eigenvalues = plan.data.eigenvalues.map((value) => rough.variance * value);
    expect(largestGap(eigenvalues, exact.realEigenvalues.toReversed().slice(0, 9))).toBeLessThan(1e-8);
  });

  it("at cells' centres give the kriging covariance by projection of all modes", async () => {
    const centred = [1, 26, 37, 44, 58].map((cell, k) => ({
      ...data[k],
      at: cellCentre(grid, cellNumbered(grid, cell)),
    }));
    const generator = { method: "kl", modes: 60, conditioning: "projection" };
    const { scenario, plan } = await runBatch(
      await openWasmDevice("single"),
      site({ data: centred, kriging: "linear", generator }),
    );
    const modes = Matrix.from1DArray(plan.data.vectors.length / 60, 60, plan.data.vectors);
    expect(
      modes.transpose().mmul(modes).mul(rough.variance).sub(plainKriging(scenario).covariance).abs().max(),
    ).toBeLessThan(1e-8);
  });

  it("are worth what kriging says", async () => {
    const samples = 6000;
    const outputs = { pillar: { quantity: "logK", over: boxes.pillar, dataWorth: { error: 0.5 } } };
    const scenario = { ...site({}, { method: "mc", samples }), outputs };
    const { covariance } = plainKriging(parseScenario(scenario));
    const withPillar = covariance.subMatrixRow(cellsOf.pillar).mean("column");
    const variance = average(cellsOf.pillar.map((cell) => withPillar[cell]));
    const { shares, best } = (await solve(scenario)).outputs.pillar.dataWorth;
    withPillar.forEach((value, cell) => {
      const share = value ** 2 / (covariance.get(cell, cell) + 0.25) / variance;
      expect(Math.abs(shares[cell] - share)).toBeLessThan(4 * Math.sqrt((4 * share) / samples) + 16 / samples);
    });
    expect(best).toEqual([7, 3, -0.75]);
  });
});

describe("levels of a block", () => {
  const smooth = { model: "gaussian", length: [0.5, 0.4, 0.3], angle: 20 };
  const cube = (field, estimator) => ({
    grid: gridOf([16, 16, 16]),
    field: { covariance: smooth, ...field },
    outputs: { y: { quantity: "logK" } },
    estimator,
  });

  it("are resampled exactly where a map is linear along each axis", () => {
    const mapOn = (cells) =>
      Float64Array.from({ length: cells[0] * cells[1] * cells[2] }, (_, cell) => {
        const [x, y, z] = cellCentre(gridOf(cells), cellNumbered({ cells }, cell));
        return x - 2 * y + 3 * z + 5 * x * y * z;
      });
    expect(largestGap(resample(mapOn([4, 3, 2]), [4, 3, 2], [3, 6, 5]), mapOn([3, 6, 5]))).toBeLessThan(1e-13);
  });

  it.each([
    ["circulant", undefined],
    ["circulant", { type: "sobol", replicates: 4, dimensions: 256 }],
    ["kl", undefined],
  ])("share one aquifer, by %s with the design %j", async (method, design) => {
    const experiments = levelsOf(
      parseScenario(cube({ generator: method === "kl" ? { method, modes: 8 } : { method } })),
    );
    const plans = await nestPlans(
      await planField(planRequestOf(experiments[0].grid, experiments[0].field)),
      experiments,
    );
    const fields = [];
    for (const level of [0, 1]) {
      const device = await openWasmDevice("single");
      const sampler = await Sampler.open(device, {
        experiment: experiments[level],
        plan: plans[level],
        seed: 1,
        design,
        keepsMaps: true,
      });
      fields.push((await sampler.draw(0, 4)).keptMaps.y[0].stored[2]);
      device.dispose();
    }
    // Interpolation errs by h²/8 of the Laplacian, whose deviation is 62: by 0.03. Half a cell's shift would add 0.19.
    const gaps = resample(fields[0], [16, 16, 16], [8, 8, 8]).map((value, cell) => value - fields[1][cell]);
    expect(Math.sqrt(average(gaps.map((gap) => gap * gap)))).toBeLessThan(0.06);
    expect(largest(fields[1])).toBeGreaterThan(1);
  });

  it.each(["mlmc", "mlqmc"])("give %s the kriged mean, in maps and numbers", async (method) => {
    const block = { ...grid, cells: [8, 7, 8] };
    const scenario = { ...site({}, { method, target: "floor", tolerance: 0.02 }), grid: block };
    const { mean } = plainKriging(parseScenario(scenario));
    const { outputs, diagnostics } = await solve(scenario);
    expect(diagnostics.multilevel.levels.at(-1).cells).toEqual(block.cells);
    expect(Math.abs(outputs.floor.mean - average(mean.slice(0, 3 * 56)))).toBeLessThan(4 * 0.02);
    const scores = mean.map((value, cell) => (outputs.map.mean[cell] - value) / outputs.map.standardError[cell]);
    expect(Math.sqrt(average(scores.map((score) => score * score)))).toBeLessThan(2);
  });
});

it.each(["circulant", "kl"])("draws a plane's %s field on a single layer", async (method) => {
  const fields = [];
  for (const cells of [
    [9, 6],
    [9, 6, 1],
  ]) {
    const generator = method === "kl" ? { method, modes: 9 } : { method };
    const field = { covariance: { model: "exponential", length: 0.3 }, generator };
    const scenario = { grid: gridOf(cells), field, outputs: { y: { quantity: "logK" } } };
    fields.push((await runBatch(await openWasmDevice("single"), scenario)).logK[0]);
  }
  expect(largestGap(...fields)).toBeLessThan(1e-6);
});

it("paints a zone round its path, or through every layer if that has no z", () => {
  const painted = (path, radius) => {
    const { field } = parseScenario(site({ mean: 0, zones: [{ path, radius, shift: 1 }] }));
    return [...meanMap(grid, field).entries()].filter(([, value]) => value === 1).map(([cell]) => cell);
  };
  expect(painted([[7, 3]], 0.4)).toEqual(cellsOf.pillar);
  const diagonal = [0, 1, 2].map((step) => cellIndex(grid, [step, step, step]));
  expect(
    painted(
      [
        [1, 1, -1.25],
        [5, 5, -0.25],
      ],
      0.4,
    ),
  ).toEqual(diagonal);
});

it.each([
  [{ covariance: { ...rough, length: [6, 3] } }, /covariance\.length: must be one number or have 3 entries/],
  [{ data: [{ at: [1, 2], value: 0 }] }, /data\[0\]\.at: must have 3 entries/],
  [
    {
      zones: [
        {
          path: [
            [1, 2],
            [1, 2, 0],
          ],
          radius: 1,
          shift: 1,
        },
      ],
    },
    /zones\[0\]\.path: every point must have 3/,
  ],
  [
    { data: data.slice(1).map(({ at: [x, y], value }) => ({ at: [x, y, -1], value })), kriging: "linear" },
    /four boreholes that are not in one plane/,
  ],
  [
    { data: [], covariance: { ...rough, angle: 0 }, generator: { method: "kl", modes: 4, eigenpairs: "closedForm" } },
    /"closedForm" needs/,
  ],
])("refuses %j in a block", async (field, message) => {
  await expect(solve(site(field))).rejects.toThrow(message);
});

it("refuses a third length in a plane", () => {
  const scenario = { grid: gridOf([4, 4]), field: { covariance: rough }, outputs: { y: { quantity: "logK" } } };
  expect(() => parseScenario(scenario)).toThrow(/covariance\.length: must be one number or have 2 entries/);
});
