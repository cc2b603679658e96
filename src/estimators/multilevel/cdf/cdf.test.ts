import { expect, test } from "vitest";
import { cdfLines } from "../../../cli/rows/cdf.ts";
import { exportFiles } from "../../../io/export.ts";
import { normalCdf } from "../../../math/normal.ts";
import { inputValues } from "../../../math/sampling/designs.ts";
import { branchSeed } from "../../../math/sampling/hash.ts";
import { Godunov } from "../../../models/burgers/godunov.ts";
import { leftStateOf } from "../../../models/burgers/leftState.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { burgersCase, energyCdf, exactEnergyCdf } from "../../../testing/burgers.ts";
import { solve, unitSquare } from "../../../testing/engine.ts";
import { pointOf } from "./result.ts";

const worstGap = ({ axes, values }, exact) =>
  Math.max(...values.map((chance, node) => Math.abs(chance - exact(...pointOf(axes, node)))));
const rises = (values) => values.every((value, k) => k === 0 || value >= values[k - 1]);

test.each([
  { smoothing: "none", strata: 4 },
  { smoothing: "polynomial" },
  { smoothing: "kernel", strata: 8, stratifyBy: "width" },
])("Burgers' energy has its exact CDF with %j", async (options) => {
  const scenario = burgersCase({ ...energyCdf, ...options, tolerance: 0.02 }, 400);
  scenario.outputs.energy.thresholds = [333.3];
  const { cdf, warnings, outputs } = await solve(scenario);
  // The worst of 501 nodes: three standard errors, and the biases.
  expect(worstGap(cdf, exactEnergyCdf)).toBeLessThan(
    3 * Math.max(...cdf.standardErrors) + cdf.smoothingBias + cdf.gridBias,
  );
  expect(cdf.error).toBeLessThanOrEqual(0.02);
  expect(rises([0, ...cdf.values, 1])).toBe(true);
  expect(cdf.axes[0].bandwidth > 0).toBe(options.smoothing !== "none");
  expect(rises([cdf.values[166], outputs.energy.cdf[0], cdf.values[167]])).toBe(true);
  expect(warnings).toEqual([]);
});

test("one stratum is plain multilevel sampling of the same inputs", async () => {
  const estimator = { ...energyCdf, nodes: 11, levels: 2, smoothing: "none", tolerance: 0.03 };
  const { cdf, scenario } = await solve(burgersCase(estimator, 200));
  const sums = Array(11).fill(0);
  for (const [level, { cells, samples, isUsed }] of cdf.levels.entries()) {
    expect(isUsed).toBe(true);
    const inputOf = inputValues(
      { type: "stratum", dimensions: 1, probabilities: [0, 1] },
      "gaussian",
      branchSeed(1, level),
    );
    for (let sample = 0; sample < samples; sample++) {
      for (const [sign, count] of [
        [1, cells[0]],
        [-1, cells[0] / 2],
      ].slice(0, level + 1)) {
        const column = new Godunov(
          scenario.model,
          { ...scenario.grid, cells: [count, 1] },
          leftStateOf(scenario.model, inputOf(sample, 0)),
          1,
        );
        const energy = column.profileAt(1).reduce((sum, u) => sum + (5 * u * u) / count, 0);
        for (const [node, at] of cdf.axes[0].nodes.entries()) sums[node] += (sign * Number(energy <= at)) / samples;
      }
    }
  }
  expect(cdf.values).toEqual(sums.map((sum) => expect.closeTo(Math.min(1, sum), 12)));
});

function bivariateNormal(x, y, correlation) {
  const slices = Array.from({ length: 2000 }, (_, k) => x - (k + 0.5) / 200);
  const density = (t) => Math.exp((-t * t) / 2) / Math.sqrt(2 * Math.PI);
  return slices.reduce(
    (sum, t) => sum + (density(t) * normalCdf((y - correlation * t) / Math.sqrt(1 - correlation ** 2))) / 200,
    0,
  );
}

