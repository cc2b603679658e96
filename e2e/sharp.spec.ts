import { expect } from "@playwright/test";
import { lensSite } from "../src/testing/sharpMaps.ts";
import { address, button, follow, seriousFindings, tab, test, type, visit } from "./workbench.ts";

test("a sharp map forms beside a smooth one and the truth, says when it falls short, and stops", {
  tag: "@slow",
}, async ({ page }) => {
  const lab = page.locator(".lab");
  const row = lab.getByRole("row", { name: /^Sharp/ });
  const picture = () =>
    lab.getByRole("img", { name: "Sharp map" }).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

  await visit(page, lensSite);
  await tab(page, "Data");
  await button(page, "Find a sharp map").click();
  await expect(lab.getByRole("img", { name: "Smooth map" })).toBeVisible();
  await follow(page, lensSite, { lab: { page: "sharp", sharp: { twin: 3 } } });
  await expect(row).toContainText(/\d, converged.*%/);
  await expect(lab.getByRole("img", { name: /^(Sharp|Smooth|True) map$/ })).toHaveCount(3);
  await expect(button(lab, "Save maps")).toBeEnabled();
  expect(await seriousFindings(page, ".lab")).toEqual([]);

  const byAdmm = await picture();
  await lab.getByRole("combobox", { name: "Method of the sharp map" }).selectOption("consensus");
  await lab.getByRole("checkbox", { name: /^Geology/ }).check();
  await expect(lab.getByRole("heading", { name: "Consensus with total variation and geology" })).toBeVisible();
  await expect(row).toContainText(/\d, converged/);
  expect(await picture()).not.toBe(byAdmm);
  await address(page).toHaveProperty("view.lab.sharp.geology", true);

  await type(lab, "Iterations", 2);
  await expect(lab.getByText("The sharp map has not converged in 2 iterations")).toBeVisible();
  await type(lab, "Twin's seed", "");
  await expect(lab.getByText("The sharp map does not explain")).toBeVisible();
  await expect(lab.getByRole("img", { name: "True map" })).toHaveCount(0);

  const large = { ...lensSite, grid: { cells: [160, 160], size: [12, 12] } };
  await follow(page, large, { lab: { page: "sharp" } });
  await button(lab, "Stop").click();
  await expect(lab.getByText("Stopped.")).toBeVisible();
});
