import { describe, expect, it } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";

const once = { precision: "double", estimator: { method: "mc", samples: 1 } };
const strip = (cells, length = 100) => ({ ...once, grid: { cells: [cells, 1], size: [length, 1] } });
const centres = (cells, length = 100) => Array.from({ length: cells }, (_, cell) => ((cell + 0.5) * length) / cells);
const head = { head: { quantity: "head" } };

/** E₁, by its series. */
function wellFunction(u) {
  let sum = -0.5772156649015329 - Math.log(u);
  for (let k = 1, term = u; k < 60; term *= -u / ++k) sum += term / k;
  return sum;
}

describe("a water table", () => {
  // Liu, Zhang and Lu (2006)
  it("has a depth whose square is linear between two heads", async () => {
    const model = { unconfined: { base: 9 }, boundaries: { west: { head: 11 }, east: { head: 10 } } };
    const { outputs } = await solve({ ...strip(30), model, outputs: head });
    expect(
      largestGap(
        outputs.head.mean,
        centres(30).map((x) => 9 + Math.sqrt(4 - 0.03 * x)),
      ),
    ).toBeLessThan(1e-10);
  });

  it("has half its squared depth solve the confined problem, in any aquifer", async () => {
    const site = {
      ...once,
      grid: { cells: [24, 10], size: [30, 10] },
      field: { covariance: { model: "exponential", variance: 2, length: 5 } },
      outputs: head,
    };
    const stresses = { recharge: 0.004, wells: [{ at: [20, 4], rate: -0.3 }] };
    const free = await solve({
      ...site,
      model: { ...stresses, unconfined: { base: 9 }, boundaries: { west: { head: 11 }, east: { head: 10 } } },
    });
    const confined = await solve({
      ...site,
      model: { ...stresses, boundaries: { west: { head: 2 }, east: { head: 0.5 } } },
    });
    expect(
      largestGap(
        free.outputs.head.mean.map((level) => (level - 9) ** 2 / 2),
        confined.outputs.head.mean,
      ),
    ).toBeLessThan(1e-9);
  });

  it("passes Dupuit's discharge through layers, as Charny's identity demands", async () => {
    const { outputs, warnings } = await solve({
      ...once,
      grid: { cells: [60, 1, 8], size: [300, 1, 16] },
      model: { unconfined: {}, boundaries: { west: { head: 15 }, east: { head: 5 } } },
      outputs: { east: { quantity: "discharge", side: "east" }, wet: { quantity: "saturatedThickness" } },
    });
    expect(outputs.east.mean / ((15 ** 2 - 5 ** 2) / 600)).toBeCloseTo(1, 3);
    expect(outputs.wet.mean[59]).toBeCloseTo(2, 12);
    expect(outputs.wet.mean[8 * 60 - 1]).toBe(0);
    expect(warnings).toEqual(["In 1 of 1 realizations, some cells were dry."]);
  });

  it.each(["single", "double"])("cuts a well back to what the aquifer can give, in %s precision", async (precision) => {
    const { outputs, warnings } = await solve({
      ...strip(50),
      precision,
      model: { unconfined: {}, boundaries: { west: { head: 10 } }, wells: [{ at: [99, 0.5], rate: -5 }] },
      outputs: { rate: { quantity: "wellRate", well: 0 }, flux: { quantity: "darcyFlux", at: [1, 0.5] } },
    });
    expect(outputs.rate.mean).toBeCloseTo(-100 / (2 * 99), 4);
    expect(outputs.flux.mean).toBeCloseTo(100 / (2 * 99) / Math.sqrt(100 * (98 / 99)), 5);
    expect(warnings.join()).toContain("got less than its rate");
  });

  // Boussinesq (1904): the mound keeps its shape, and its crest falls as 1 / (1 + 1.1155 K h t / Sy L²).
  it("drains as Boussinesq's separable solution does", async () => {
    const { outputs } = await solve({
      ...strip(200),
      model: {
        unconfined: { specificYield: 0.2 },
        initialHead: 10,
        boundaries: { west: { head: 0 } },
        timeTolerance: 0.001,
      },
      outputs: { crest: { quantity: "head", at: [100, 0.5], times: [1000, 5000] } },
    });
    const [early, late] = outputs.crest.mean;
    expect(((1 / late - 1 / early) * 0.2 * 100 ** 2) / 4000).toBeCloseTo(1.1155, 2);
  });

  it("wets a dry aquifer with a front that moves as the root of time", async () => {
    const { outputs, diagnostics } = await solve({
      ...strip(100),
      precision: "single",
      model: { unconfined: { specificYield: 0.25 }, initialHead: 0, boundaries: { west: { head: 4 } } },
      outputs: { head: { quantity: "head", times: [25, 100] } },
    });
    // Polubarinova-Kochina (1962): the volume is 0.8875 Sy h √(K h t / Sy), and the front is at 1.616 √(K h t / Sy).
    expect(diagnostics.water.massBalance.stored / (0.8875 * 0.25 * 4 * 40)).toBeCloseTo(1, 2);
    const fronts = outputs.head.frames.map(({ mean }) => mean.findIndex((level) => level < 0.02));
    expect(largestGap(fronts, [1.616 * 20, 1.616 * 40])).toBeLessThan(2);
  });
});

