import { describe, expect, it } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { largest } from "../../testing/devices.ts";
import { solve, withEngine } from "../../testing/engine.ts";

const estimator = { method: "mc", samples: 1 };
const schemes = [{ method: "finiteVolume" }, { method: "randomWalk", particles: 4000 }];
const [length, recharge, porosity] = [100, 0.01, 0.2];

/** Recharge on a strip with K = 1, from a divide at x = 0 to a ditch. */
function strip(cells: number[], ditch: number, model = {}) {
  return {
    grid: { cells, size: [length, 1, 16].slice(0, cells.length) },
    model: { boundaries: { east: { head: ditch } }, unconfined: {}, recharge, porosity, ...model },
    estimator,
  };
}

function dupuitDepth(ditch: number, x: number): number {
  return Math.sqrt(ditch ** 2 + recharge * (length ** 2 - x ** 2));
}

/** ∫ φ·h / (N·x) dx. */
function dupuitTime(ditch: number, from: number, to = length): number {
  const crest = dupuitDepth(ditch, 0);
  const integral = (x: number) => dupuitDepth(ditch, x) - crest * Math.log((crest + dupuitDepth(ditch, x)) / x);
  return (porosity / recharge) * (integral(to) - integral(from));
}

describe("a particle", () => {
  it("takes the time of Dupuit's parabola, at order 2", async () => {
    const errors = [];
    for (const cells of [20, 80]) {
      const { outputs } = await solve({
        ...strip([cells, 1], 5),
        outputs: { t: { quantity: "travelTime", from: [20, 0.5] } },
        precision: "double",
      });
      errors.push(Math.abs(outputs.t.mean / dupuitTime(5, 20) - 1));
    }
    expect(Math.log2(errors[0] / errors[1]) / 2).toBeCloseTo(2, 1);
    expect(errors[1]).toBeLessThan(1e-4);
  });

  it("counts real time against a time limit, and in a capture zone", async () => {
    const { outputs } = await solve({
      ...strip([50, 1], 5, { wells: [{ at: [91, 0.5], rate: -1e-9 }] }),
      outputs: {
        early: { quantity: "travelTime", from: [20, 0.5], timeLimit: 0.99 * dupuitTime(5, 20, 90) },
        late: { quantity: "travelTime", from: [20, 0.5], timeLimit: 1.01 * dupuitTime(5, 20, 90) },
        zone: { quantity: "capture", well: 0, time: dupuitTime(5, 40, 90) },
      },
    });
    expect([outputs.early.fates, outputs.late.fates]).toEqual([{ timeLimit: 1 }, { reachedWell: 1 }]);
    expect(outputs.zone.mean).toEqual(Array.from({ length: 50 }, (_, i) => Number(i >= 20 && i <= 45)));
  });

  it("falls through dry layers, and sinks as later recharge piles on it", () =>
    withEngine(async (engine) => {
      // Along Dupuit's streamlines, x times the share of the saturated depth that lies below is constant.
      const outputs = {
        above: { quantity: "travelTime", from: [20, 0.5, 15.5] },
        within: { quantity: "travelTime", from: [40, 0.5, 9] },
      };
      const { paths } = await engine.realization(
        parseScenario({ ...strip([50, 1, 4], 7, { verticalRatio: 100 }), outputs }),
        0,
      );
      for (const [name, { from }] of Object.entries(outputs)) {
        const { x, z, time } = paths[name];
        const below = (from[0] * Math.min(1, from[2] / dupuitDepth(7, from[0]))) / 90;
        expect(Math.abs(time / dupuitTime(7, from[0]) - 1)).toBeLessThan(0.03);
        expect(Math.abs(z[x.indexOf(90)] / (below * dupuitDepth(7, 90)) - 1)).toBeLessThan(0.03);
      }
    }));

  it.each([
    [
      "reachedRiver",
      {
        rivers: [
          {
            path: [
              [75, 0],
              [75, 1],
            ],
            stage: 9,
            conductance: 0.01,
          },
        ],
      },
      7,
    ],
    [
      "leftGrid",
      {
        rivers: [
          {
            path: [
              [75, 0],
              [75, 1],
            ],
            stage: 11,
            conductance: 1e-6,
          },
        ],
      },
      10,
    ],
    ["reachedWell", { wells: [{ at: [75, 0.5], head: 9.2, radius: 0.01 }] }, 7],
  ])("ends as %s under %j", async (fate, model, cellsCrossed) => {
    const { outputs } = await solve({
      grid: { cells: [10, 1], size: [100, 1] },
      model: { boundaries: { west: { flux: 0.01 }, east: { head: 10 } }, ...model },
      outputs: { t: { quantity: "travelTime", from: [0, 0.5] } },
      estimator,
    });
    expect(outputs.t.fates).toEqual({ [fate]: 1 });
    expect(outputs.t.mean / (1000 * cellsCrossed)).toBeCloseTo(1, 3);
  });
});

