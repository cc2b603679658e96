import { describe, expect, test } from "vitest";
import { devices, largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { aquifers, average, errorsOff } from "../../testing/facies.ts";
import { contact, covariance, every, grid, thresholded } from "../../testing/geometries.ts";

test.each(every)("$geometry is the same on every device, and its shares add up to 1", async (facies) => {
  const solid = { cells: [9, 5, 2], size: [12, 8, 1] };
  const field = { mean: -9, covariance, generator: { method: "kl", modes: 4 }, facies };
  const drawn = [];
  for (const { open } of devices) drawn.push(await aquifers(solid, field, 8, await open()));
  for (const [index, { logK, shares }] of drawn[1].entries()) {
    for (const other of [drawn[0][index], drawn[2][index]]) {
      // Folding magnifies rounding near the contour where it is singular.
      expect(largestGap(other.logK, logK)).toBeLessThan(shares.length ? 2e-5 : 1e-2);
      for (const [material, map] of shares.entries())
        expect(largestGap(other.shares[material], map)).toBeLessThan(1e-5);
    }
    for (const [cell, share] of shares[0]?.entries() ?? []) expect(share + shares[1][cell]).toBeCloseTo(1, 12);
  }
  expect(largestGap(drawn[1][0].logK, drawn[1][1].logK)).toBeGreaterThan(0.1);
});

test.each(["circulant", "kl", "sequential"])(
  "materials drawn by %s are independent, each with its own law",
  async (method) => {
    const materials = [{ mean: -1 }, { mean: 2, covariance: { ...covariance, variance: 2, length: 4 } }];
    const field = {
      mean: 5,
      zones: [{ path: [[11.5, 0.5]], radius: 0.4, shift: 3 }],
      covariance,
      generator: { method, ...(method === "kl" && { modes: 6 }) },
      facies: { ...contact, deviation: 0, materials },
    };
    const maps = (await aquifers({ cells: [12, 1], size: [12, 1] }, field, 2000)).map(({ logK }) => logK);
    const means = [4, 4, 4, 4, 4, 4, 7, 7, 7, 7, 7, 10];
    const products = (a: number, b: number) => maps.map((map) => (map[a] - means[a]) * (map[b] - means[b]));
    for (const cell of [0, 6, 11])
      expect(
        errorsOff(
          maps.map((map) => map[cell]),
          means[cell],
        ),
      ).toBeLessThan(4);
    const expected = [
      [5, 5, 0.5],
      [4, 5, 0.5 * Math.exp(-1 / 2)],
      [6, 6, 2],
      [6, 7, 2 * Math.exp(-1 / 4)],
      [5, 6, 0],
      [0, 6, 0],
    ];
    for (const [a, b, value] of expected) expect(errorsOff(products(a, b), value), `${a}, ${b}`).toBeLessThan(4);
  },
);

describe("thresholded facies", () => {
  test.each([{ method: "circulant" }, { method: "kl", modes: 3 }])(
    "keep their proportions by $method",
    async (generator) => {
      const facies = { ...thresholded, proportions: [1, 6, 3], materials: [{}, {}, {}] };
      const drawn = await aquifers(grid, { generator, facies }, 1000);
      for (const [material, share] of [0.1, 0.6, 0.3].entries())
        expect(
          errorsOff(
            drawn.map(({ shares }) => average(shares[material])),
            share,
          ),
        ).toBeLessThan(4);
    },
  );

  test("agree at two places as often as Sheppard's formula says", async () => {
    const drawn = await aquifers(grid, { facies: thresholded }, 1000);
    for (const lag of [1, 3, 6]) {
      const agreements = drawn.map(({ shares: [map] }) => Number(map[100] === map[100 + lag]));
      expect(errorsOff(agreements, 0.5 + Math.asin(Math.exp(-((lag / 4) ** 2))) / Math.PI)).toBeLessThan(4);
    }
  });
});

describe("levels", () => {
  test.each(every)("of $geometry draw one aquifer", async (facies) => {
    const { diagnostics } = await solve({
      grid: { cells: [32, 32], size: [12, 8] },
      field: { covariance: { ...covariance, model: "gaussian" }, facies },
      outputs: {
        patch: {
          quantity: "logK",
          over: [
            [3, 2],
            [6, 4],
          ],
        },
      },
      estimator: { method: "mlmc", target: "patch", tolerance: 0.2 },
    });
    const finest = diagnostics.multilevel?.levels.at(-1);
    expect(Number(finest?.correction?.variance)).toBeLessThan(0.2 * Number(finest?.variance));
  });
});
