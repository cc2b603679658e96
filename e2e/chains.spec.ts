import { expect } from "@playwright/test";
import { address, field, finished, flow, tab, test, type, visit } from "./workbench.ts";

test("chains run in the page, take their options, and are flagged when too short", async ({ page }) => {
  await visit(page, {
    ...flow,
    observations: [{ quantity: "head", at: [105, 55], value: 11.3, error: 0.05 }],
    estimator: { method: "multilevelMcmc", samples: 160, chains: 8, warmUp: 20 },
  });
  await expect(page.getByText(/The chains have not converged/).first()).toBeVisible();
  await tab(page, "Method");
  await expect(field(page, "Levels")).toHaveValue("2");
  await type(page, "Chains", 4);
  await address(page).toHaveProperty("scenario.estimator.chains", 4);
  await finished(page);
});
