import fc from "fast-check";
import { expect, it } from "vitest";
import { solve } from "../../testing/engine.ts";

const sites = fc.record({
  layers: fc.constantFrom(0, 0, 2, 5),
  variance: fc.constantFrom(0.5, 2, 4),
  west: fc.constantFrom(0.5, 6, 12),
  east: fc.constantFrom(undefined, { head: 0 }, { head: 3, leakance: 0.01 }, { flux: -0.02 }),
  recharge: fc.constantFrom(0, 0.002, -0.001),
  rate: fc.constantFrom(0, -5, -50, -5000, 40),
  wellHeight: fc.constantFrom(1, 5, 9),
  hasRiver: fc.boolean(),
  verticalRatio: fc.constantFrom(1, 0.05),
  start: fc.constantFrom("steady", "steady", "natural", 0, 9),
});

function scenarioOf({ layers, variance, west, east, recharge, rate, wellHeight, hasRiver, verticalRatio, start }) {
  const withZ = (plan, z) => (layers ? [...plan, z] : plan);
  const isSteady = start === "steady";
  const cells = 24 * 16 * (layers || 1);
  return {
    grid: { cells: withZ([24, 16], layers), size: withZ([240, 160], 10) },
    field: layers
      ? { mean: Array.from({ length: cells }, (_, cell) => Math.sqrt(2 * variance) * Math.sin(0.9 * cell ** 1.07)) }
      : { covariance: { model: "exponential", variance, length: 30 } },
    model: {
      boundaries: { west: { head: west }, east },
      recharge,
      verticalRatio: layers ? verticalRatio : 1,
      wells: [{ at: withZ([155, 75], wellHeight), rate, periods: isSteady ? [] : [{ start: 200, rate: 0 }] }],
      rivers: hasRiver
        ? [
            {
              path: [
                [40, 0],
                [110, 160],
              ],
              stage: [8, 7],
              conductance: 0.5,
              depth: 1,
            },
          ]
        : [],
      unconfined: isSteady ? {} : { specificYield: 0.15 },
      ...(!isSteady && { storage: 1e-4, initialHead: start === "natural" ? undefined : start }),
    },
    outputs: { head: { quantity: "head", time: isSteady ? undefined : 400 } },
    estimator: { method: "mc", samples: layers ? 1 : 4 },
  };
}

it("settles and balances water tables that dry out, wet again and cross layers", async () => {
  const troubles = [];
  for (const site of fc.sample(sites, { seed: 5, numRuns: 150 })) {
    const outcome = await solve(scenarioOf(site)).then(
      ({ diagnostics: { water, flow } }) =>
        water.worstImbalance < 1e-3 && !flow.unconverged ? "" : JSON.stringify({ water, flow }),
      (error) => error.message,
    );
    if (outcome) troubles.push(`${JSON.stringify(site)}: ${outcome}`);
  }
  expect(troubles).toEqual([]);
});
