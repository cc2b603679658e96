import { expect, test } from "vitest";
import { solve } from "../../testing/engine.ts";
import { celia, rainOnGardner } from "../../testing/soils.ts";

const grid = { cells: [100, 1], size: [1, 1] };

test.each([
  [0.1, -0.3105, 0.001],
  [0.5, -0.3138, 0.002],
])("with both variances at %f, Barajas-Solano's surface head has the mean %f", async (variance, mean, within) => {
  const { outputs } = await solve({
    grid,
    field: { covariance: { model: "exponential", variance, length: 1 }, generator: { method: "kl", modes: 100 } },
    model: { ...rainOnGardner, randomAlpha: { variance, length: 1, modes: 100 } },
    outputs: { surface: { quantity: "endPressureHead" } },
    estimator: { method: "qmc", samples: 16_384, dimensions: 200 },
  });
  console.log(`${outputs.surface.mean} ± ${outputs.surface.standardError}`);
  expect(Math.abs(outputs.surface.mean - mean)).toBeLessThan(within);
});

test("the time steps let sparse grids converge, although they magnify noise", async () => {
  const scenario = {
    grid: { ...grid, cells: [25, 1] },
    precision: "double",
    field: {
      mean: 2,
      covariance: { model: "exponential", variance: 0.01, length: 1 },
      generator: { method: "kl", modes: 2 },
    },
    model: { type: "richards", ...celia, randomAlpha: { variance: 0.01, length: 1, modes: 2 } },
    outputs: { volume: { quantity: "endVolume", time: 0.5 } },
  };
  const volumeAt = async (level) =>
    (await solve({ ...scenario, estimator: { method: "smolyak", rule: "gaussHermite", level } })).outputs.volume;
  const [lower, higher] = [await volumeAt(3), await volumeAt(4)];
  console.log(lower.mean / higher.mean - 1, lower.variance / higher.variance - 1);
  expect(Math.abs(lower.mean / higher.mean - 1)).toBeLessThan(1e-5);
  expect(Math.abs(lower.variance / higher.variance - 1)).toBeLessThan(1e-3);
});