describe("transient flow", () => {
  it("follows Theis through pumping and recovery", async () => {
    const times = [0.05, 0.2, 0.25, 0.4];
    const { outputs, diagnostics } = await solve({
      ...once,
      precision: "single",
      grid: { cells: [60, 60], size: [600, 600] },
      field: { mean: Math.log(5) },
      // A quarter of the plane, whose sealed sides mirror the well.
      model: {
        thickness: 10,
        storage: 1e-4,
        initialHead: 1000,
        wells: [{ at: [5, 5], rate: -100, periods: [{ start: 0.2, rate: 0 }] }],
      },
      outputs: { head: { quantity: "head", at: [75, 5], times } },
    });
    const images = [70 ** 2, 80 ** 2, 70 ** 2 + 100, 80 ** 2 + 100];
    const drawdown = (time) =>
      time > 0
        ? images.reduce((sum, square) => sum + wellFunction((square * 1e-3) / (200 * time)), 0) / (2 * Math.PI)
        : 0;
    times.forEach((time, index) => {
      expect(Math.abs((1000 - outputs.head.mean[index]) / (drawdown(time) - drawdown(time - 0.2)) - 1)).toBeLessThan(
        0.01,
      );
    });
    expect(diagnostics.water.massBalance.left).toBeCloseTo(20, 4);
    expect(diagnostics.water.massBalance.stored).toBeCloseTo(-20, 3);
  });

  it("keeps its error within the tolerance, and in step with it, for a decay of any speed", async () => {
    const errorAt = async (timeTolerance, storage) => {
      const model = { storage, initialHead: 1, boundaries: { west: { head: 0 } }, timeTolerance };
      const { outputs } = await solve({
        ...strip(1, 1),
        model,
        outputs: { head: { quantity: "head", at: [0.5, 0.5], time: 1 } },
      });
      return Math.abs(outputs.head.mean - Math.exp(-2 / storage)) / (1 - Math.exp(-2 / storage));
    };
    for (const storage of [1e-3, 0.1, 0.3, 1, 3, 1e3]) expect(await errorAt(0.01, storage)).toBeLessThan(0.01);
    expect(Math.log10((await errorAt(1e-3, 0.5)) / (await errorAt(1e-5, 0.5)))).toBeCloseTo(2, 0.5);
  });

  it("starts from the steady flow without wells and recharge areas", async () => {
    const model = { storage: 1e-3, recharge: 1e-3, boundaries: { west: { head: 2 } }, rechargeAreas: [{ rate: 3e-3 }] };
    const { outputs } = await solve({
      ...strip(20),
      model,
      outputs: { west: { quantity: "discharge", side: "west", times: [0, 500] } },
    });
    expect(largestGap(outputs.west.mean, [0.1, 0.4])).toBeLessThan(1e-8);
  });

  it("gives a recharge area its exact volume on any grid", async () => {
    const area = {
      over: [
        [11.3, 0.2],
        [18.6, 0.7],
      ],
      rate: 0,
      periods: [
        { start: 1, rate: 0.1 },
        { start: 3, rate: 0 },
      ],
    };
    const { outputs } = await solve({
      ...strip(7),
      model: { storage: 0.01, initialHead: 0, rechargeAreas: [area] },
      outputs: {
        mean: {
          quantity: "head",
          over: [
            [0, 0],
            [100, 1],
          ],
          time: 10,
        },
      },
    });
    expect(outputs.mean.mean).toBeCloseTo(7.3 * 0.5 * 0.1 * 2, 9);
  });
});

