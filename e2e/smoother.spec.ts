import { expect } from "@playwright/test";
import { answer, finished, run, test, visit } from "./workbench.ts";

const site = {
  grid: { cells: [16, 16], size: [1, 1] },
  field: { covariance: { model: "exponential", variance: 1, length: 0.3 } },
  model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
  outputs: { head: { quantity: "head" }, flow: { quantity: "discharge", side: "east" } },
  estimator: { method: "esmda", samples: 100, steps: 4 },
};

test("a link with observations gives the posterior", async ({ page }) => {
  await visit(page, { ...site, observations: [{ quantity: "discharge", side: "east", value: 1.5, error: 0.02 }] });
  await finished(page);
  await expect(run(page)).toContainText("500 solves");
  await expect(answer(page)).toContainText(/1\.[45]\d*.*given the observations/);
});
