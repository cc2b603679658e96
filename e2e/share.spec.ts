import { expect } from "@playwright/test";
import { strFromU8, strToU8, unzipSync } from "fflate";
import { encodeLink, largestLinkContent, pack } from "../src/scenario/link.ts";
import { parseScenario } from "../src/scenario/parse.ts";
import {
  address,
  answer,
  button,
  downloaded,
  field,
  finished,
  flow,
  follow,
  panel,
  plainLink,
  run,
  tables,
  test,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

const asFile = (text: string) => ({ name: "site.json", mimeType: "application/json", buffer: Buffer.from(text) });

test("a copied link holds the scenario and the view", async ({ page, browser }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page);
  await type(page, "Variance", 2);
  await type(page, "Threshold", 11.5);
  await type(page, "Realization number", 7);
  await finished(page);
  await button(page, "Share").click();
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await button(page, "Copy link").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.length).toBeLessThan(600);

  const student = await browser.newPage({ serviceWorkers: "block" });
  await student.goto(link);
  await finished(student);
  expect(await answer(student).innerText()).toBe(await answer(page).innerText());
  await expect(field(student, "Realization number")).toHaveValue("7");
  await expect(field(student, "Threshold")).toHaveValue("11.5");
  await student.close();
});

test("back and forward step through the changes", async ({ page }) => {
  await visit(page);
  for (const variance of [2, 3]) {
    await type(page, "Variance", variance);
    await address(page).toHaveProperty("scenario.field.covariance.variance", variance);
  }
  for (const [go, variance] of [
    ["goBack", "2"],
    ["goBack", "1"],
    ["goForward", "2"],
    ["goForward", "3"],
  ] as const) {
    await page[go]();
    await expect(field(page, "Variance")).toHaveValue(variance);
  }
});

test("an embed shows the chosen controls alone, in an iframe", async ({ page, baseURL }) => {
  await visit(page);
  await button(page, "Share").click();
  await page.getByRole("dialog").getByLabel("Variance", { exact: true }).check();
  const code = await field(page, "Embed code").inputValue();
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: code }));
  await page.goto(`${baseURL}course.html`);
  const frame = page.frameLocator("iframe").locator("body");
  await expect(frame.getByText("200 of 200")).toBeVisible();
  await expect(frame.locator("[data-key]")).toHaveCount(1);
  await expect(button(frame, "Gallery")).toHaveCount(0);
  await type(frame, "Variance", 0);
  await expect(frame.getByRole("region", { name: "Answer" })).toContainText("4,500 d");
});

test("bad links get a plain message, and saved work outlasts them and other links", async ({ page }) => {
  await visit(page);
  await type(page, "Title", "My thesis");
  await address(page).toHaveProperty("scenario.title", "My thesis");
  const good = encodeLink({ scenario: parseScenario(flow) });
  const bad = {
    "cut short": good.slice(0, -9),
    garbled: `${good.slice(0, -9)}AAAAAAAAA`,
    "newer version": good.replace("#s=1.", "#s=9."),
    "too big": `#s=${pack(strToU8(" ".repeat(4 * largestLinkContent)))}`,
    "view in this link": plainLink(flow, { realization: -1 }),
    "grid.cells": plainLink({ ...flow, grid: { size: [1, 1] } }),
  };
  // The first arrives with the page, and the others in a page that is open.
  await page.goto("about:blank");
  for (const [message, fragment] of Object.entries(bad)) {
    await page.goto(`./${fragment}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(field(page, "Title")).toHaveValue("My thesis");
  }
  await page.goto(`./${good}`);
  await type(page, "Title", "Homework");
  await address(page).toHaveProperty("scenario.title", "Homework");
  await page.goto("./");
  await expect(field(page, "Title")).toHaveValue("Homework");
  await button(page, "Gallery").click();
  await button(page, "My thesis").click();
  await expect(field(page, "Title")).toHaveValue("My thesis");
});

test("a link that asks for a huge run asks first", async ({ page }) => {
  await follow(page, withSamples(flow, 1e9));
  await expect(page.getByText("This is a large run")).toBeVisible();
  await page.waitForTimeout(700);
  await expect(run(page)).toHaveAttribute("data-solves", "0");
  await button(page, "Run it anyway").click();
  await expect(run(page)).not.toHaveAttribute("data-solves", "0");
});

test("a scenario too big for a link is offered as a file, and survives a reload", async ({ page }) => {
  const mean = Array.from({ length: 128 * 64 }, (_, cell) => Math.sin(cell * cell));
  const big = {
    ...withSamples(flow, 4),
    title: "Mapped",
    grid: { cells: [128, 64], size: [200, 100] },
    field: { mean },
  };
  await visit(page);
  await button(page, "Scenario").click();
  await page.locator("[type=file]").setInputFiles(asFile('{"grid": }'));
  await expect(page.getByRole("alert")).toContainText("site.json was not opened");
  await button(page, "Scenario").click();
  await page.locator("[type=file]").setInputFiles(asFile(JSON.stringify(big)));
  await page.waitForURL((url) => url.hash === "");
  await page.reload();
  await expect(field(page, "Title")).toHaveValue("Mapped");
  await button(page, "Share").click();
  await expect(page.getByRole("alert")).toContainText("too big for a link");
  expect(JSON.parse(`${await downloaded(page, button(page, "Save as a file"))}`)).toEqual(parseScenario(big));
});

test("figures, maps and aquifers are exported", async ({ page }) => {
  await visit(page, flow, { realization: 3 });
  const png = await downloaded(page, button(panel(page, "member"), /^Save as PNG/));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1800]);
  expect(`${await downloaded(page, button(panel(page, "mean"), /^Save as SVG/))}`).toMatch(
    /^<svg.*<image.*Head \(m\)/s,
  );
  expect(`${await downloaded(page, button(page, /^Save as SVG: Travel time/))}`).toContain("Travel time (d)");

  await button(page, "Export").click();
  for (const format of ["NumPy", "ESRI", "GeoTIFF", "VTK"]) await page.getByLabel(format).check();
  const results = Object.keys(unzipSync(await downloaded(page, button(page, "Save results"))));
  expect(new Set(results.map((name) => name.split(".").at(-1)))).toEqual(
    new Set(["json", "csv", "npy", "asc", "tif", "vti"]),
  );
  await type(page, "How many realizations", 2);
  const aquifers = unzipSync(await downloaded(page, button(page, "Save aquifers")));
  expect(Object.keys(aquifers).join()).toMatch(/3\D.*4\D/);
  expect(JSON.parse(strFromU8(aquifers["scenario.json"]))).toEqual(parseScenario(flow));
});

test("titles, names and units stay text in the page, in charts and in tables", async ({ page }) => {
  const [title, name, unit] = ["<img src=x> & <b>co</b>", "=1+1 <i>x</i>", '<a href="x">d</a> $%{x}$'];
  await visit(page, { ...flow, title, units: { length: "m", time: unit }, outputs: { [name]: flow.outputs.arrival } });
  await expect(field(page, "Title")).toHaveValue(title);
  const chart = page.getByRole("region", { name: /^Travel time/ });
  await expect(chart).toContainText(name);
  await expect(chart.locator(".xtitle")).toHaveText(`Travel time (${unit})`);
  await expect(page.locator("main").locator("a, img, i:not(:empty)")).toHaveCount(0);
  const cells = Object.values(await tables(page)).join("\n");
  expect(cells).toContain("1+1");
  expect(cells).not.toMatch(/(^|,)"?=/m);
});