describe("a compressible fluid", () => {
  it("has a density that diffuses like a confined head", async () => {
    const [c, outputs] = [0.05, { head: { quantity: "head", time: 8 } }];
    const site = { ...strip(40), field: { covariance: { model: "exponential", length: 20 } }, outputs };
    const fluid = await solve({
      ...site,
      model: {
        porosity: 0.2,
        compressible: { compressibility: c },
        initialHead: 0,
        boundaries: { west: { head: 10 } },
      },
    });
    const linear = await solve({
      ...site,
      model: { storage: 0.2 * c, initialHead: 1, boundaries: { west: { head: Math.exp(10 * c) } } },
    });
    // The mean of two cells' densities is second order: (c × their difference of head)² / 12.
    expect(
      largestGap(
        fluid.outputs.head.mean.map((level) => Math.exp(c * level)),
        linear.outputs.head.mean,
      ),
    ).toBeLessThan(1e-4);
  });

  it("comes to rest under its own weight", async () => {
    const { outputs } = await solve({
      ...once,
      grid: { cells: [1, 1, 50], size: [1, 1, 100] },
      model: { compressible: { compressibility: 0.003 }, initialHead: 100, boundaries: { top: { head: 100 } } },
      outputs: { head: { quantity: "head", time: 1e4 } },
    });
    // dp/dz = −exp(c p), with p = 0 at the top.
    expect(
      largestGap(
        outputs.head.mean,
        centres(50).map((z) => z - Math.log(1 - 0.003 * (100 - z)) / 0.003),
      ),
    ).toBeLessThan(5e-3);
  });
});

describe("head-dependent flows", () => {
  it("adds a leaky side's resistance to the aquifer's", async () => {
    const model = { thickness: 3, boundaries: { west: { head: 5, leakance: 0.02 }, east: { head: 2 } } };
    const { outputs } = await solve({
      ...strip(10),
      model,
      outputs: { east: { quantity: "discharge", side: "east" } },
    });
    expect(outputs.east.mean).toBeCloseTo((3 * 3) / (100 + 50), 10);
  });

  it("gives a held well the rate of a bore in the middle of a square, on any grid", async () => {
    for (const cells of [20, 40]) {
      const { outputs } = await solve({
        ...once,
        grid: { cells: [cells + 1, cells + 1], size: [100 + 100 / cells, 100 + 100 / cells] },
        model: {
          boundaries: Object.fromEntries(["west", "east", "south", "north"].map((side) => [side, { head: 1 }])),
          wells: [{ at: [50 + 50 / cells, 50 + 50 / cells], head: 0, radius: 0.1 }],
        },
        outputs: { rate: { quantity: "wellRate", well: 0 } },
      });
      // The conformal radius of a square, seen from its centre, is 0.539353 of its side.
      expect(outputs.rate.mean / ((-2 * Math.PI) / Math.log((0.539353 * (100 + 100 / cells)) / 0.1))).toBeCloseTo(
        1,
        2.5,
      );
    }
  });

  const along = {
    path: [
      [0, 0.5],
      [100, 0.5],
    ],
    stage: 5,
    conductance: 0.004,
  };

  it("lets a river leak as a leaky aquifer does, with a head like cosh", async () => {
    const { outputs } = await solve({
      ...strip(200),
      model: { boundaries: { west: { head: 3 } }, rivers: [along] },
      outputs: { ...head, leakage: { quantity: "riverLeakage" } },
    });
    const decay = Math.sqrt(0.004);
    expect(
      largestGap(
        outputs.head.mean,
        centres(200).map((x) => 5 - (2 * Math.cosh(decay * (100 - x))) / Math.cosh(100 * decay)),
      ),
    ).toBeLessThan(5e-4);
    expect(outputs.leakage.mean).toBeCloseTo(2 * decay * Math.tanh(100 * decay), 4);
  });

  it("limits the leakage of a river above the water, along its whole length", async () => {
    const river = {
      path: [
        [3, 4],
        [63, 84],
        [93, 44],
      ],
      stage: [9, 8],
      conductance: 1e-4,
      depth: 0.5,
    };
    const { outputs } = await solve({
      ...once,
      grid: { cells: [13, 9], size: [100, 100] },
      model: { boundaries: { west: { head: 0 } }, rivers: [river] },
      outputs: { leakage: { quantity: "riverLeakage" } },
    });
    expect(outputs.leakage.mean).toBeCloseTo(150 * 1e-4 * 0.5, 12);
  });

  it("names the realization and the cause when there is no steady state", async () => {
    const model = { rivers: [{ ...along, depth: 1 }], wells: [{ at: [50, 0.5], rate: -1 }] };
    await expect(solve({ ...strip(10), model, outputs: head })).rejects.toThrow(
      /realization 0 could not be solved.*more than the rivers can give/,
    );
  });

  it("names the realization when a time step's linear solve runs out of iterations", async () => {
    const model = {
      storage: 1e-4,
      initialHead: 0,
      boundaries: { west: { head: 1 } },
      solver: { method: "jacobi", maxIterations: 3 },
    };
    await expect(solve({ ...strip(40), model, outputs: { head: { quantity: "head", time: 1 } } })).rejects.toThrow(
      /realization 0 .*did not converge in 3 iterations/,
    );
  });
});