test.each([
  ["wasm", { method: "circulant" }, 0.015],
  ["wasm", { method: "kl", modes: 32 }, 0.015],
  ["webgpu", { method: "circulant" }, 0.05],
])(
  "two probes of ln K are jointly normal, on %s with %j",
  async (backend, generator, tolerance) => {
    const ends = { firstNode: -2, lastNode: 2 };
    const result = await solve(
      {
        grid: { cells: [32, 1], size: [1, 1] },
        field: { covariance: { model: "exponential", length: 0.5 }, generator },
        outputs: {
          a: { quantity: "logK", at: [0.26, 0.5], thresholds: [0.2] },
          "=b": { quantity: "logK", at: [0.51, 0.5], thresholds: [-0.3] },
          map: { quantity: "logK", thresholds: [1], quantiles: [0.8413] },
        },
        estimator: {
          method: "mlcdf",
          target: "a",
          ...ends,
          nodes: 9,
          jointWith: [{ target: "=b", ...ends, nodes: 7 }],
          strata: 3,
          levels: 2,
          tolerance,
        },
      },
      { backend },
    );
    const { cdf, outputs } = result;
    const exact = (x, y) => bivariateNormal(x, y, Math.exp(-0.5));
    expect(result.backend).toBe(backend);
    expect(worstGap(cdf, exact)).toBeLessThan(2 * tolerance);
    expect(Math.abs(cdf.atThresholds - exact(0.2, -0.3))).toBeLessThan(2 * tolerance);
    // Pooled without their weights, or without the spread between them, strata would miss these.
    expect(Math.abs(outputs.a.mean)).toBeLessThan(4 * outputs.a.standardError);
    expect(Math.abs(outputs.map.mean[12])).toBeLessThan(4 * outputs.map.standardError[12]);
    for (const value of [outputs.a.variance, outputs.map.variance[12], outputs.map.quantiles[0][12]])
      expect(Math.abs(value - 1)).toBeLessThan(12 * tolerance);
    expect(Math.abs(outputs.map.cdf[0][12] - 0.8413)).toBeLessThan(4 * tolerance);

    const file = exportFiles(result, ["csv"]).find(({ name }) => name === "cdf.csv");
    const lines = new TextDecoder().decode(file.bytes).split("\n");
    expect([lines[0], lines[2]]).toEqual([
      `"a","'=b","cdf","standardError"`,
      `-1.5,-2,${cdf.values[1]},${cdf.standardErrors[1]}`,
    ]);
    expect(cdfLines(cdf).join("\n")).toMatch(new RegExp(`2 +2 +${cdf.values[62].toFixed(5)}`));
  },
  60_000,
);

test("with a well, boreholes and particles that never arrive, it agrees with plain sampling", async () => {
  const site = unitSquare(16, 0.5, 0.4);
  const scenario = {
    ...site,
    field: { ...site.field, data: [{ at: [0.3, 0.3], value: 0.5 }] },
    model: { ...site.model, wells: [{ at: [0.8, 0.9], rate: -0.05 }] },
    outputs: { time: { quantity: "travelTime", from: [0.1, 0.4], timeLimit: 1, thresholds: [0.5, 0.7, 0.9] } },
  };
  const plain = (await solve({ ...scenario, estimator: { method: "mc", samples: 4000 } })).outputs.time;
  const { cdf, outputs } = await solve({
    ...scenario,
    estimator: { method: "mlcdf", target: "time", tolerance: 0.02, strata: 2 },
  });
  expect(plain.never).toBeGreaterThan(0.15);
  expect(cdf.axes[0].nodes.at(-1)).toBeLessThanOrEqual(1);
  for (const [k, chance] of plain.cdf.entries()) expect(Math.abs(outputs.time.cdf[k] - chance)).toBeLessThan(0.05);
  expect(cdf.values.at(-1)).toBeLessThan(1 - plain.never + 0.05);
});

test.each([
  [{ tolerance: 0.01 }, 25, "The finest grid, of 25 × 1 cells, cannot meet the tolerance"],
  [{ tolerance: 0.001, maxSolves: 10_000 }, 25, "stopped at its limit of 10,000 solves"],
  [{ tolerance: 0.1, levels: 1 }, 25, "the grid's own error is unknown"],
  [{ tolerance: 0.1, firstNode: 0, lastNode: 1 }, 25, "hardly rises over its nodes"],
])("%j on %i cells is warned of", async (options, cells, warning) => {
  expect((await solve(burgersCase({ ...energyCdf, ...options }, cells))).warnings.join()).toContain(warning);
});

test.each([
  [{ target: "head" }, "estimator.target: must name an output that is one number"],
  [{ jointWith: [{ target: "flow" }] }, 'estimator.jointWith[0].target: "flow" is already an axis'],
  [{ firstNode: 2, lastNode: 2 }, "estimator.lastNode: must be more than the first node"],
  [{ nodes: 2001, jointWith: [{ target: "probe" }] }, "estimator.nodes: the axes make 42,021 nodes"],
  [{ degree: 4 }, "estimator.degree: must be odd"],
  [{ stratifyBy: "width" }, 'estimator.stratifyBy: "width" needs a model with a bounded input'],
])("%j is refused", (options, message) => {
  const outputs = {
    head: { quantity: "head" },
    probe: { quantity: "head", at: [0.5, 0.5] },
    flow: { quantity: "discharge", side: "east" },
  };
  expect(() =>
    parseScenario({ ...unitSquare(8), outputs, estimator: { method: "mlcdf", target: "flow", ...options } }),
  ).toThrow(message);
});
