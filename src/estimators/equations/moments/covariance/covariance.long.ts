import { expect, test } from "vitest";
import { solve, unitSquare } from "../../../../testing/engine.ts";

test("facies add the variance of their shapes to that of their materials", async () => {
  const materials = [{ mean: 0 }, { mean: 1, covariance: { model: "gaussian", variance: 0.02, length: 0.3 } }];
  const site = unitSquare([8, 2], 0.01, 0.4);
  const scenario = (deviation: number) => ({
    ...site,
    field: { ...site.field, facies: { geometry: "contact", position: 0.45, deviation, materials } },
    outputs: { head: { quantity: "head", at: [0.3, 0.2] }, logK: { quantity: "logK", at: [0.45, 0.2] } },
  });
  for (const deviation of [0, 0.1]) {
    const own = await solve({ ...scenario(deviation), estimator: { method: "moments", faciesMaps: 128 } });
    const sampled = await solve({ ...scenario(deviation), estimator: { method: "mc", samples: 20_000 } });
    for (const [name, { mean, variance, standardError }] of Object.entries(sampled.outputs)) {
      expect(Math.abs(own.outputs[name].mean - mean), name).toBeLessThan(4 * standardError);
      expect(Math.abs(own.outputs[name].variance / variance - 1), name).toBeLessThan(4 * Math.sqrt(2 / 20_000));
    }
  }
});

test.each([
  [0.25, 0.15],
  [1, 0.4],
])("at a variance of %f, that of the discharge is low by less than %f", async (variance, most) => {
  const site = { ...unitSquare(33, variance, 0.3), outputs: { out: { quantity: "discharge", side: "east" } } };
  const own = await solve({ ...site, estimator: { method: "moments" } });
  const sampled = await solve({ ...site, estimator: { method: "mc", samples: 10_000 } });
  const shortfall = 1 - own.outputs.out.variance / sampled.outputs.out.variance;
  console.log({ variance, shortfall });
  expect(Math.abs(shortfall)).toBeLessThan(most);
  expect(own.warnings.length).toBe(Number(shortfall > 0.15));
});
