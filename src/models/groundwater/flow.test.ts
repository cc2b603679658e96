import { describe, expect, it } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { largestGap } from "../../testing/devices.ts";
import { solve, unitSquare, withEngine } from "../../testing/engine.ts";

const sampled = (samples) => ({ method: "mc", samples });

describe("flow", () => {
  async function convergesAtOrder2(backend) {
    // h = sin πx sin πy under K = exp(x + 2y²), with a well in each cell for the source −∇·(K∇h).
    const { PI, sin, cos, exp } = Math;
    const head = (x, y) => sin(PI * x) * sin(PI * y);
    const source = (x, y) =>
      exp(x + 2 * y * y) *
      (2 * PI * PI * head(x, y) - PI * cos(PI * x) * sin(PI * y) - 4 * y * PI * sin(PI * x) * cos(PI * y));
    const errors = [];
    for (const [nx, ny] of [
      [12, 10],
      [24, 20],
      [48, 40],
      [96, 80],
    ]) {
      const centres = Array.from({ length: nx * ny }, (_, c) => [
        ((c % nx) + 0.5) / nx,
        (Math.floor(c / nx) + 0.5) / ny,
      ]);
      const { outputs } = await solve(
        {
          ...unitSquare([nx, ny]),
          field: { mean: centres.map(([x, y]) => x + 2 * y * y) },
          model: {
            boundaries: { west: { head: 0 }, east: { head: 0 }, south: { head: 0 }, north: { head: 0 } },
            wells: centres.map((at) => ({ at, rate: source(...at) / (nx * ny) })),
          },
        },
        { backend },
      );
      errors.push(
        largestGap(
          outputs.head.mean,
          centres.map((at) => head(...at)),
        ),
      );
    }
    for (const level of [1, 2, 3]) expect(Math.log2(errors[level - 1] / errors[level])).toBeCloseTo(2, 0.7);
  }
  it("converges at order 2 to a manufactured solution", () => convergesAtOrder2("wasm"));
  it("does so on WebGPU", { tags: ["slow"] }, () => convergesAtOrder2("webgpu"));

  it("takes no more iterations on finer grids or odd counts, and at most half as many more on flat cells", async () => {
    const iterationsOn = async (cells) =>
      (await solve({ ...unitSquare(cells), estimator: sampled(4) })).diagnostics.flow.meanIterations;
    const coarse = await iterationsOn(64);
    expect(coarse).toBeLessThanOrEqual(9);
    for (const cells of [512, 257]) expect(await iterationsOn(cells)).toBeLessThanOrEqual(coarse + 1);
    for (const cells of [
      [1000, 10],
      [7, 700],
    ])
      expect(await iterationsOn(cells)).toBeLessThanOrEqual(1.5 * coarse);
  });

  it("needs iterations in proportion to a side with cg, and to its square with jacobi", async () => {
    const growth = async (method) => {
      const run = (cells) =>
        solve({
          ...unitSquare(cells, 0.5, 0.3),
          model: { ...unitSquare(1).model, solver: { method } },
          estimator: sampled(4),
        });
      return Math.log2(
        (await run(32)).diagnostics.flow.meanIterations / (await run(16)).diagnostics.flow.meanIterations,
      );
    };
    expect(await growth("cg")).toBeCloseTo(1, 0.4);
    expect(await growth("jacobi")).toBeCloseTo(2, 0.2);
  });

  it("counts the solves that do not converge", async () => {
    const model = { ...unitSquare(1).model, solver: { method: "jacobi", maxIterations: 20 } };
    const { warnings, diagnostics } = await solve({ ...unitSquare(24), model, estimator: sampled(6) });
    expect(diagnostics.flow).toMatchObject({ unconverged: 6, meanIterations: 20 });
    expect(warnings).toEqual([
      expect.stringContaining("did not converge in 6 of 6 realizations"),
      expect.stringContaining("The water balance is off"),
    ]);
  });

  it("gives the harmonic mean across layers and the arithmetic mean along them, at a contrast of 1e10", async () => {
    const layers = [11.5, -11.5, 3, 0, -6, 11.5, 11.5, -2];
    const outputs = { q: { quantity: "discharge", side: "east" } };
    const discharge = async (layerOf) =>
      (
        await solve({
          ...unitSquare(8),
          field: { mean: Array.from({ length: 64 }, (_, c) => layers[layerOf(c)]) },
          outputs,
        })
      ).outputs.q.mean;
    const meanOf = (power) => (layers.reduce((sum, y) => sum + Math.exp(power * y), 0) / 8) ** power;
    expect((await discharge((c) => c % 8)) / meanOf(-1)).toBeCloseTo(1, 5);
    expect((await discharge((c) => c >> 3)) / meanOf(1)).toBeCloseTo(1, 5);
  });

  it("paints zones onto the mean, the later over the earlier", async () => {
    const zones = [
      {
        path: [
          [0.1, 0.1],
          [0.9, 0.1],
        ],
        radius: 0.11,
        shift: 2,
      },
      { path: [[0.9, 0.1]], radius: 0.26, shift: -3 },
    ];
    const { outputs } = await solve({
      ...unitSquare([5, 5]),
      field: { mean: 1, zones },
      outputs: { y: { quantity: "logK" } },
    });
    expect(largestGap(outputs.y.mean.slice(0, 10), [3, 3, 3, -2, -2, 1, 1, 1, 1, -2])).toBeLessThan(1e-6);
  });
});

