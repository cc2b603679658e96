import { expect, type Page } from "@playwright/test";
import { decodeLink } from "../src/scenario/link.ts";
import type { Scenario } from "../src/scenario/schema.ts";
import {
  address,
  answer,
  button,
  drag,
  finished,
  flow,
  follow,
  map,
  panel,
  picture,
  region,
  seriousFindings,
  spot,
  tab,
  test,
  type,
  visit,
} from "./workbench.ts";

const standing = (page: Page) => region(page, "Observations");
const head = (x: number, value: number) => ({ quantity: "head", at: [x, 55], value, error: 0.02 });
const smoothed = {
  ...flow,
  observations: [head(55, 11.2), head(135, 10.7)],
  estimator: { method: "esmda", samples: 60 },
};

function linkedValues(page: Page) {
  const scenario = decodeLink(new URL(page.url()).hash)?.scenario as Scenario | undefined;
  return scenario?.observations?.map(({ value }) => value) ?? [];
}

test("observations are placed, moved, edited and removed, and the method follows them", async ({ page }) => {
  await visit(page, { ...flow, estimator: { method: "qmc", samples: 64 } });
  await button(page, "Observe").click();
  await page.mouse.click(...(await spot(page, "member", 0.3, 0.5)));
  await expect(standing(page)).toContainText("Given 1 observation. Without them the median was");
  await page.keyboard.press("Escape");
  await finished(page);
  await address(page).toMatchObject({ scenario: { estimator: { method: "esmda" }, observations: [{ at: [60, 50] }] } });
  await expect(panel(page, "member")).toContainText("Posterior realization");
  await expect(answer(page)).toContainText("given the observations");
  for (const [prior, posterior] of [
    ["priorMean", "mean"],
    ["priorSpread", "spread"],
  ]) {
    expect(await picture(page, prior)).not.toBe(await picture(page, posterior));
    await expect(panel(page, prior).locator(".ramp")).toHaveText(
      `${await panel(page, posterior).locator(".ramp").textContent()}`,
    );
  }
  for (const name of ["Fit to the observations", "The smoother's steps"])
    await expect(region(page, name)).toBeVisible();

  await drag(page, await spot(page, "member", 0.3, 0.5), await spot(page, "member", 0.5, 0.5));
  await address(page).toMatchObject({ scenario: { observations: [{ at: [100, 50] }] } });
  await tab(page, "Data");
  await page.getByText(/^0\. Head at \(100, 50\)/).click();
  await type(page, "Value", 15);
  await expect(standing(page).getByRole("alert")).toContainText("The model cannot explain 1 of 1 observation");
  expect(await seriousFindings(page)).toEqual([]);
  await type(page, "Place x", 900);
  await expect(page.locator(".banner.error")).toContainText(/observations\[0\]\.at.*grid/);
  await expect(button(page, "Leave out observation 0, and use Monte Carlo")).toBeVisible();
  await button(page, "Undo the last change").click();

  await map(page, "member")
    .getByRole("button", { name: /^Observation/ })
    .press("Delete");
  await address(page).toMatchObject({ scenario: { estimator: { method: "qmc", samples: 64 } } });
  await expect(standing(page)).toBeHidden();
  await button(page, "Undo").click();
  await address(page).toMatchObject({ scenario: { estimator: { method: "esmda" }, observations: [{ value: 15 }] } });
});

test("a table is read, with its faults named", async ({ page }) => {
  await visit(page, smoothed);
  await tab(page, "Data");
  const buffer = Buffer.from("name,x,y,head\nA,35,25,11.6\nB,165,75,10.4\nC,900,50,10\n");
  await page
    .locator(".table-drop input[type=file]")
    .setInputFiles({ name: "levels.csv", mimeType: "text/csv", buffer });
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("alert")).toContainText('no column "error"');
  await type(dialog, "Error", 0.05);
  await expect(dialog.getByRole("list", { name: "Rows left out" })).toContainText(/Row 4: .*grid/);
  await button(dialog, "Add 2 observations").click();
  await expect.poll(() => linkedValues(page)).toEqual([11.2, 10.7, 11.6, 10.4]);
});

test("short chains are flagged beside the answer, and cannot be raced", async ({ page }) => {
  await visit(page, { ...smoothed, estimator: { method: "mcmc", samples: 400, chains: 4, warmUp: 20 } }, { race: {} });
  await expect(standing(page).getByRole("alert")).toContainText("The chains have not converged");
  await expect(region(page, "Traces")).toContainText(/Acceptance\d+/);
  await expect(region(page, "Have the chains converged?").locator("[data-poor=true]").first()).toBeVisible();
  await expect(region(page, "Race")).toContainText("this method gives a posterior");

  await button(page, "Export").click();
  await type(page, "How many realizations", 1000);
  await button(page, "Save aquifers").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/has \d+ aquifers of the posterior/);
  await button(page, "Close").click();

  await follow(page, flow);
  await tab(page, "Method");
  await page.getByRole("combobox", { name: "Method" }).selectOption({ label: "Markov chain Monte Carlo" });
  await button(page, "Use Monte Carlo").click();
  await finished(page);
});

test("a twin's wells read the hidden aquifer, which is then revealed", async ({ page }) => {
  await visit(page, smoothed);
  await tab(page, "Data");
  await button(page, "Start a twin experiment").click();
  await map(page, "member").press("Enter");
  await expect(standing(page)).toContainText("Given 3 observations");
  await page.keyboard.press("Escape");
  await expect.poll(() => linkedValues(page).filter((value) => value > 10 && value < 12)).toHaveLength(3);
  const before = linkedValues(page);
  expect(before[0]).not.toBe(11.2);
  await expect(panel(page, "truth")).toBeHidden();

  await map(page, "member")
    .getByRole("button", { name: /^Observation 0/ })
    .press("Shift+ArrowRight");
  await expect.poll(() => linkedValues(page)[0]).toBeLessThan(before[0]);
  expect(linkedValues(page).slice(1)).toEqual(before.slice(1));
  await page.goBack();
  await expect.poll(() => linkedValues(page)).toEqual(before);

  await button(page, "Reveal the truth").click();
  await finished(page);
  await expect(region(page, "Twin experiment")).toContainText(
    /For ln K, the 90% intervals hold the truth in [5-9]\d% of/,
  );
  await expect(region(page, "Travel time from (20, 50)")).toContainText(/Truth[\d,]+, (within|outside) the 90% range/);
  await address(page).toMatchObject({ view: { twin: { seed: 1, revealed: true } } });
  const truth = await picture(page, "truth");
  await button(page, "Hide another").click();
  await button(page, "Reveal the truth").click();
  await finished(page);
  expect(await picture(page, "truth")).not.toBe(truth);
});
