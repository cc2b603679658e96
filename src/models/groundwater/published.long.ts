import { expect, test } from "vitest";
import { solve } from "../../testing/engine.ts";

// Liu, Zhang and Lu (2006), with the base at 9. Their fixed heads sit on end cells' centres, so the sides run through those.
const aquifer = (rate) => ({
  grid: { cells: [120, 40], size: [30, 10] },
  model: {
    unconfined: { base: 9 },
    boundaries: { west: { head: 11 }, east: { head: 10 } },
    rechargeAreas: [
      {
        over: [
          [11.125, 3.75],
          [18.625, 6.25],
        ],
        rate,
      },
    ],
  },
  outputs: {
    centre: {
      quantity: "head",
      over: [
        [14.8, 4.8],
        [15.2, 4.9],
      ],
    },
  },
});

test.each([
  { rate: 0, uniform: 10.5811, mean: 10.5739, variance: 0.0209, error: 0.0006 },
  { rate: 0.1, uniform: 11.283, mean: 11.3171, variance: 0.0803, error: 0.0032 },
])(
  "the head under a recharge of $rate has the recomputed moments",
  async ({ rate, uniform, mean, variance, error }) => {
    const plain = await solve({ ...aquifer(rate), estimator: { method: "mc", samples: 1 } });
    expect(Math.abs(plain.outputs.centre.mean - uniform)).toBeLessThan(0.002);

    const field = { covariance: { model: "separableExponential", length: 5 } };
    const { centre } = (await solve({ ...aquifer(rate), field, estimator: { method: "mc", samples: 4000 } })).outputs;
    expect(Math.abs(centre.mean - mean)).toBeLessThan(0.002 + 3 * centre.standardError);
    // The reference has half as many samples.
    expect(Math.abs(centre.variance - variance)).toBeLessThan(3 * error * Math.sqrt(1.5));
  },
);
