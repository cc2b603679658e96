import { describe, expect, it } from "vitest";
import { ScenarioError } from "../../definition/errors.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { largest, largestGap } from "../../testing/devices.ts";
import { solve, unitSquare, withEngine } from "../../testing/engine.ts";
import { gapFrom, gaussianPlume, uniformFlow } from "../../testing/plumes.ts";

const once = { method: "mc", samples: 1 };

/** Wells of both kinds, recharge, and every kind of source, in a heterogeneous field. */
function busySite(scheme, samples = 4) {
  return {
    grid: { cells: [30, 16], size: [300, 120], origin: [5000, 7000] },
    field: { mean: 1, covariance: { model: "exponential", variance: 2, length: 40 } },
    model: {
      boundaries: { west: { head: 21 }, east: { head: 19 }, south: { flux: 0.002 } },
      thickness: 8,
      porosity: 0.2,
      recharge: 1e-4,
      wells: [
        { at: [5220, 7060], rate: -6 },
        { at: [5090, 7090], rate: 2, concentration: 3 },
      ],
      solute: {
        dispersivity: [6, 0.4],
        diffusion: 0.01,
        retardation: 1.5,
        decay: 1e-4,
        releases: [{ at: [5055, 7041], mass: 4000 }],
        sources: [
          {
            over: [
              [5120, 7020],
              [5150, 7045],
            ],
            rate: 5,
            start: 300,
            stop: 1100,
          },
        ],
        inflow: { south: 0.5 },
        scheme,
      },
    },
    outputs: { c: { quantity: "concentration", times: [0, 40, 700, 2500], quantiles: [0] } },
    estimator: { method: "mc", samples, seed: 4 },
  };
}

describe.each(["wasm", "webgpu"])("on %s", (backend) => {
  const lengthy = { tags: backend === "webgpu" ? ["slow"] : [] };

  it.each([{ method: "finiteVolume" }, { method: "randomWalk", particles: 600 }])(
    "$method balances mass, and stays positive",
    lengthy,
    async (scheme) => {
      const { outputs, diagnostics } = await solve(busySite(scheme), { backend });
      const { massBalance, worstImbalance } = diagnostics.solute;
      expect(worstImbalance).toBeLessThan(1e-5);
      expect(massBalance.entered / (4000 + 5 * 800 + 2 * 3 * 2500 + 0.002 * 300 * 8 * 0.5 * 2500)).toBeCloseTo(1, 5);
      for (const mass of Object.values(massBalance)) expect(mass).toBeGreaterThan(0.02 * massBalance.entered);
      const onMap = (frame) => frame.mean.reduce((a, b) => a + b) * 10 * 7.5 * 8 * 0.2 * 1.5;
      expect(onMap(outputs.c.frames[0]) / 4000).toBeCloseTo(1, 5);
      expect(onMap(outputs.c.frames[3]) / massBalance.stored).toBeCloseTo(1, 5);
      // A histogram's minimum is clamped at 0, so the sign is read from single realizations.
      const single = await solve(busySite(scheme, 1), { backend });
      for (const { mean } of single.outputs.c.frames)
        expect(Math.min(...mean)).toBeGreaterThanOrEqual(-1e-7 * largest(mean));
    },
  );

  it("walks particles to the closed-form plume", lengthy, async () => {
    const particles = backend === "wasm" ? 20_000 : 1000;
    const solute = {
      dispersivity: [1.5, 0.2],
      diffusion: 0.1,
      retardation: 2,
      releases: [{ at: [15.5, 12.25], mass: 1 }],
      scheme: { method: "randomWalk", particles },
    };
    const shape = (quantity, axis) => ({ quantity, axis, time: 30, steps: 2 });
    const { outputs } = await solve(
      {
        ...uniformFlow([60, 100], [60, 50], [0.8, 0.6], solute),
        outputs: {
          x: shape("plumeCentre", "x"),
          y: shape("plumeCentre", "y"),
          xx: shape("spreading", "x"),
          yy: shape("spreading", "y"),
          c: { quantity: "concentration", time: 30 },
        },
      },
      { backend },
    );
    // Starting anywhere in a cell, and being counted by the cell, each add a twelfth of its width squared.
    const [xx, yy, xy] = [30 * (0.3 + 1.3 * 0.64) + 1 / 6, 30 * (0.3 + 1.3 * 0.36) + 0.25 / 6, 30 * 1.3 * 0.48];
    expect(Math.abs(outputs.x.mean[2] - 27.5)).toBeLessThan(4 * Math.sqrt(xx / particles));
    expect(Math.abs(outputs.y.mean[2] - 21.25)).toBeLessThan(4 * Math.sqrt(yy / particles));
    expect(Math.abs(outputs.xx.mean[2] / xx - 1)).toBeLessThan(4 * Math.sqrt(2 / particles));
    expect(Math.abs(outputs.yy.mean[2] / yy - 1)).toBeLessThan(4 * Math.sqrt(2 / particles));
    const cross = outputs.c.mean.reduce((sum, c, k) => sum + c * ((k % 60) - 27) * (Math.floor(k / 60) / 2 - 21), 0);
    expect(Math.abs(cross - xy)).toBeLessThan(4 * Math.sqrt((xx * yy + xy * xy) / particles));
  });
});

