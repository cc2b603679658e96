import { expect, it } from "vitest";
import { solve } from "../../testing/engine.ts";

it("bins a posterior's map over its own range, and not the prior's", async () => {
  const quantiles = [0.1, 0.9];
  const { outputs } = await solve({
    grid: { cells: [4, 4], size: [4, 4] },
    field: { covariance: { model: "exponential", length: 3 } },
    outputs: { map: { quantity: "logK", quantiles }, cell: { quantity: "logK", at: [0.5, 0.5], quantiles } },
    observations: [{ quantity: "logK", at: [0.5, 0.5], value: 0.7, error: 0.001 }],
    estimator: { method: "esmda", samples: 100 },
  });
  // A bin is at most 1/128 of a range of about five errors. One of the prior's would be thirty errors wide.
  for (const [at, exact] of outputs.cell.quantiles.entries())
    expect(Math.abs(outputs.map.quantiles[at][0] - exact)).toBeLessThan(1e-4);
});
