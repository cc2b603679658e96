import { expect } from "@playwright/test";
import { address, finished, flow, tab, test, visit, withSamples } from "./workbench.ts";

const small = { ...flow, grid: { ...flow.grid, cells: [12, 6] } };

test("the ensemble coarse space is chosen in the Flow tab, and reports its condition number", async ({ page }) => {
  await visit(page, withSamples({ ...small, grid: { ...flow.grid, cells: [16, 8] } }, 4));
  await tab(page, "Flow");
  await page.getByRole("combobox", { name: "Solver", exact: true }).selectOption({ label: "Ensemble coarse space" });
  await address(page).toHaveProperty("scenario.model.solver.method", "ensemble");
  await finished(page);
  await expect(page.getByRole("region", { name: "Checks on this run" })).toContainText(/two level: condition/);
});

test("GMsFEM's levels are shown as basis sizes", async ({ page }) => {
  await visit(page, {
    ...small,
    model: { ...flow.model, solver: { method: "gmsfem", coarse: 2, basis: 2 } },
    outputs: { outflow: { quantity: "discharge", side: "east" } },
    estimator: { method: "mlmc", target: "outflow", tolerance: 100 },
  });
  const card = page.getByRole("region", { name: "Mean by level" });
  await card.scrollIntoViewIfNeeded();
  await expect(card).toContainText("a basis larger than 2 functions");
  await expect(card.getByText("Basis functions", { exact: true })).toBeVisible();
});
