import { expect, type Page } from "@playwright/test";
import { isEquationBased } from "../src/estimators/estimators.ts";
import { lessons } from "../src/gallery/lessons.ts";
import type { Preset } from "../src/gallery/preset.ts";
import { hdmrFlood } from "../src/gallery/presets/collocation.ts";
import { presets } from "../src/gallery/presets.ts";
import { definitionOf } from "../src/models/models.ts";
import { parseScenario } from "../src/scenario/parse.ts";
import { address, button, field, flow, panel, pause, test, visit, withSamples } from "./workbench.ts";

async function expectThumbnails(page: Page, tiles: { name: string }[]) {
  const shown = () =>
    page
      .locator(".tile")
      .evaluateAll((all) =>
        all.filter((tile) => tile.querySelector("img")?.naturalWidth === 480).map(({ dataset }) => dataset.name),
      );
  await expect.poll(async () => (await shown()).sort()).toEqual(tiles.map(({ name }) => name).sort());
}

/** What makes the page show a preset differently. */
function wayOf(preset: Preset) {
  const { grid, field, model, estimator } = parseScenario(preset.scenario);
  const physics = model && definitionOf(model).offers(model);
  return JSON.stringify([physics, grid.cells.length, !field.facies, !field.data.length, estimator.method]);
}

test("every preset has a thumbnail, and one of each kind runs from the gallery", async ({ page }) => {
  await visit(page, withSamples(flow, 4));
  await button(page, "Gallery").click();
  await expectThumbnails(page, presets);
  await button(page, "Close").click();
  // The unit tests run every preset. The papers' cases share one way through the page; fields and posteriors have their own specs.
  const ordinary = presets.filter(
    (preset) => !("published" in preset || preset.view?.lab || preset.scenario.observations),
  );
  const ways = new Map(ordinary.map((preset) => [wayOf(preset), preset]));
  for (const { name, scenario } of [...ways.values(), hdmrFlood]) {
    await button(page, "Gallery").click();
    await page.locator(`[data-name=${name}]`).click();
    // Equations that are paused have nothing to show.
    if (!isEquationBased(parseScenario(scenario).estimator)) await pause(page);
    await expect(field(page, "Title")).toHaveValue(`${scenario.title}`);
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await expect(page.getByRole("region", { name: "Against the paper" })).toContainText("12,961 printed in the paper");
});

test("every lesson asks for a prediction, then an action, and only then explains", async ({ page }) => {
  await visit(page, withSamples(flow, 4));
  await button(page, "Lessons").click();
  await expectThumbnails(page, lessons);
  await page.locator(`[data-name=${lessons[0].name}]`).click();
  const lesson = page.getByRole("region", { name: "Lesson" });
  for (const [index, { name, choices, answer, action, explanation, view }] of lessons.entries()) {
    const wrong = index === 0;
    if (!view?.lab) await pause(page);
    await expect(button(lesson, "Do it for me")).toHaveCount(0);
    await button(lesson, choices[wrong ? (answer + 1) % choices.length : answer]).click();
    await expect(lesson.locator(`[data-key="${action.key}"] :is(input, select)`).first()).toBeVisible();
    await expect(lesson).not.toContainText(explanation[0]);
    await button(lesson, "Do it for me").click();
    await button(lesson, "Explain what I see").click();
    await expect(lesson).toContainText(wrong ? "Not as you predicted" : "You predicted it");
    await expect(lesson).toContainText(explanation[0]);
    if (view?.lab) await expect(page.getByRole("region", { name: "Fields" })).toBeVisible();
    else await expect(panel(page, "member")).toHaveAttribute("aria-busy", "false");
    await address(page).toHaveProperty("view.lesson", name);
    if (index < lessons.length - 1) await button(lesson, "Next lesson").click();
  }
});
