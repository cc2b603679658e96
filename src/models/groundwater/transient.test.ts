import { describe, expect, it } from "vitest";
import { largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { centres, once, strip } from "../../testing/strips.ts";

/** E₁, by its series. */
function wellFunction(u) {
  let sum = -0.5772156649015329 - Math.log(u);
  for (let k = 1, term = u; k < 60; term *= -u / ++k) sum += term / k;
  return sum;
}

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
