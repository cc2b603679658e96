import { gzipSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { sampleTable } from "../src/gallery/sampleWells.ts";
import { workbook } from "../src/testing/workbook.ts";
import {
  address,
  button,
  field,
  finished,
  flow,
  panel,
  pause,
  seriousFindings,
  test,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

const dialog = (page: Page) => page.getByRole("dialog", { name: "Your site" });
const choice = (page: Page, name: string) => dialog(page).getByRole("combobox", { name, exact: true });
const choose = (page: Page, name: string, label: string) => choice(page, name).selectOption({ label });

async function drop(page: Page, name: string, content: string | Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(content).toString("base64")],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/** Without waiting for the whole ensemble. */
async function openSite(page: Page) {
  await button(page, "Open the site").click();
  await expect(dialog(page)).toHaveCount(0);
  await pause(page);
  await expect(panel(page, "spread")).toHaveAttribute("aria-busy", "false");
  await expect(page.getByRole("alert")).toHaveCount(0);
}

/** Wells on a lattice, whose values vary smoothly with some scatter. */
function lattice(across: number, row: (i: number, j: number, value: number) => string) {
  return Array.from({ length: across ** 2 }, (_, k) => {
    const [i, j] = [k % across, Math.floor(k / across)];
    return row(i, j, Math.sin(i / 2) + Math.cos(j / 3) + 0.3 * Math.sin(k * k));
  }).join("\n");
}

test.beforeEach(({ page }) => visit(page, withSamples(flow, 4)));

test("the sample goes through a preview and a fit to conditioned maps", async ({ page }) => {
  await button(page, "Your site").click();
  await expect(dialog(page)).toContainText("The sample is synthetic");
  expect(await seriousFindings(page, "dialog")).toEqual([]);
  await button(page, "Try the sample").click();
  await expect(dialog(page)).toContainText("89 points from 90 rows");
  await expect(page.getByRole("list", { name: "Rows left out" })).toHaveText(/^Row 60: .*pump failed/);
  await expect(choice(page, "Values").locator(":checked")).toHaveText("K (m/d)");
  for (const chart of ["Variogram", "By direction", "Cross-validation"]) {
    const card = dialog(page).getByRole("region", { name: chart });
    await card.scrollIntoViewIfNeeded();
    await expect(card.locator(".point").first()).toBeVisible();
  }
  await expect(dialog(page).locator(".chart-legend").nth(1)).toHaveText("DataLeast squaresMaximum likelihood");
  expect(await seriousFindings(page, "dialog")).toEqual([]);

  await choose(page, "Model", "Spherical");
  await choose(page, "Fitted by", "Maximum likelihood");
  await choose(page, "Kriging", "With a linear trend");
  await type(page, "Measurement error", 0.1);
  await openSite(page);
  const first = {
    at: [140, 220],
    value: expect.closeTo(Math.log(Number(/W1,.*,(.*)/.exec(sampleTable)?.[1]))),
    error: 0.1,
  };
  await address(page).toHaveProperty("scenario.field.data.0", first);
  await address(page).toMatchObject({
    scenario: { units: { length: "m", time: "d" }, field: { kriging: "linear", covariance: { model: "spherical" } } },
  });
});

test("pasted cells in degrees are projected, a doubt is asked about, and names stay text", async ({ page }) => {
  const rows = lattice(6, (i, j, value) => `${25.501 + j / 100}\t${30.601 + i / 100}\t${(2 + value / 4).toFixed(3)}`);
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, `Latitude\tLongitude\t<img src=x> log T (m2/d)\n${rows}`);
  await expect(dialog(page)).toContainText("natural (ln) or base 10");
  await expect(button(page, "Open the site")).toBeDisabled();
  await choose(page, "The values are", "log₁₀ of K or T");
  await expect(dialog(page)).toContainText("UTM zone 36N");
  await expect(dialog(page).getByRole("columnheader", { name: "<img src=x> log T (m2/d)" })).toBeVisible();
  await type(page, "Thickness", 10);
  await expect(dialog(page)).toContainText("divided by a thickness of 10 m");
  await openSite(page);
  await address(page).toHaveProperty("scenario.model.thickness", 10);
  await address(page).toHaveProperty("scenario.field.data.0", {
    at: [expect.closeTo(258_900, -3), expect.closeTo(2_822_600, -3)],
    value: expect.closeTo(Math.log(10 ** 2.25 / 10)),
    error: 0,
  });
});

test("a dropped grid asks for what it lacks, and becomes the mean field", async ({ page }) => {
  await drop(page, "perm.inc.gz", gzipSync("PERMX\n4*10 4*100 0 3*1000 /\n"));
  await expect(dialog(page)).toContainText("lists 12 values, but not how many cells");
  await type(page, "Cells along x, y, z", "4 3 1");
  await type(page, "Cell size in x, y", 25);
  await expect(dialog(page)).toContainText("1 of 12 cells has no positive value");
  await type(page, "Or with the number", 1);
  await type(page, "Variance of ln K", 0.2);
  await openSite(page);
  const mean = [10, 10, 10, 10, 100, 100, 100, 100, 1, 1000, 1000, 1000].map((k) => expect.closeTo(Math.log(k)));
  await address(page).toMatchObject({
    scenario: { grid: { cells: [4, 3], size: [100, 75] }, field: { mean, covariance: { variance: 0.2 } } },
  });
});

test("a workbook opens at its sheet of boreholes, and another sheet can be chosen", async ({ page }) => {
  const Wells = sampleTable.split("\n").map((line) => line.split(",").map((cell) => Number(cell) || cell));
  const Matrix = [1, 2].map((row) => [1, 2, 3, 4, 5].map((column) => row * column));
  await drop(page, "site.xlsx", workbook({ Matrix, Wells }));
  await expect(dialog(page)).toContainText("an Excel workbook: 89 points");
  await choose(page, "Sheet", "Matrix");
  await choose(page, "The first row is", "The north edge");
  await type(page, "Cell size in x, y", "10 20");
  await expect(dialog(page)).toContainText("5 × 2 cells of 10 × 20");
});

test("a long fit leaves the page free and can be stopped; other files are refused or opened", async ({ page }) => {
  await drop(page, "many.csv", `x,y,K\n${lattice(48, (i, j, value) => `${i},${j},${Math.exp(value)}`)}`);
  await choose(page, "Fitted by", "Maximum likelihood");
  await button(page.getByRole("region", { name: "Fit" }), "Stop").click();
  await expect(dialog(page)).toContainText("Stopped.");
  await expect(button(page, "Open the site")).toBeDisabled();

  await drop(page, "report.pdf", "%PDF-1.7");
  await expect(dialog(page).getByRole("alert")).toContainText("it is a PDF");
  const solid = {
    grid: { cells: [4, 3, 2], size: [200, 100, 10], origin: [0, 0, -10] },
    outputs: { h: { quantity: "head", at: [20, 50, -3] } },
  };
  await drop(page, "scenario.txt", JSON.stringify({ ...withSamples(flow, 4), ...solid, title: "Dropped" }));
  await address(page).toMatchObject({ scenario: solid });
  await expect(field(page, "Title")).toHaveValue("Dropped");
  await expect(dialog(page)).toHaveCount(0);
  await finished(page);
});

test("fits a phone, in the dark", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: "dark" });
  await drop(page, "wells.csv", sampleTable);
  await expect(button(page, "Open the site")).toBeEnabled();
  await expect(button(page, "Open the site")).toBeInViewport();
  expect(await dialog(page).evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  expect(await seriousFindings(page, "dialog")).toEqual([]);
});