it("gives the same plume on both back ends and in double precision", { tags: ["slow"] }, async () => {
  const scenario = busySite({ method: "finiteVolume" });
  scenario.outputs = {
    ...scenario.outputs,
    east: { quantity: "breakthrough", side: "east", time: 2500, steps: 5 },
    spread: { quantity: "spreading", axis: "y", time: 2500, steps: 5 },
  };
  const exact = (await solve({ ...scenario, precision: "double" })).outputs;
  for (const backend of ["wasm", "webgpu"]) {
    const { outputs } = await solve(scenario, { backend });
    for (const pick of [
      (all) => all.c.frames[2].mean,
      (all) => all.c.frames[3].variance,
      (all) => all.east.mean,
      (all) => all.spread.mean,
    ]) {
      expect(largestGap(pick(outputs), pick(exact))).toBeLessThan(5e-5 * largest(pick(exact)));
    }
  }
});

describe("finite volumes", () => {
  it("converge at order 2 to an oblique, decaying plume", async () => {
    const errors = [];
    for (const n of [45, 135]) {
      const solute = { dispersivity: [1.2, 0.3], decay: 0.02, releases: [{ at: [12.5, 14.5], mass: 1 }] };
      const { outputs, scenario } = await solve({
        ...uniformFlow([n, n], [45, 45], [0.8, 0.6], solute),
        outputs: { c: { quantity: "concentration", time: 14 } },
      });
      errors.push(gapFrom(gaussianPlume(solute, [0.8, 0.6], 14), outputs.c.mean, scenario.grid));
    }
    expect(Math.log(errors[0] / errors[1]) / Math.log(3)).toBeGreaterThan(1.8);
    expect(errors[1]).toBeLessThan(0.02);
  });

  it("converge at order 2 in time", async () => {
    // One cell, flushed once in a unit of time: c = 1 − exp(−t). Each time of reading forces a step.
    const errorWith = async (steps) => {
      const outputs = { c: { quantity: "breakthrough", side: "east", time: 2, steps } };
      const result = await solve({
        ...uniformFlow([1, 1], [1, 1], [1, 0], { inflow: { west: 1 } }),
        outputs,
        precision: "double",
      });
      return Math.abs(result.outputs.c.mean[steps] - (1 - Math.exp(-2)));
    };
    expect(Math.log2((await errorWith(40)) / (await errorWith(80)))).toBeCloseTo(2, 1);
  });

  it("keep a sharp front between 0 and what enters, and a long run in balance", async () => {
    const model = { ...unitSquare(1).model, solute: { dispersivity: [0.03, 0], inflow: { west: 7 } } };
    const { outputs, diagnostics } = await solve({
      ...unitSquare(32, 3),
      model,
      outputs: { c: { quantity: "concentration", times: [0.05, 0.3, 1, 10] } },
    });
    for (const { mean } of outputs.c.frames) {
      expect(Math.min(...mean)).toBeGreaterThanOrEqual(-7e-7);
      expect(Math.max(...mean)).toBeLessThan(7 * (1 + 1e-4));
    }
    expect(diagnostics.solute.meanSteps).toBeGreaterThan(3000);
    expect(diagnostics.solute.worstImbalance).toBeLessThan(1e-5);
  });

  it("keep a weak source beside a strong one", async () => {
    const solute = { inflow: { west: 1e-3 }, releases: [{ at: [9.5, 0.5], mass: 1e12 }] };
    const { outputs } = await solve({
      ...uniformFlow([10, 1], [10, 1], [1, 0], solute),
      outputs: { c: { quantity: "concentration", at: [0.5, 0.5], time: 20 } },
    });
    expect(outputs.c.mean).toBeCloseTo(1e-3, 8);
  });

  it("give a well's breakthrough, peak and first arrival", async () => {
    // A spill in a pumped single cell: c = M / (R·V) · exp(−(Q / (R·V) + k)·t), with V = 6.
    const period = { well: 0, time: 4, steps: 200 };
    const cell = (solute) => ({
      grid: { cells: [1, 1], size: [3, 2] },
      model: { boundaries: { west: { head: 0 } }, wells: [{ at: [1, 1], rate: -6 }], solute },
      outputs: {
        curve: { quantity: "breakthrough", ...period },
        peak: { quantity: "peak", ...period },
        first: { quantity: "firstArrival", limit: 0.5, ...period },
      },
      estimator: once,
    });
    const { curve, peak, first } = (
      await solve(cell({ retardation: 2, decay: 0.25, releases: [{ at: [1, 1], mass: 36 }] }))
    ).outputs;
    expect(
      largestGap(
        curve.mean,
        curve.times.map((time) => 3 * Math.exp(-0.75 * time)),
      ),
    ).toBeLessThan(1e-4);
    expect([peak.mean, first.mean]).toEqual([3, 0]);
    expect((await solve(cell({ inflow: { west: 1 } }))).outputs.first.mean).toBeCloseTo(Math.LN2, 3);
    expect((await solve(cell({ inflow: { west: 0.4 } }))).outputs.first).toMatchObject({ mean: null, never: 1 });
  });
});

