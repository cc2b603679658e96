import { describe, expect, test } from "vitest";
import type { MapResult, MapSeriesResult, NumberResult } from "../../engine/result.ts";
import { stroudColumn } from "../../gallery/presets/collocation.ts";
import { normalCdf } from "../../math/normal.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve, unitSquare, withEngine } from "../../testing/engine.ts";
import type { MapEstimate } from "../estimate.ts";

function square(estimator: object, modes = 3, generator = {}, field = {}) {
  const base = unitSquare([12, 8], 0.5, 0.6);
  return { ...base, field: { ...base.field, generator: { method: "kl", modes, ...generator }, ...field }, estimator };
}

function worstGap(first: ArrayLike<number>, second: ArrayLike<number>) {
  return Math.max(...Array.from(first, (value, k) => Math.abs(value - second[k])));
}

describe("with a flow", () => {
  const plume = {
    model: {
      ...unitSquare(1).model,
      wells: [{ at: [0.7, 0.5], rate: -0.2 }],
      solute: { dispersivity: [0.1, 0.05], releases: [{ at: [0.2, 0.5], mass: 1 }] },
    },
    outputs: {
      plume: { quantity: "concentration", times: [0.1, 0.3] },
      curve: { quantity: "breakthrough", well: 0, time: 0.5, steps: 4 },
      flux: { quantity: "darcyFlux", at: [0.3, 0.3], quantiles: [0.5] },
    },
  };
  const figuresOf = async (estimator: object, options = {}, generator = {}) => {
    const { outputs } = await solve({ ...square(estimator, 3, generator), ...plume }, options);
    const [{ frames }, curve, flux] = Object.values(outputs) as [MapSeriesResult, MapResult, NumberResult];
    return {
      mean: [...frames[1].mean, ...curve.mean, flux.mean] as number[],
      variance: [...frames[1].variance, ...curve.variance, flux.variance] as number[],
    };
  };

  test.each(["gaussian", "uniform"])("every kind of output agrees with sampling, for %s weights", async (inputs) => {
    const samples = 2000;
    const sampled = await figuresOf({ method: "mc", samples }, {}, { inputs });
    const tensor = await figuresOf({ method: "tensor", points: 6 }, {}, { inputs });
    const errors = tensor.mean.map(
      (mean, k) => Math.abs(mean - sampled.mean[k]) / Math.sqrt(tensor.variance[k] / samples + 1e-12),
    );
    expect(Math.max(...errors)).toBeLessThan(4.5);
    const sparse = await figuresOf({ method: "smolyak", level: 4 }, {}, { inputs });
    expect(worstGap(sparse.mean, tensor.mean)).toBeLessThan(0.01 * Math.max(...tensor.mean));
    expect(worstGap(sparse.variance, tensor.variance)).toBeLessThan(0.05 * Math.max(...tensor.variance));
  });

  test("WebGPU gives the same", { tags: ["slow"] }, async () => {
    const [cpu, gpu] = [
      await figuresOf({ method: "stroud", variant: "plain" }),
      await figuresOf({ method: "stroud", variant: "plain" }, { backend: "webgpu" }),
    ];
    expect(worstGap(cpu.mean, gpu.mean)).toBeLessThan(1e-4);
    expect(worstGap(cpu.variance, gpu.variance)).toBeLessThan(1e-4);
  });

  test("the Darcy flux of a uniform aquifer is K times the gradient", async () => {
    const { outputs } = await solve({
      grid: { cells: [5, 4], size: [10, 2] },
      field: { mean: Math.log(3) },
      model: { thickness: 7, boundaries: { south: { head: 1 }, north: { head: 5 } } },
      outputs: { x: { quantity: "darcyFlux" }, y: { quantity: "darcyFlux", axis: "y" } },
      estimator: { method: "smolyak" },
    });
    expect(worstGap(outputs.x.mean as number[], new Array(20).fill(0))).toBeLessThan(1e-5);
    expect(worstGap(outputs.y.mean as number[], new Array(20).fill(-6))).toBeLessThan(1e-5);
  });

  test("the Darcy flux under recharge is that at the cell's centre", async () => {
    const { outputs } = await solve({
      grid: { cells: [4, 2], size: [4, 6] },
      model: { thickness: 2, recharge: 0.5, boundaries: { east: { head: 0 } } },
      outputs: { flux: { quantity: "darcyFlux" } },
    });
    expect(
      worstGap(
        outputs.flux.mean as number[],
        [1, 3, 5, 7, 1, 3, 5, 7].map((eighths) => eighths / 8),
      ),
    ).toBeLessThan(1e-5);
  });

  test("four times the drop of head gives sixteen times the variance", async () => {
    const varianceFor = async (west: number, east: number) => {
      const model = { boundaries: { west: { head: west }, east: { head: east } } };
      return (await solve({ ...square({ method: "stroud" }, 7), model, precision: "double" })).outputs.head
        .variance as number[];
    };
    const [steep, gentle] = [await varianceFor(7, 5), await varianceFor(10.5, 10)];
    expect(Math.max(...steep.map((variance, cell) => Math.abs(variance / gentle[cell] / 16 - 1)))).toBeLessThan(1e-8);
  });

  test.each([
    [4, 3, 2, 16],
    [2, 6, 3, 56],
  ])(
    "shares of 0.8 at the length %d choose the modes of Ding et al. (2008)",
    async (length, modes, splitModes, points) => {
      const { solves, diagnostics, warnings } = await solve({
        ...stroudColumn.scenario,
        field: {
          covariance: { model: "exponential", length },
          generator: { method: "kl", modes: 20, eigenpairs: "closedForm" },
        },
        estimator: { method: "stroud", modesShare: 0.8 },
      });
      expect({ solves, ...diagnostics.collocation }).toMatchObject({
        solves: points,
        modes,
        splitModes,
        chances: "points",
      });
      expect(warnings.join()).toMatch(length === 4 ? /which keep 81.4%/ : /which keep 82.5%/);
    },
  );
});