describe("tracking", () => {
  const travel = (model, output, samples = 1, variance = 0) =>
    solve({
      ...unitSquare(10, variance, 0.3),
      model: { ...unitSquare(1).model, ...model },
      outputs: { t: { quantity: "travelTime", ...output } },
      estimator: sampled(samples),
    });

  it("takes the closed-form time under recharge", async () => {
    // From a divide at x = 0, v = N·x / (φ·b).
    const { outputs } = await travel(
      { boundaries: { east: { head: 0 } }, recharge: 0.5, porosity: 0.2, thickness: 3 },
      { from: [0.013, 0.5] },
    );
    expect(outputs.t.mean / (((0.2 * 3) / 0.5) * Math.log(1 / 0.013))).toBeCloseTo(1, 5);
  });

  it.each([
    ["leftGrid", {}, { from: [1, 1] }, 0],
    ["leftGrid", {}, { from: [0.3, 0.7] }, 0.7],
    ["reachedWell", { wells: [{ at: [0.75, 0.55], rate: -1e-9 }] }, { from: [0.2, 0.55] }, 0.5],
    ["reachedWell", { wells: [{ at: [0.75, 0.55], rate: -1 }] }, { from: [0.7, 0.5] }, 0],
    ["stagnant", { boundaries: { west: { head: 5 }, east: { head: 5 } } }, { from: [0.3, 0.3] }, null],
    ["stagnant", { boundaries: { west: { head: 0 } }, recharge: -1 }, { from: [0.3, 0.3] }, null],
    ["timeLimit", {}, { from: [0, 0.5], timeLimit: 0.95 }, null],
  ])("ends as %s under %j from %j", async (fate, model, output, time) => {
    const { outputs, warnings } = await travel(model, output);
    expect(outputs.t.fates).toEqual({ [fate]: 1 });
    expect(outputs.t.mean).toEqual(time === null ? null : expect.closeTo(time, 5));
    expect(warnings).toHaveLength(time === null ? 1 : 0);
  });

  it("counts particles that never arrive as later than every threshold, and leaves them out of the mean", async () => {
    const output = { from: [0, 0.5], thresholds: [1, 1e9], quantiles: [0.2, 0.95] };
    const free = (await travel({}, output, 200, 1)).outputs.t;
    const { outputs, warnings } = await travel({}, { ...output, timeLimit: 1 }, 200, 1);
    const late = Math.round(200 * (1 - free.cdf[0]));
    expect(outputs.t.fates).toEqual({ leftGrid: 200 - late, timeLimit: late });
    expect(outputs.t.cdf).toEqual([free.cdf[0], free.cdf[0]]);
    expect(outputs.t.quantiles).toEqual([free.quantiles[0], null]);
    expect(outputs.t.mean).toBeLessThan(1);
    expect(warnings).toEqual([expect.stringContaining(`never arrives in ${late} of 200`)]);
  });

  it("starts streamlines over the area where recharge is the only inflow", async () => {
    const scenario = parseScenario({
      ...unitSquare(20),
      model: { boundaries: { west: { head: 0 }, east: { head: 0 } }, recharge: 0.002 },
    });
    const { streamlines } = await withEngine((engine) => engine.realization(scenario, 0));
    expect(streamlines.map(({ fate }) => fate)).toEqual(new Array(32).fill("leftGrid"));
    expect(new Set(streamlines.map(({ x, y }) => `${Math.floor(3 * x[0])} ${Math.floor(3 * y[0])}`)).size).toBe(9);
  });

  it("has streamlines whose mean time is the pore volume over the discharge", async () => {
    const scenario = parseScenario({
      ...unitSquare(40, 0.5, 0.2),
      outputs: { q: { quantity: "discharge", side: "east" } },
    });
    const { streamlines, numbers } = await withEngine((engine) => engine.realization(scenario, 3));
    expect(streamlines.map(({ x }) => [x[0], x.at(-1)])).toEqual(new Array(32).fill([0, 1]));
    expect((streamlines.reduce((sum, { time }) => sum + time, 0) / 32) * numbers.q).toBeCloseTo(1, 1.5);
  });
});
