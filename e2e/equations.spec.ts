import { expect } from "@playwright/test";
import {
  address,
  answer,
  button,
  finished,
  flow,
  follow,
  panel,
  pause,
  run,
  seriousFindings,
  tab,
  test,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

test("equations run by a remedy, explain themselves, are checked by sampling, and pause midway", async ({ page }) => {
  const region = (name: string) => page.getByRole("region", { name, exact: true });
  await visit(page, withSamples({ ...flow, grid: { ...flow.grid, cells: [12, 6] } }, 20), { spread: "standardError" });
  await tab(page, "Method");
  await page.getByRole("combobox", { name: "Method", exact: true }).selectOption({ label: "Stochastic Galerkin" });
  await button(page, "Use 6 Karhunen–Loève modes, and show the head in place of arrival").click();
  await finished(page);
  await expect(answer(page)).toContainText("from stochastic Galerkin, with no error bar");
  await expect(panel(page, "spread").getByRole("option")).toHaveText(["Standard deviation", "Variance"]);
  await expect(region("Can I trust it?")).toContainText("Terms84");
  await expect(region("Which modes matter")).toContainText(/Mode \d leads/);
  await expect(region("Surrogate").locator("canvas")).toHaveCount(2);
  expect(await seriousFindings(page, ".charts")).toEqual([]);

  await button(page, "Pin Monte Carlo beside it").click();
  await type(page, "Modes", 2);
  await address(page).toHaveProperty("view.pinned.field.generator.modes", 2);
  await expect(answer(page)).toContainText(/Pinned: .* realizations/);
  await button(page, "Race it against sampling").click();
  await expect(region("Race").getByRole("checkbox", { name: "Stochastic Galerkin" })).toBeChecked();

  const long = { grid: { ...flow.grid, cells: [160, 80] }, outputs: { head: { quantity: "head" } } };
  await follow(page, { ...flow, ...long, estimator: { method: "moments" } });
  await expect(run(page).locator(".stage")).toBeVisible();
  await pause(page);
  await expect(run(page)).toHaveAttribute("data-state", "Paused");
});

test("a column's CDF equation runs once its gravity number is frozen, and pauses among its draws", {
  tag: "@slow",
}, async ({ page }) => {
  const flood = {
    grid: { cells: [50, 1], size: [1, 1] },
    model: { type: "columnFlood", dip: 90, randomRate: { law: "constant" } },
    outputs: { saturation: { quantity: "saturation", time: 0.2 } },
  };
  await visit(page, withSamples(flood, 4));
  await tab(page, "Method");
  await page.getByRole("combobox", { name: "Method", exact: true }).selectOption({ label: "CDF equation" });
  await button(page, "Freeze the gravity number").click();
  await expect(page.getByRole("region", { name: "Can I trust it?" })).toContainText("Draws4,096");

  await follow(page, {
    ...flood,
    grid: { cells: [1000, 1], size: [1, 1] },
    model: { ...flood.model, dip: 0 },
    estimator: { method: "cdfEquation", columnDraws: 2 ** 19 },
  });
  await expect(run(page)).toContainText("Drawing porosities and rates");
  await pause(page);
  await expect(run(page)).toHaveAttribute("data-state", "Paused");
});