describe("the random walk", () => {
  it("keeps a well-mixed solute well mixed where dispersion varies", async () => {
    // Without the drift ∇·D, particles would gather in the slow layers.
    const particles = 60_000;
    const layers = [1, 1, -1, -2, 0, 1.5];
    const releases = Array.from({ length: 6 * 4 }, (_, c) => ({
      at: [(c % 4) + 20.5, Math.floor(c / 4) + 0.5],
      mass: 1,
    }));
    const { outputs } = await solve({
      grid: { cells: [100, 6], size: [100, 6] },
      field: { mean: Array.from({ length: 600 }, (_, c) => layers[Math.floor(c / 100)]) },
      model: {
        boundaries: { west: { head: 100 }, east: { head: 0 } },
        solute: { dispersivity: [0.5, 0.5], releases, scheme: { method: "randomWalk", particles } },
      },
      outputs: Object.fromEntries(
        layers.map((_, j) => [
          j,
          {
            quantity: "concentration",
            time: 6,
            over: [
              [0, j],
              [100, j + 1],
            ],
          },
        ]),
      ),
      estimator: once,
    });
    for (const { mean } of Object.values(outputs))
      expect(Math.abs(mean / 0.04 - 1)).toBeLessThan(4 * Math.sqrt(5 / particles));
  });

  it("animates the particles of one realization", async () => {
    const scenario = parseScenario({
      ...uniformFlow([10, 4], [20, 4], [2, 0], { decay: 0.1, releases: [{ at: [3, 1.5], mass: 1 }] }),
      outputs: { head: { quantity: "head" } },
    });
    const { times, frames } = await withEngine((engine) =>
      engine.animate(scenario, 0, { until: 10, frames: 3, particles: 5 }),
    );
    expect(times).toEqual([0, 5, 10]);
    const moved = frames[0].map((value, k) => [value + 10, value, Math.exp(-0.5)][k % 3]);
    expect(largestGap(frames[1], moved)).toBeLessThan(1e-4);
    expect([...frames[2].subarray(0, 3)]).toEqual([Number.NaN, Number.NaN, 0]);
  });
});

describe("a fast cell", () => {
  const pumped = (time) => ({
    ...unitSquare(100, 0),
    model: {
      boundaries: { west: { head: 0 } },
      wells: [{ at: [0.705, 0.505], rate: -1 }],
      solute: { releases: [{ at: [0.2, 0.2], mass: 1 }] },
    },
    outputs: { c: { quantity: "concentration", time } },
  });

  it("is announced, with its place, before the first realization has finished", () =>
    withEngine(async (engine) => {
      let announced = {};
      for await (const { warnings, solves } of engine.run(parseScenario(pumped(100)), { backend: "wasm" })) {
        announced = { warnings, solves };
        if (warnings.length) break;
      }
      expect(announced).toEqual({
        solves: 0,
        warnings: [expect.stringMatching(/slow.*cell at \(0\.7\d+, 0\.\d+\).*randomWalk/)],
      });
    }));

  it("is refused when the run would never end", async () => {
    const failure = await solve(pumped(1e9)).catch((error) => error);
    expect(failure).toBeInstanceOf(ScenarioError);
    expect(failure.message).toMatch(/^model\.solute: is past the limit/);
  });
});
