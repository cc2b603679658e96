import { describe, expect, it } from "vitest";
import { largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { centres, head, once, strip } from "../../testing/strips.ts";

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
