import { describe, expect, it } from "vitest";
import { largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { centres, head, once, strip } from "../../testing/strips.ts";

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