const fixed = { boundaries: { west: { head: 1 } } };
const stored = { ...fixed, storage: 1e-4 };
const timed = { head: { quantity: "head", time: 1 } };
const at = [50, 0.5];

it.each([
  [stored, head, 'outputs.head: needs "time" or "times"'],
  [fixed, timed, "outputs.head.time: the flow is steady"],
  [stored, { t: { quantity: "travelTime", from: at } }, "with steady flow"],
  [{ ...stored, solute: {} }, timed, "model.solute: needs steady flow"],
  [{ storage: 1e-4 }, timed, "model.initialHead: is missing"],
  [{ ...fixed, initialHead: 1 }, head, "model.initialHead: needs transient flow"],
  [{ ...fixed, wells: [{ at, rate: 0, periods: [{ start: 1, rate: 1 }] }] }, head, "periods: need transient flow"],
  [
    { ...stored, wells: [{ at, rate: 0, periods: [1, 1].map((start) => ({ start, rate: 1 })) }] },
    timed,
    "periods[1].start: must be later",
  ],
  [{ ...fixed, wells: [{ at }] }, head, "model.wells[0].rate: is missing"],
  [{ ...fixed, wells: [{ at, head: 0 }] }, head, "radius: is missing"],
  [{ ...fixed, wells: [{ at, head: 0, radius: 2 }] }, head, "radius: must be less than 1.407"],
  [{ ...fixed, wells: [0, 1].map((level) => ({ at, head: level, radius: 0.1 })) }, head, "shares its cell with well 0"],
  [{ ...fixed, unconfined: { base: 2 } }, head, "west.head: 1 is below the aquifer's base at 2"],
  [{ unconfined: {} }, head, "nothing sets the height of the water table"],
  [{ ...stored, unconfined: {} }, timed, "specificYield: is missing"],
  [{ ...fixed, compressible: { compressibility: 20 } }, timed, "changes the density by more than"],
  [
    { ...fixed, rivers: [{ path: [at, [200, 0]], stage: 1, conductance: 1 }] },
    head,
    "path[1]: [200, 0] is outside the grid",
  ],
  [{ ...fixed, rivers: [{ path: [at, at], stage: 1, conductance: 1 }] }, head, "path: has no length"],
  [{ boundaries: { top: { head: 1 } } }, head, 'only a 3-D grid has the side "top"'],
  [{ ...fixed, verticalRatio: 0.1 }, head, "verticalRatio: needs a 3-D grid"],
  [{ ...fixed, wells: [{ at: [1, 1, 1], rate: 1 }] }, head, "at: must have 2 entries"],
  [fixed, { wet: { quantity: "saturatedThickness" } }, "needs model.unconfined"],
])("refuses %#: $2", (model, outputs, message) => {
  expect(() => parseScenario({ ...strip(10), model, outputs })).toThrow(message);
});
