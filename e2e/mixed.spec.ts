import { expect } from "@playwright/test";
import { address, button, finished, flow, run, solves, tab, test, type, visit, withSamples } from "./workbench.ts";

test("a multiscale solver is chosen, reports its error, and refuses blocks that do not fit", async ({ page }) => {
  await visit(page, withSamples(flow, 4));
  await tab(page, "Flow");
  await page.getByRole("combobox", { name: "Solver", exact: true }).selectOption({ label: "Mixed MsFEM" });
  await address(page).toHaveProperty("scenario.model.solver.method", "msfem");
  await finished(page);
  await expect(page.getByRole("region", { name: "Checks on this run" })).toContainText("multiscale error: flux");

  await type(page, "Coarse cells", 11);
  await expect(page.getByText("11 does not fit the grid's").first()).toBeVisible();
});

test("a multiscale flood from the gallery shows its progress, and is paused", { tag: "@slow" }, async ({ page }) => {
  await visit(page, withSamples(flow, 1));
  await button(page, "Gallery").click();
  await page.click("[data-name=msfem-flood]");
  await expect(run(page)).toContainText(/[1-9]\d* of 200/);
  await button(page, "Pause").click();
  await expect(run(page)).toHaveAttribute("data-state", "Paused");
  expect(await solves(page)).toBeLessThan(200);
});
