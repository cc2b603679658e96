import { expect, test } from "vitest";
import { solve } from "../../../../testing/engine.ts";

const boundaries = { west: { head: 0 }, east: { head: 0 }, south: { head: 0 }, north: { head: 0 } };
const square = (cells: number, field: object) => ({
  grid: { cells: [cells, cells], size: [1, 1] },
  field,
  model: { boundaries, recharge: 1, randomRecharge: { deviation: 1, length: 0.5 } },
  outputs: { centre: { quantity: "head", at: [0.5, 0.5] }, side: { quantity: "head", at: [1 / 18, 0.5] } },
});
const moments = (singularity: string) => ({ method: "moments", singularity });

test.each([0, 7, -2.3])("subtraction lessens the grid's error, with ln K = %d in the eastern third", async (level) => {
  async function figuresOn(cells: number, singularity: string): Promise<number[]> {
    const mean = Array.from({ length: cells ** 2 }, (_, cell) => (3 * (cell % cells) >= 2 * cells ? level : 0));
    const { centre, side } = (await solve({ ...square(cells, { mean }), estimator: moments(singularity) })).outputs;
    return [centre.mean, centre.variance, side.mean, side.variance];
  }
  const fine = await figuresOn(243, "lumped");
  const errorsOf = (figures: number[]): number[] => figures.map((value, index) => value / fine[index] - 1);
  const [lumped, subtracted] = [errorsOf(await figuresOn(27, "lumped")), errorsOf(await figuresOn(27, "subtracted"))];
  console.log({ level, lumped, subtracted });
  for (const [index, error] of subtracted.entries()) expect(Math.abs(error)).toBeLessThan(Math.abs(lumped[index]));
});

test.each([0, 0.1, 0.25, 1])(
  "at a variance of %f, it warns just if the variance is over 15 per cent low",
  async (variance) => {
    const [site, samples] = [square(16, { covariance: { model: "exponential", variance, length: 0.3 } }), 50_000];
    const own = await solve({ ...site, estimator: moments("lumped") });
    const sampled = await solve({ ...site, estimator: { method: "mc", samples } });
    const [ofMean, ofVariance] = ["mean", "variance"].map(
      (key) => 1 - own.outputs.centre[key] / sampled.outputs.centre[key],
    );
    console.log({ variance, ofMean, ofVariance });
    expect(own.warnings.length).toBe(Number(ofVariance > 0.15));
    if (variance === 0) expect(Math.abs(ofVariance)).toBeLessThan(4 * Math.sqrt(2 / samples));
  },
);

const plane = square(9, { covariance: { model: "exponential", variance: 0.2, length: 0.3 } });
const block = {
  ...plane,
  grid: { cells: [6, 4, 2], size: [1, 1, 1] },
  outputs: { centre: { quantity: "head", at: [0.5, 0.5, 0.8] } },
};

test.each([
  ["Green's functions", { ...plane, estimator: moments("subtracted") }],
  ["sampling a plane", { ...plane, estimator: { method: "qmc", samples: 64 } }],
  ["sampling a block", { ...block, estimator: { method: "mc", samples: 40 } }],
])("WebGPU agrees with WASM in %s", async (_name, scenario) => {
  const [wasm, gpu] = [await solve(scenario), await solve(scenario, { backend: "webgpu" })];
  for (const key of ["mean", "variance"]) expect(gpu.outputs.centre[key] / wasm.outputs.centre[key]).toBeCloseTo(1, 3);
});
