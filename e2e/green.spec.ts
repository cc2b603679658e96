import { expect } from "@playwright/test";
import { address, field, finished, flow, tab, test, visit, withSamples } from "./workbench.ts";

test("random recharge is switched on in the Flow tab", async ({ page }) => {
  await visit(page, withSamples(flow, 4));
  await tab(page, "Flow");
  await page.getByRole("checkbox", { name: "Random recharge", exact: true }).check();
  await address(page).toHaveProperty("scenario.model.randomRecharge.model", "exponential");
  await expect(field(page, "Deviation")).toBeVisible();
  await finished(page);
});