describe.each(schemes)("$method under a water table", (scheme) => {
  const noise = scheme.particles ? 4 / Math.sqrt(scheme.particles) : 0;

  it.each([5, 0])("dilutes and decays what enters on its way to a ditch at %d", async (ditch) => {
    const [decay, time] = [0.003, 1.5 * dupuitTime(ditch, 20)];
    const { grid, model } = strip([160, 1], ditch, { solute: { decay, inflow: { west: 1 }, scheme } });
    const { outputs, diagnostics } = await solve({
      grid: { ...grid, size: [80, 1], origin: [20, 0] },
      model: { ...model, boundaries: { ...model.boundaries, west: { head: dupuitDepth(ditch, 20) } } },
      outputs: { c: { quantity: "concentration", time } },
      estimator,
    });
    const ratios = outputs.c.mean.map(
      (value, i) => value / ((20 / (i / 2 + 20.25)) * Math.exp(-decay * dupuitTime(ditch, 20, i / 2 + 20.25))),
    );
    const { massBalance, worstImbalance } = diagnostics.solute;
    // The mass that has left is that which was due, less its decay on the way.
    const age = dupuitTime(ditch, 20);
    expect(Math.abs(massBalance.left / (20 * recharge * (time - age) * Math.exp(-decay * age)) - 1)).toBeLessThan(
      0.005,
    );
    expect(Math.abs(ratios.reduce((a, b) => a + b) / ratios.length - 1)).toBeLessThan(0.005);
    expect(worstImbalance).toBeLessThan(1e-5);
  });

  it("spreads a spill by the volume of water, not by the area", async () => {
    // Still water, 9 deep in layers of 4.
    const solute = { diffusion: 1, releases: [{ at: [1, 0.5, 2], mass: 9 }], scheme };
    const { outputs } = await solve({
      grid: { cells: [1, 1, 4], size: [4, 4, 16] },
      model: { boundaries: { east: { head: 9 } }, unconfined: {}, solute },
      outputs: { c: { quantity: "concentration", time: 200 } },
      estimator,
    });
    const [low, middle, thin, dry] = outputs.c.mean.map((value) => 16 * value);
    for (const value of [low, middle, thin]) expect(Math.abs(value - 1)).toBeLessThan(0.002 + 2 * noise);
    expect(dry).toBe(0);
  });

  it("carries a spill down through dry layers without stalling or losing mass", async () => {
    const time = 150;
    const run = (cells, at) =>
      solve({
        ...strip(cells, 3, { solute: { dispersivity: [0.5, 0.02], releases: [{ at, mass: 1 }], scheme } }),
        outputs: { c: { quantity: "concentration", time }, x: { quantity: "plumeCentre", time, steps: 1 } },
      });
    const [layered, flat] = [await run([50, 1, 8], [21, 0.5, 15]), await run([50, 1], [21, 0.5])];
    const { worstImbalance, meanSteps } = layered.diagnostics.solute;
    expect(worstImbalance).toBeLessThan(1e-5);
    expect(layered.warnings.some((warning) => warning.includes("extra water"))).toBe(!scheme.particles);
    expect(meanSteps).toBeLessThan(5 * flat.diagnostics.solute.meanSteps);
    expect(Math.abs(layered.outputs.x.mean[1] / flat.outputs.x.mean[1] - 1)).toBeLessThan(0.03);
    expect(largest(layered.outputs.c.mean.slice(6 * 50))).toBeLessThan(1e-6 * largest(layered.outputs.c.mean));
    expect(Math.min(...layered.outputs.c.mean)).toBeGreaterThan(-1e-7 * largest(layered.outputs.c.mean));
  });

  it("puts what is released in dry cells on the water table, without recharge too", async () => {
    const runFrom = async (z) => {
      const solute = {
        releases: [{ at: [22, 0.5, z], mass: 1 }],
        sources: [
          {
            over: [
              [10, 0, z - 1],
              [20, 1, z + 1],
            ],
            rate: 0.01,
          },
        ],
        scheme,
      };
      const boundaries = { west: { head: 7.5 }, east: { head: 5 } };
      const { outputs, diagnostics } = await solve({
        ...strip([20, 1, 4], 5, { boundaries, recharge: 0, solute }),
        outputs: {
          x: { quantity: "plumeCentre", time: 200, steps: 20 },
          t: { quantity: "travelTime", from: [22, 0.5, z + 1.9] },
        },
      });
      expect(diagnostics.solute.worstImbalance).toBeLessThan(1e-5);
      return outputs;
    };
    const [dry, wet] = [await runFrom(14), await runFrom(6)];
    // A source's mass falls at the end of each step of 10, so it is 5 late, at a speed of 0.12.
    expect(Math.abs(dry.x.mean[20] - wet.x.mean[20])).toBeLessThan(0.6);
    expect(wet.x.mean[20]).toBeGreaterThan(30);
    expect(dry.t.mean).toBe(wet.t.mean);
  });

  it("gives a river what it drains, and takes clean water from it", async () => {
    const river = (x, stage) => ({
      path: [
        [x, 0],
        [x, 1],
      ],
      stage,
      conductance: 1,
    });
    const { outputs, diagnostics } = await solve({
      grid: { cells: [10, 1], size: [100, 1] },
      model: {
        rivers: [river(5, 10), river(95, 8)],
        unconfined: {},
        porosity,
        solute: { releases: [{ at: [35, 0.5], mass: 1 }], scheme },
      },
      outputs: { c: { quantity: "concentration", time: 5000 } },
      estimator,
    });
    expect(diagnostics.solute.massBalance).toMatchObject({
      entered: expect.closeTo(1, 4),
      pumped: expect.closeTo(1, 4),
      left: 0,
    });
    expect(outputs.c.mean.slice(0, 3)).toEqual([0, 0, 0]);
  });
});
