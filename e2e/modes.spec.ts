import { expect } from "@playwright/test";
import { address, button, follow, seriousFindings, test } from "./workbench.ts";

const scenario = {
  grid: { cells: [12, 8], size: [3, 2] },
  field: { covariance: { model: "gaussian", length: [2, 0.6], angle: 30 } },
  outputs: { logK: { quantity: "logK" } },
};

test("sets a way of finding modes beside the full expansion, and adopts it", async ({ page }) => {
  await follow(page, scenario, { lab: { page: "modes" } });
  await expect(page.getByRole("img", { name: "Mode 11" })).toBeVisible();
  await page.getByLabel("Way of finding eigenpairs").selectOption("axisByAxis");
  const errors = page.getByRole("region", { name: "Covariance error" });
  await expect(errors).toContainText(/Axis by axis: \d\d% here.*Full KL: (<0\.1|0)% here/);
  await expect(page.getByText('"jointAxes" does')).toBeVisible();

  await errors.getByRole("button").first().press("ArrowRight");
  await expect(errors.locator("i").first()).toHaveAttribute("style", /left: 37\.5%/);
  await page.getByRole("slider", { name: "Modes summed" }).press("Home");
  await expect(page.getByText("The first 1:")).toBeVisible();
  expect(await seriousFindings(page, ".lab")).toEqual([]);

  await button(page, "Use in the scenario").click();
  await address(page).toMatchObject({ scenario: { field: { generator: { method: "kl", eigenpairs: "axisByAxis" } } } });
});
