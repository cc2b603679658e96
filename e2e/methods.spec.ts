import { expect, type Page } from "@playwright/test";
import { stroudColumn } from "../src/gallery/presets/collocation.ts";
import {
  address,
  answer,
  button,
  downloaded,
  finished,
  flow,
  panel,
  region,
  run,
  seriousFindings,
  tab,
  test,
  transport,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

const choose = (page: Page, label: string) =>
  page.getByRole("combobox", { name: "Method", exact: true }).selectOption({ label });

test("every method runs from the Method tab, by a remedy where it is refused, and outlives its target", {
  tag: "@slow",
}, async ({ page }) => {
  await visit(page, withSamples({ ...flow, grid: { ...flow.grid, cells: [12, 6] } }, 20), { spread: "standardError" });
  await tab(page, "Method");
  await choose(page, "Tensor collocation");
  await expect(page.getByRole("alert")).toContainText("collocation needs a field of a few modes");
  await button(page, "Use 5 Karhunen–Loève modes").click();
  for (const label of ["Tensor collocation", "Sparse grid", "Stroud points", "HDMR", "Adaptive ANOVA"]) {
    await choose(page, label);
    await finished(page);
    await expect(answer(page)).toContainText("solves by quadrature");
    await expect(panel(page, "spread").getByRole("option")).toHaveText(["Standard deviation", "Variance"]);
  }
  for (const label of ["Multilevel quasi-Monte Carlo", "Multilevel Monte Carlo"]) {
    await choose(page, label);
    await finished(page);
    await expect(region(page, "Cost by level")).toContainText("Plain Monte Carlo");
  }
  await expect(answer(page)).not.toContainText("realization");
  expect(await seriousFindings(page, ".charts")).toEqual([]);
  await tab(page, "Outputs");
  await button(page, "Remove arrival").click();
  await address(page).toHaveProperty("scenario.estimator.method", "mc");
  await finished(page);
});

test("the surrogate follows its sliders, and agrees with a solve", async ({ page }) => {
  const field = { ...flow.field, generator: { method: "kl", modes: 3 } };
  await visit(page, { ...flow, field, estimator: { method: "tensor", points: 5 } });
  const surrogate = region(page, "Surrogate");
  const pictures = () =>
    surrogate.locator("canvas").evaluateAll((all: HTMLCanvasElement[]) => all.map((one) => one.toDataURL()));
  const numbers = async () =>
    (await surrogate.getByRole("cell").allTextContents()).map((text) => Number.parseFloat(text.replace(",", "")));
  await expect(surrogate.locator("canvas")).toHaveCount(2);
  const [before, [earlier]] = [await pictures(), await numbers()];
  await surrogate.getByRole("slider", { name: "Weight of mode 1" }).fill("90");
  await finished(page);
  for (const [index, picture] of (await pictures()).entries()) expect(picture).not.toBe(before[index]);
  const [predicted, solved] = await numbers();
  expect(predicted).not.toBe(earlier);
  expect(predicted / solved).toBeCloseTo(1, 2);
  await expect(region(page, "Sobol indices")).toContainText("Mode 0 causes");
  expect(await seriousFindings(page, ".surrogate")).toEqual([]);
});

test("a negative variance is marked on its map", async ({ page }) => {
  const field = { ...flow.field, generator: { method: "kl", modes: 8 } };
  await visit(page, {
    ...transport,
    field,
    outputs: { zone: { quantity: "concentration", time: 1500 } },
    estimator: { method: "smolyak", level: 1 },
  });
  await expect(panel(page, "spread")).toContainText("Negative variance");
});

test("a race waits for its start, can be stopped, saved and adopted", async ({ page }) => {
  await visit(page, flow, { race: { methods: ["mc", "smolyak", "tensor"], modes: 20, seconds: 60 } });
  const race = region(page, "Race");
  await button(race, "Start the race").click();
  await button(race, "Stop the race").click();
  await type(race, "Seconds for each method", 0.2);
  await address(page).toHaveProperty("view.race.seconds", 0.2);
  await button(race, "Start the race").click();
  await expect(race).toContainText("Finished.");
  await expect(race).toContainText(/Refused: .* needs 1,048,576 points/);
  await expect(race).toContainText("Truncation error:");
  await expect(race.getByRole("img", { name: "Chart: Error against seconds" }).locator(".trace")).toHaveCount(5);
  expect(String(await downloaded(page, button(race, "Save as CSV")))).toContain(
    '"arrival","mean","smolyak","truncated",41,',
  );
  expect(await seriousFindings(page, ".race")).toEqual([]);
  await button(race, "Use Sparse grid").click();
  await address(page).toMatchObject({
    scenario: { field: { generator: { modes: 20 } }, estimator: { method: "smolyak" } },
  });
  await expect(run(page)).not.toHaveAttribute("data-state", /Paused|Stopped/);
});

test("a paper's numbers stand beside ours only while the scenario is its case", async ({ page }) => {
  await visit(page, stroudColumn.scenario, { paper: stroudColumn.name });
  const card = region(page, "Against the paper");
  await expect(card.getByRole("row").last()).toContainText(/0\.136531 recomputed, not printed0\.136\d+/);
  expect(await seriousFindings(page, ".paper")).toEqual([]);
  await tab(page, "Method");
  await type(page, "Parts", 3);
  await expect(card).toContainText("no longer the case");
  await button(card, "Go back to it").click();
  await type(page, "Seed", 2);
  await expect(card.getByRole("table")).toBeVisible();
});
