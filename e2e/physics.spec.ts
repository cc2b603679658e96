import { expect, type Page } from "@playwright/test";
import {
  address,
  answer,
  button,
  choice,
  downloaded,
  drag,
  field,
  finished,
  flow,
  map,
  panel,
  picture,
  run,
  seriousFindings,
  spot,
  tab,
  test,
  transport,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

const small = withSamples(flow, 4);
const box = (page: Page, name: string) => page.getByRole("checkbox", { name, exact: true });
const checks = (page: Page) => page.getByRole("region", { name: "Checks on this run" });

/** Each cell's ln K tells its place: tenths count the columns, units the layers, and hundredths the rows. */
const block = {
  ...small,
  grid: { cells: [8, 4, 4], size: [800, 400, 8] },
  field: { mean: Array.from({ length: 128 }, (_, cell) => (cell % 8) / 10 + ((cell >> 3) % 4) / 100 + (cell >> 5)) },
  model: { ...flow.model, wells: [{ at: [650, 250, 7], rate: -0.1 }] },
  outputs: { k: { quantity: "logK" }, arrival: { quantity: "travelTime", from: [50, 150, 1] } },
};

test("a slice moves and turns without a rerun, on one scale, and things are placed and dragged in it", async ({
  page,
}) => {
  await visit(page, block, { slice: { axis: "z", at: 0 } });
  await run(page).evaluate((status) => {
    Object.assign(window, { reruns: 0 });
    new MutationObserver(() => Object.assign(window, { reruns: 1 })).observe(status, { attributes: true });
  });
  const [readout, ramp] = [panel(page, "member").locator(".readout"), panel(page, "mean").locator(".ramp")];
  const [well, scale] = [button(panel(page, "member"), /^Well/), await ramp.innerText()];
  // It loads late, and moves the maps down.
  await expect(page.getByRole("slider", { name: "Position of the slice" })).toBeVisible();
  await page.mouse.move(...(await spot(page, "mean", 0.3125, 0.875)));
  await expect(readout).toHaveText("0.23 at 250, 350, 1");
  await expect(well).toHaveCSS("opacity", "0.4");
  await page.getByRole("slider", { name: "Position of the slice" }).press("End");
  await expect(readout).toHaveText("3.23 at 250, 350, 7");
  await expect(well).toHaveCSS("opacity", "1");
  expect(await ramp.innerText()).toBe(scale);

  await choice(page, "Slice").selectOption("y");
  await expect(page.getByText("Vertical exaggeration ×50")).toBeVisible();
  await map(page, "mean").press("PageDown");
  await page.mouse.move(...(await spot(page, "mean", 0.5625, 0.625)));
  await expect(readout).toHaveText("2.41 at 450, 150, 5");
  await expect(panel(page, "mean").locator(".readout")).toHaveText("2.41");
  await address(page).toHaveProperty("view.slice", { axis: "y", at: 150 });
  expect(await page.evaluate("reruns")).toBe(0);
  expect(`${await downloaded(page, button(panel(page, "mean"), /^Save as SVG/))}`).toMatch(/y = 150.*exaggerated ×50/s);

  await button(page, "Well").click();
  await page.mouse.click(...(await spot(page, "mean", 0.3125, 0.375)));
  await drag(page, await spot(page, "mean", 0.8125, 0.875), await spot(page, "mean", 0.6875, 0.125));
  await address(page).toMatchObject({ scenario: { model: { wells: [{ at: [550, 250, 1] }, { at: [250, 150, 3] }] } } });
  await finished(page);
  expect(await seriousFindings(page, ".slice-bar")).toEqual([]);
});

test("a scenario is made 3-D, and planar again, with all its points", async ({ page }) => {
  const outputs = { plume: { quantity: "concentration", time: 200 }, arrival: flow.outputs.arrival };
  await visit(page, withSamples({ ...transport, model: { ...transport.model, thickness: 16 }, outputs }, 2));
  await box(page, "3-D").click();
  await expect(page.getByRole("alert")).toContainText("8 layers, from z = −4 to 12");
  await finished(page);
  await expect(panel(page, "member").locator("canvas.particles")).toBeVisible();
  await tab(page, "Flow");
  await expect(field(page, "Position z")).toHaveValue("5");
  await type(page, "Vertical K over horizontal", 0.1);
  await box(page, "3-D").click();
  await expect(page.getByRole("alert")).toContainText("The vertical K went");
  await address(page).toMatchObject({ scenario: { model: { thickness: 16, wells: [{ at: [155, 55] }] } } });
  await expect(field(page, "Position z")).toHaveCount(0);
  await button(page, "Undo").click();
  await expect(field(page, "Vertical K over horizontal")).toHaveValue("0.1");
});

test("transient flow brings times and periods, and takes them away again", async ({ page }) => {
  await visit(page, small);
  await tab(page, "Flow");
  await expect(field(page, "Specific storage")).toHaveCount(0);
  await box(page, "Transient flow").check();
  await expect(page.getByRole("alert")).toContainText(/A well was added.*went: arrival/);
  await button(page, "Add a period").click();
  await box(page, "Compressible fluid").check();
  await finished(page);
  const late = await picture(page, "mean");
  await page.getByRole("slider", { name: "Time", exact: true }).press("Home");
  await expect.poll(() => picture(page, "mean")).not.toBe(late);
  await expect(checks(page)).toContainText("Water balance");
  expect(await seriousFindings(page, "aside")).toEqual([]);
  await box(page, "Transient flow").uncheck();
  await expect(page.getByRole("alert")).toContainText("no periods");
  await address(page).toHaveProperty("scenario.outputs", { head: { quantity: "head" } });
  await finished(page);
});

test("rivers and recharge are drawn on the map, and a water table shows its dry cells", async ({ page }) => {
  await visit(page, { ...small, model: { ...flow.model, wells: [{ at: [105, 85], rate: -0.1 }] } });
  await button(page, "River").click();
  for (const north of [0.1, 0.5, 0.9]) await page.mouse.click(...(await spot(page, "mean", 0.2, north)));
  await button(page, "Recharge").click();
  await page.mouse.click(...(await spot(page, "mean", 0.7, 0.3)));
  await button(panel(page, "member"), /^River, point 1/).press("ArrowRight");
  await tab(page, "Flow");
  await box(page, "Held at a head").check();
  await box(page, "Leaky").first().check();
  await box(page, "Water table").check();
  const path = [10, 50, 90].map((y) => [y === 50 ? 50 : 40, y]);
  await address(page).toMatchObject({
    scenario: { model: { rivers: [{ path }], rechargeAreas: [{}], wells: [{ head: 10 }], unconfined: { base: 9.5 } } },
  });
  await finished(page);
  await expect(page.locator(".legend.dry")).toHaveCount(0);
  await expect(page.locator(".side.west")).toContainText("leaky");
  await type(page.locator('[data-key="model.rechargeAreas.0.rate"]'), "Rate", -0.1);
  await expect(panel(page, "mean")).toContainText("Dry");
  await expect(panel(page, "member")).toContainText("Dry");
});

test("the picker leads to a water flood, a five-spot, and each model along a column", async ({ page }) => {
  await visit(page, { ...small, grid: { cells: [9, 9], size: [90, 90] } });
  await choice(page, "Model").selectOption("twoPhase");
  await tab(page, "Flow");
  await button(page, "Lay out a five-spot").click();
  await finished(page);
  await expect(button(panel(page, "member"), /^Well/)).toHaveCount(5);
  await expect(panel(page, "mean").locator(".ramp span")).toHaveText(["0", "0.25", "0.5", "0.75", "1"]);
  await expect(page.locator(".timeline")).toContainText("0.18 PV");
  await expect(page.getByRole("region", { name: "Water-cut curve" })).toBeAttached();
  await expect(checks(page)).toContainText("Oil balance");

  for (const [model, profile, claim] of [
    ["richards", /^Water content after/, "flux"],
    ["columnFlood", /^Water saturation at t/, "oil displaced"],
  ] as const) {
    await choice(page, "Model").selectOption(model);
    await expect(page.getByRole("region", { name: profile }).locator(".trace")).toHaveCount(3);
    await expect(answer(page)).toContainText(claim);
    await expect(page.locator("[data-map]")).toHaveCount(0);
  }
  await button(page, "Undo").click();
  await expect(page.getByRole("tab")).toHaveText(["Aquifer", "Model", "Data", "Method", "Outputs"]);
});
