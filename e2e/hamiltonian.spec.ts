import { expect } from "@playwright/test";
import { address, field, finished, solves, tab, test, type, visit } from "./workbench.ts";

test("Hamiltonian chains run in the page, and take their options from the Method tab", async ({ page }) => {
  await visit(page, {
    grid: { cells: [12, 8], size: [1, 1] },
    field: { covariance: { model: "exponential", length: 0.4 } },
    model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
    observations: [{ quantity: "head", at: [0.4, 0.5], value: 0.7, error: 0.05 }],
    outputs: { head: { quantity: "head" } },
    estimator: { method: "hmc", samples: 80, chains: 4, warmUp: 20 },
  });
  // Each of the 160 turns takes at least a forward and an adjoint solve.
  expect(await solves(page)).toBeGreaterThan(320);
  await tab(page, "Method");
  await expect(field(page, "Duration")).toHaveValue("1.5");
  await type(page, "Most steps", 7);
  await address(page).toHaveProperty("scenario.estimator.maxSteps", 7);
  await finished(page);
});
