import { expect } from "@playwright/test";
import { flow, follow, test } from "./workbench.ts";

test("a spectral sum that is cut says what it loses, and the samples show it", async ({ page }) => {
  await follow(page, flow, { lab: { page: "inspect", inspect: { samples: 100, other: { method: "spectral" } } } });
  const verdict = page.locator(".verdict").last();
  await expect(verdict).toContainText("Spectral sum. No fault found in 100 samples");
  await expect(page.getByLabel("Second generator: Shortest wave")).toHaveCount(0);
  await page.getByLabel("Second generator: Short waves").selectOption("cut");
  await expect(page.getByLabel("Second generator: Shortest wave")).toBeVisible();
  await expect(page.getByText("waves shorter than two cells are cut off")).toBeVisible();
  await expect(verdict).toContainText("too low");
});
