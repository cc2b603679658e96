import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import {
  answer,
  button,
  finished,
  flow,
  freshTest,
  map,
  panel,
  plainLink,
  seriousFindings,
  tab,
  tables,
  test,
  transport,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

const [few, plume] = [withSamples(flow, 4), withSamples(transport, 8)];

freshTest.describe("with the offline cache", () => {
  freshTest.use({ serviceWorkers: "allow" });

  freshTest("works offline after one visit, and asks nothing of any other host", async ({ page, context, baseURL }) => {
    const requested: string[] = [];
    context.on("request", (request) => requested.push(request.url()));
    await visit(page, few);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    // The browser's own cache would hide a file that the offline cache lacks.
    await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
    await page.goto(`./?embed${plainLink(few)}`);
    await finished(page);
    await visit(page, plume);
    await page.locator(".plot").first().scrollIntoViewIfNeeded();
    await expect(page.locator(".plot .main-svg").first()).toBeVisible();
    await expect(page.locator(".katex")).toBeVisible();
    expect(await tables(page)).not.toEqual({});
    await button(page, "Your site").click();
    await button(page, "Try the sample").click();
    await expect(button(page, "Open the site")).toBeEnabled();
    await button(page, "Close").click();
    await button(page, "Gallery").click();
    await expect(page.locator(".tile img").first()).toHaveJSProperty("naturalWidth", 480);
    expect(requested.filter((url) => !url.startsWith(`${baseURL}`) && !/^(blob|data):/.test(url))).toEqual([]);
  });
});

freshTest("the first maps take under 250 kB of gzipped script", async ({ page, context }) => {
  const later = /assets\/(charts|plotly|formula)/i;
  const scripts = new Set<string>();
  context.on("request", (request) => {
    if (!later.test(request.url())) scripts.add(/assets\/.*\.js$/.exec(request.url())?.[0] ?? "");
  });
  await page.goto("./");
  await expect(panel(page, "mean")).toHaveAttribute("aria-busy", "false");
  const sizes = [...scripts].filter(Boolean).map((path) => gzipSync(readFileSync(`dist/site/${path}`)).length);
  expect([...scripts].filter((path) => path.includes("worker"))).toHaveLength(2);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);

  // What was left out of the sum never comes, and the maps do without it.
  await page.route(later, () => {});
  await page.reload();
  await expect(panel(page, "mean")).toHaveAttribute("aria-busy", "false");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`has no serious accessibility finding in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await visit(page, plume, { cell: [100, 50], lesson: "correlation-length" });
    await expect(page.locator("html")).toHaveCSS("color-scheme", colorScheme);
    await expect(page.locator(".floating .main-svg").first()).toBeVisible();
    expect(await seriousFindings(page)).toEqual([]);
    await button(page, "Close the cell's chart").click();
    for (const step of colorScheme === "light" ? ["Flow", "Transport"] : ["Method", "Outputs"]) {
      await tab(page, step);
      await expect(page.getByRole("tabpanel")).not.toBeEmpty();
      expect(await seriousFindings(page, "aside")).toEqual([]);
    }
    for (const dialog of colorScheme === "light" ? ["Gallery", "Scenario", "Share"] : ["Scenario", "Export"]) {
      await button(page, dialog).click();
      await expect(page.locator("dialog .help, dialog .cm-line").first()).toBeVisible();
      expect(await seriousFindings(page, "dialog")).toEqual([]);
      await button(page, "Close").click();
    }
  });
}

test("the chosen theme is kept", async ({ page }) => {
  await visit(page);
  await button(page, "Dark theme").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  // For the tests that follow in this page.
  await page.evaluate(() => localStorage.clear());
  await page.reload();
});

test("fits a phone, with a map in sight while a control is used", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await visit(page, plume);
  const before = await answer(page).innerText();
  await tab(page, "Aquifer");
  await type(page, "Variance", 0);
  await expect(answer(page)).not.toHaveText(before, { useInnerText: true });
  await expect(map(page, "member")).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  const clipped = await page
    .locator("button, input, select")
    .evaluateAll((controls) =>
      controls.filter((control) => control.getBoundingClientRect().right > 390).map(({ outerHTML }) => outerHTML),
    );
  expect(clipped).toEqual([]);
});
