import { expect } from "@playwright/test";
import { address, button, flow, follow, seriousFindings, test, type, withSamples } from "./workbench.ts";

test("pores clog, replay, are saved, stop and refuse", { tag: "@slow" }, async ({ page }) => {
  const pores = { length: 8, width: 4, time: 20, frames: 4, solidVolume: 1 };
  await follow(page, withSamples(flow, 1), { lab: { page: "pores", pores } });
  await expect(page.getByText("t = 20", { exact: true })).toBeVisible({ timeout: 30_000 });
  expect(await seriousFindings(page, ".lab")).toEqual([]);

  const hybrid = page.getByRole("img", { name: /^Hybrid/ });
  const picture = () => hybrid.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const clogged = await picture();
  await page.getByRole("slider", { name: "Time", exact: true }).fill("0");
  expect(await picture()).not.toBe(clogged);

  const chart = page.getByRole("region", { name: "Porosity through time" });
  await chart.scrollIntoViewIfNeeded();
  await expect(chart.locator(".scatterlayer .trace")).toHaveCount(3);

  const saved = page.waitForEvent("download");
  await button(page, "Save porosity as CSV").click();
  expect((await saved).suggestedFilename()).toBe("porosity.csv");

  await type(page, "End time", 200_000);
  await address(page).toHaveProperty("view.lab.pores.time", 200_000);
  await page.locator(".lab").getByRole("button", { name: "Stop", exact: true }).click();
  await expect(page.locator(".lab").getByText("Stopped.")).toBeVisible();

  await type(page, "Pores to", 9);
  await expect(page.getByRole("alert")).toContainText("Pores to: must be within the length");
});
