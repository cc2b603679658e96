import { expect, type Page } from "@playwright/test";
import { address, button, drag, flow, follow, seriousFindings, test } from "./workbench.ts";

const scenario = { ...flow, field: { covariance: { model: "exponential", length: 20 } } };

async function pictureOf(page: Page, block: string) {
  const canvas = page.locator(`[data-block="${block}"][data-ready=true] canvas`);
  return canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
}

test("the endless field pans, comes back the same, and shows its seams", async ({ page }) => {
  await follow(page, scenario, { lab: { page: "endless" } });
  const [field, status] = [
    page.getByRole("application", { name: /endless field/ }),
    page.getByText(/is off by at most/),
  ];
  const home = await pictureOf(page, "0 0");
  await expect(status).toContainText(/at most (0\.9\d*|1(\.0+)?) ?%/);

  await drag(page, [900, 500], [830, 535]);
  await field.press("ArrowRight");
  await address(page).toMatchObject({ view: { lab: { endless: { at: [21.43, 5] } } } });

  await button(page, "Jump far away").click();
  await expect(page.locator('[data-block="0 0"]')).toHaveCount(0);
  await button(page, "Back to the origin").click();
  expect(await pictureOf(page, "0 0")).toBe(home);

  await page.getByRole("slider", { name: /Overlap, in/ }).press("Home");
  // Neighbours across a seam lose all of their correlation, which is exp(−1/2).
  await expect(status).toContainText(/at most (60\.7|61) ?%/);
  expect(await pictureOf(page, "0 0")).not.toBe(home);
  await page.getByRole("checkbox", { name: "Show the tiles" }).check();
  await expect(field).toHaveClass(/outlined/);
  expect(await seriousFindings(page, ".lab")).toEqual([]);
});
