import { describe, expect, it } from "vitest";
import { solve } from "../../../testing/engine.ts";

const covariance = { model: "gaussian", variance: 0.5, length: [1.2, 0.8] };
const data = [{ at: [0.3, 0.6], value: 1 }];

async function headBy(eigenpairs: string, estimator: object, field: object = {}) {
  const { outputs } = await solve({
    grid: { cells: [16, 16], size: [1, 1] },
    field: { covariance, generator: { method: "kl", modes: 8, eigenpairs }, ...field },
    model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
    outputs: { head: { quantity: "head", at: [0.4, 0.5] } },
    estimator,
  });
  return outputs.head as unknown as { mean: number; variance: number; standardError: number };
}

const grid = { method: "smolyak", level: 2 };

// The model is separable and smooth, so every way has the full expansion's modes.
describe.each(["axisByAxis", "jointAxes", "galerkin"])("flow on the modes of %s", (eigenpairs) => {
  it.each([{}, { data }])("has the full expansion's head by collocation, given %j", async (field) => {
    const [own, full] = [await headBy(eigenpairs, grid, field), await headBy("matrix", grid, field)];
    expect(own.mean).toBeCloseTo(full.mean, 3);
    expect(own.variance / full.variance).toBeCloseTo(1, 1);
  });

  it.each(["mc", "qmc", "mlmc"])("has its mean by %s, with a borehole", async (method) => {
    const estimator = method === "mlmc" ? { method, target: "head", tolerance: 0.002 } : { method, samples: 1024 };
    const [own, full] = [await headBy(eigenpairs, estimator, { data }), await headBy(eigenpairs, grid, { data })];
    expect(Math.abs(own.mean - full.mean)).toBeLessThan(4 * own.standardError + 1e-4);
  });
});