describe("maps", () => {
  test("the surrogate of ln K gives each cell's normal law, and the field at any weights", () =>
    withEngine(async (engine) => {
      const scenario = parseScenario({
        ...square({ method: "smolyak", level: 1 }, 40),
        outputs: { logK: { quantity: "logK" } },
      });
      for await (const { done, outputs } of engine.run(scenario, { backend: "wasm" })) {
        if (!done) continue;
        const [map] = (outputs.logK as MapEstimate).frames;
        const deviations = map.variance().map(Math.sqrt);
        const bound = 4 * Math.sqrt(0.25 / 2 ** 14);
        expect(
          worstGap(
            map.cdf(0.4),
            deviations.map((deviation) => normalCdf(0.4 / deviation)),
          ),
        ).toBeLessThan(bound);
        expect(worstGap(map.quantile(normalCdf(1)), deviations)).toBeLessThan(3 * bound);
        expect(Math.abs(map.cell(17).cdf(-deviations[17]) - normalCdf(-1))).toBeLessThan(bound);
        const modes = Array.from({ length: 40 }, (_, mode) => map.at?.([...new Array(mode).fill(0), 2]) ?? []);
        expect(
          worstGap(
            deviations.map((_, cell) => Math.hypot(...modes.map((field) => field[cell])) / 2),
            deviations,
          ),
        ).toBeLessThan(1e-5);
      }
      expect.assertions(4);
    }));

  test.each([
    ["projection", "simple", 4],
    ["projection", "ordinary", 5],
    ["rediagonalise", "simple", 6],
  ])(
    "boreholes by %s with %s kriging leave %i modes, and the sampled field's law",
    async (conditioning, kriging, modes) => {
      const data = [
        { at: [3.5 / 12, 2.5 / 8], value: 1 },
        { at: [0.8, 0.7], value: -0.5 },
        { at: [0.5, 0.1], value: 0, error: 0.3 },
      ];
      const run = (estimator: object) =>
        solve({
          ...square(estimator, 6, { conditioning }, { data, kriging }),
          outputs: { logK: { quantity: "logK" } },
        });
      const samples = 20_000;
      const [exact, sampled] = [await run({ method: "tensor", points: 2 }), await run({ method: "mc", samples })];
      const [ours, theirs] = [exact, sampled].map(({ outputs }) => outputs.logK as MapResult);
      expect(exact.solves).toBe(2 ** modes);
      expect(ours.mean[3 + 12 * 2]).toBeCloseTo(1, 4);
      const ratios = ours.variance.map((variance, cell) => (variance + 1e-8) / (theirs.variance[cell] + 1e-8));
      expect(worstGap(ratios, new Array(96).fill(1))).toBeLessThan(4.5 * Math.sqrt(2 / samples));
    },
  );

  test("warnings name jumps, noise, negative variances and magnified rounding", async () => {
    const { warnings, outputs } = await solve({
      ...square({ method: "smolyak", level: 1 }, 12),
      model: {
        ...unitSquare(1).model,
        wells: [{ at: [0.7, 0.5], rate: -0.4 }],
        solute: {
          diffusion: 0.01,
          releases: [{ at: [0.2, 0.5], mass: 1 }],
          scheme: { method: "randomWalk", particles: 100 },
        },
      },
      outputs: {
        zone: { quantity: "capture", well: 0, time: 0.3, thresholds: [0] },
        plume: { quantity: "concentration", time: 0.2 },
      },
    });
    for (const warning of [
      /"zone" jumps between 0 and 1/,
      /"plume" has the noise of the random walk/,
      /"plume" has a negative variance in \d+ of its 96/,
    ])
      expect(warnings.join()).toMatch(warning);
    const [zone, plume] = [outputs.zone, outputs.plume] as MapResult[];
    expect(Math.min(...plume.variance)).toBeLessThan(0);
    expect(
      worstGap(
        zone.cdf?.[0] ?? [9],
        zone.mean.map((mean) => 1 - Math.max(0, Math.min(1, mean))),
      ),
    ).toBeLessThan(1e-12);

    const faint = square(
      { method: "smolyak" },
      20,
      {},
      { covariance: { model: "exponential", length: 0.6, variance: 1e-5 } },
    );
    expect((await solve(faint)).warnings.join()).toMatch(/"head" may be off by .* Set "precision" to "double"/);
    expect((await solve({ ...faint, precision: "double" })).warnings.join()).not.toMatch(/rounding/);
  });
});

