import { expect } from "@playwright/test";
import { burgersCase, energyCdf } from "../src/testing/burgers.ts";
import { answer, button, finished, flow, seriousFindings, tab, test, type, visit } from "./workbench.ts";

test("shows Burgers' equation as a profile and a CDF, with its own controls", async ({ page }) => {
  const outputs = { energy: { quantity: "energy", time: 1, thresholds: [520] }, u: { quantity: "profile", time: 0.5 } };
  await visit(page, { ...burgersCase({ ...energyCdf, tolerance: 0.03, strata: 4 }, 200), outputs });
  await expect(page.getByRole("img", { name: "Chart: Velocity u at t = 0.5" }).locator(".trace")).toHaveCount(3);
  await expect(page.getByRole("region", { name: "Multilevel CDF" })).toContainText("Cost against plain Monte Carlo");
  await expect(page.locator("[data-map]")).toHaveCount(0);
  await expect(page.getByRole("tab")).toHaveText(["Model", "Data", "Method", "Outputs"]);
  await expect(button(page, "Where to drill next")).toHaveCount(0);
  await expect(answer(page).locator("strong")).toHaveText("0%");
  await type(page, "West", 12);
  await expect(answer(page).locator("strong")).not.toHaveText("0%");
  await finished(page);
  expect(await seriousFindings(page)).toEqual([]);
});

test("builds a joint CDF from the controls", async ({ page }) => {
  const outputs = { a: { quantity: "head", at: [60, 50] }, b: { quantity: "head", at: [120, 50] } };
  await visit(page, { ...flow, outputs, estimator: { method: "mlcdf", target: "a", tolerance: 0.05 } });
  await tab(page, "Method");
  await button(page, "Add a joint output").click();
  await expect(
    page.getByRole("img", { name: "Chart: Joint CDF" }).locator(".contourlabels text").first(),
  ).toBeVisible();
});
