import { expect } from "@playwright/test";
import { findChromium } from "../scripts/chromium.mjs";
import { button, flow, follow, run, freshTest as test, withSamples } from "./workbench.ts";

test.use({
  launchOptions: { executablePath: findChromium(), args: ["--enable-unsafe-webgpu"] },
  permissions: ["clipboard-read", "clipboard-write"],
});

test("the benchmark pauses the run, can be stopped, and hands the run back", async ({ page }) => {
  await follow(page, withSamples(flow, 1e6));
  await button(run(page), "Benchmark this device").click();
  const dialog = page.getByRole("dialog", { name: "Benchmark this device" });
  const state = page.locator("[data-state]");
  await expect(state).toHaveAttribute("data-state", "Paused");
  await expect(page).toHaveURL(/\?benchmark#/);
  await button(dialog, "Start").click();
  await expect(dialog).toContainText("its speed says nothing of any GPU");
  await button(dialog, "Stop").click();
  await expect(dialog.getByRole("status")).toHaveText("Not finished, so there is no verdict.");
  await button(dialog, "Copy the report").click();
  await expect(button(dialog, "Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /software adapter.*Flow, 32².*Not finished/s,
  );
  await button(dialog, "Close").click();
  await expect(state).toHaveAttribute("data-state", "Running");
  await expect(page).not.toHaveURL(/benchmark/);
});

test("its own link leads to a verdict", { tag: "@slow" }, async ({ page }) => {
  test.slow();
  await page.goto("./?benchmark");
  const dialog = page.getByRole("dialog", { name: "Benchmark this device" });
  await button(dialog, "Start").click();
  await expect(dialog.getByRole("status")).toContainText("Passed", { timeout: 150_000 });
  await expect(dialog.getByRole("table")).not.toContainText("–");
});
