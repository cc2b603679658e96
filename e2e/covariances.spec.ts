import { expect } from "@playwright/test";
import {
  address,
  button,
  finished,
  flow,
  follow,
  pause,
  seriousFindings,
  tab,
  test,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

test("a model that is not stationary offers its generator, and an invalid formula is refused", async ({ page }) => {
  const choose = (label: string) =>
    page.getByRole("combobox", { name: "Covariance", exact: true }).selectOption({ label });
  await visit(page, withSamples(flow, 8));
  await tab(page, "Aquifer");
  await choose("Wiener sheet");
  await expect(page.getByRole("alert")).toContainText('"kl" and "rejection" take it');
  await button(page, "Use Karhunen–Loève modes").click();
  await address(page).toHaveProperty("scenario.field.covariance.length", [200, 100]);
  await finished(page);
  await expect(page.getByRole("img", { name: "ρ with the centre" })).toBeVisible();

  await choose("Your own formula");
  await type(page, "Formula", "exp(-abs(x1 - x2) * abs(y1 - y2))");
  await expect(page.getByRole("alert")).toContainText(/not positive semi-definite.*eigenvalue -/);
  await type(page, "Formula", "exp(-h) * cos(x1 - x2)");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await finished(page);
  expect(await seriousFindings(page, ".control-panel")).toEqual([]);
});

test("the formula follows the model while a paused run has no maps yet", async ({ page }) => {
  const observations = [{ quantity: "head", at: [100, 50], value: 11, error: 1 }];
  await visit(page, withSamples({ ...flow, field: { covariance: { model: "gaussian", length: 20 } } }, 8));
  await expect(page.locator(".formula annotation")).toContainText("e^{-h^2}");
  await follow(page, { ...flow, observations, estimator: { method: "esmda", samples: 2000 } });
  await pause(page);
  await expect(page.locator(".formula annotation")).toContainText("e^{-h},");
  await expect(page.locator("[data-state=Paused]")).toBeVisible();
});