describe("refusals", () => {
  const large = (estimator: object, modes: number, cells = 32) => ({
    ...square(estimator, modes),
    grid: { cells: [cells, cells], size: [1, 1] },
  });

  test.each([
    [
      large({ method: "tensor" }, 20),
      /3\^20 needs 3,486,784,401 points.*modes 10 \(59,049 points\), "smolyak" at level 3/,
    ],
    [large({ method: "tensor", points: 32 }, 1000), /needs about 1e\+1505 points/],
    [large({ method: "smolyak", level: 14 }, 1000), /needs 1.\d+e\+35 points.*"level": 1 \(2,001 points\)/],
    [
      large({ method: "smolyak" }, 40, 256),
      /needs 3,201 points, but the limit is 2,048 with these outputs.*smaller maps/,
    ],
    [large({ method: "hdmr", variant: "truncated" }, 1000), /needs 2,000,001 points/],
    [large({ method: "stroud", splitModes: 900, parts: 64 }, 1000), /needs 1001 × 64\^900 points.*"splitModes": 1 /],
    [square({ method: "stroud", modes: 4 }), /estimator.modes: must be at most the field's 3 modes/],
    [square({ method: "stroud", modes: 2, splitModes: 3 }), /estimator.splitModes: must be at most the 2/],
    [square({ method: "smolyak", rule: "clenshawCurtis" }), /estimator.rule: "clenshawCurtis" does not suit gaussian/],
    [square({ method: "tensor", rule: "gaussHermite" }, 3, { inputs: "uniform" }), /does not suit uniform/],
    [square({ method: "smolyak", level: 9 }, 1, { inputs: "uniform" }), /estimator.level: must be at most 8/],
    [
      { ...unitSquare(8), estimator: { method: "anova" } },
      /field.generator.method: .*"circulant" is not; use the generator/,
    ],
    [
      { ...square({ method: "hdmr" }), outputs: { q: { quantity: "discharge", side: "east", dataWorth: {} } } },
      /outputs.q.dataWorth/,
    ],
  ])("%#", (scenario, message) => {
    expect(() => parseScenario(scenario)).toThrow(message);
  });

  test("Stroud's rule is refused once the eigenvalues show its size", async () => {
    await expect(solve(square({ method: "stroud" }, 90, {}, unitSquare(1).field))).rejects.toThrow(
      /in 90 modes, \d+ of them split, needs .*"splitModes": 11 /,
    );
  });
});
