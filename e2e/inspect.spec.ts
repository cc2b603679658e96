import { expect } from "@playwright/test";
import { address, button, flow, follow, seriousFindings, test, type } from "./workbench.ts";

test("two generators are judged side by side, and the second can be adopted", async ({ page }) => {
  // Here the first 100 samples of seed 1 are a false alarm, as are those of 4 seeds in 1,000.
  const scenario = { ...flow, estimator: { ...flow.estimator, seed: 2 } };
  await follow(page, scenario, { lab: { page: "inspect", inspect: { samples: 100 } } });
  const verdicts = page.locator(".verdict");
  await expect(verdicts).toContainText(["Circulant embedding. No fault found in 100 samples"]);
  await button(page, "Compare with another").click();
  await type(page, "Second generator: Modes", 500);
  await expect(page.getByRole("alert")).toContainText("must be at most 200");
  await type(page, "Second generator: Modes", 5);
  await expect(verdicts).toContainText(["No fault found", "Karhunen–Loève. Not the field that was asked for"]);
  expect(await seriousFindings(page, ".lab")).toEqual([]);
  await button(page, "Use the second generator").click();
  await address(page).toMatchObject({
    scenario: { field: { generator: { method: "kl", modes: 5 } } },
    view: { lab: { inspect: { other: { method: "circulant" } } } },
  });
});

test("vector fields drift, with their measured derivatives and their evidence", async ({ page }) => {
  await follow(page, flow, { lab: { page: "vectors", vectors: { samples: 30, kind: "potential" } } });
  const potential = page.getByRole("region", { name: "Potential", exact: true });
  await expect(potential).toContainText(/divergence (1|0\.9)[\d.]*, curl [\d.×]*10⁻/);
  const particles = () =>
    potential.locator("canvas + canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await particles();
  await expect.poll(particles).not.toBe(before);
  await button(page, "Hold still").click();
  await expect(page.locator(".verdict")).toContainText("Randomization, potential. No fault found in 30 samples");
});
