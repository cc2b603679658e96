import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { decodeLink } from "../src/scenario/link.ts";

const usual = { serviceWorkers: "block", viewport: { width: 1440, height: 900 } } as const;

async function withoutErrors(page: Page, use: (page: Page) => Promise<void>) {
  const errors: string[] = [];
  const note = (error: Error) => errors.push(error.message);
  page.on("pageerror", note);
  await use(page);
  page.off("pageerror", note);
  expect(errors).toEqual([]);
}

/**
 * In a browser profile of its own: for what is about loading, storage, history or the device. It fails if the page
 * throws, and leaves the offline cache to the test that is about it.
 */
export const freshTest = base.extend({ ...usual, page: ({ page }, use) => withoutErrors(page, use) });

const blank = { grid: { cells: [1, 1], size: [1, 1] }, outputs: { logK: { quantity: "logK" } } };

/** In a page that is loaded once, since a load takes longer than most tests. Each opens its scenario by a link. */
export const test = base.extend<object, { loadedPage: Page }>({
  loadedPage: [
    async ({ browser }, use, { project }) => {
      const context = await browser.newContext({ ...usual, baseURL: project.use.baseURL });
      await use(await context.newPage());
      await context.close();
    },
    { scope: "worker" },
  ],
  page: async ({ loadedPage: page }, use) => {
    await withoutErrors(page, use);
    // What the next test would inherit: a dialog, a tool, the pointer, the tab, the window, and this run.
    await page.keyboard.press("Escape");
    await page.mouse.move(0, 0);
    await page.setViewportSize(usual.viewport);
    await page.emulateMedia({ colorScheme: "light" });
    await visit(page, withSamples(blank, 1));
    await tab(page, "Aquifer");
    await page.evaluate(() => scrollTo(0, 0));
  },
});

export const flow = {
  title: "Small flow",
  units: { length: "m", time: "d", mass: "g" },
  grid: { cells: [20, 10], size: [200, 100] },
  field: { covariance: { model: "exponential", variance: 1, length: 30 } },
  model: { porosity: 0.25, boundaries: { west: { head: 12 }, east: { head: 10 } } },
  outputs: { head: { quantity: "head" }, arrival: { quantity: "travelTime", from: [20, 50] } },
  estimator: { method: "mc", samples: 200 },
};

export const transport = {
  ...flow,
  model: {
    ...flow.model,
    wells: [{ at: [155, 55], rate: -0.3 }],
    solute: { dispersivity: [2, 0.5], releases: [{ at: [35, 55], mass: 1000 }] },
  },
  outputs: {
    plume: { quantity: "concentration", times: [500, 1500, 3000], thresholds: [1] },
    curve: { quantity: "breakthrough", well: 0, time: 3000, steps: 20 },
    peak: { quantity: "peak", well: 0, time: 3000, steps: 20, thresholds: [1] },
    zone: { quantity: "capture", well: 0, time: 2000 },
  },
  estimator: { method: "mc", samples: 40 },
};

export function withSamples<Scenario>(scenario: Scenario, samples: number): Scenario {
  return { ...scenario, estimator: { method: "mc", samples } };
}

export function plainLink(scenario: unknown, view?: unknown) {
  const encode = (value: unknown) => encodeURIComponent(JSON.stringify(value));
  return `#scenario=${encode(scenario)}${view ? `&view=${encode(view)}` : ""}`;
}

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true });
export const field = (within: Page | Locator, name: string) => within.getByRole("textbox", { name, exact: true });
export const choice = (within: Page | Locator, name: string) => within.getByRole("combobox", { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const panel = (page: Page, role: string) => page.locator(`[data-map=${role}]`);
export const map = (page: Page, role: string) => panel(page, role).getByRole("application");
export const run = (page: Page) => region(page, "Run");
export const answer = (page: Page) => page.getByRole("region", { name: "Answer" });
export const solves = async (page: Page) => Number(await run(page).getAttribute("data-solves"));
export const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();

/** Looks at every frame, where an assertion would wait ever longer between looks. */
export async function finished(page: Page) {
  const isDone = () => document.querySelector("[data-state=Done]") && !document.querySelector("[aria-busy=true]");
  await page.waitForFunction(isDone, undefined, { timeout: 30_000 });
}

/** A long run would take the processor from the rest of a test. One that has ended has nothing to pause. */
export function pause(page: Page) {
  return page.locator("[aria-label=Pause]").dispatchEvent("click");
}

/** The page writes the address afresh once it has opened the link. */
export async function follow(page: Page, scenario: unknown, view?: unknown) {
  await page.goto(`./${plainLink(scenario, view)}`);
  await page.waitForFunction(() => !location.hash.startsWith("#scenario"), undefined, { timeout: 30_000 });
}

export async function visit(page: Page, scenario: unknown = flow, view?: unknown) {
  await follow(page, scenario, view);
  await finished(page);
}

export async function type(within: Page | Locator, name: string, value: string | number) {
  await field(within, name).fill(String(value));
  await field(within, name).press("Enter");
}

/** Polls the scenario and the view in the address, which follows the page a moment later. */
export function address(page: Page) {
  return expect.poll(() => decodeLink(new URL(page.url()).hash), { intervals: [50] });
}

export function picture(page: Page, role: string, canvas = "cells") {
  return panel(page, role)
    .locator(`canvas.${canvas}`)
    .evaluate((element: HTMLCanvasElement) => element.toDataURL());
}

/** A place on a map, as shares of its width and height from the south-west corner. */
export async function spot(page: Page, role: string, east: number, north: number): Promise<[number, number]> {
  const box = await map(page, role).boundingBox();
  if (!box) throw new Error(`The ${role} map is not on show`);
  return [box.x + east * box.width, box.y + (1 - north) * box.height];
}

export async function drag(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

export async function downloaded(page: Page, trigger: Locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return readFile(await download.path());
}

/** The CSV files of the results, by name. */
export async function tables(page: Page) {
  await button(page, "Export").click();
  const files = unzipSync(await downloaded(page, button(page, "Save results")));
  await button(page, "Close").click();
  const entries = Object.entries(files).filter(([name]) => name.endsWith(".csv"));
  return Object.fromEntries(entries.map(([name, bytes]) => [name, strFromU8(bytes)]));
}

export async function seriousFindings(page: Page, within = "body") {
  const { violations } = await new AxeBuilder({ page })
    .include(within)
    // Otherwise each analysis opens a page of its own, for frames that this one does not have.
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}
