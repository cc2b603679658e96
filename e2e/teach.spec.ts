import { expect, type Page } from "@playwright/test";
import { isEquationBased, isPosterior } from "../src/estimators/estimators.ts";
import { lessons } from "../src/gallery/lessons.ts";
import type { Preset } from "../src/gallery/preset.ts";
import { hdmrFlood, stroudColumn } from "../src/gallery/presets/collocation.ts";
import { presets } from "../src/gallery/presets.ts";
import { definitionOf } from "../src/models/models.ts";
import { parseScenario } from "../src/scenario/parse.ts";
import { address, button, field, flow, follow, panel, pause, test, visit, withSamples } from "./workbench.ts";

async function expectThumbnails(page: Page, tiles: { name: string }[]) {
  await expect(page.locator(".tile")).toHaveCount(tiles.length);
  await page.locator(".tile img").evaluateAll((images) => {
    for (const image of images) image.removeAttribute("loading");
  });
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

test("the gallery is searched and indexed, and a preset opens with a caption that links keep", async ({ page }) => {
  await visit(page, withSamples(flow, 4));
  await button(page, "Gallery").click();
  await button(page, /^Markov chains/).click();
  await expect(page.locator("[data-name=screened-heads]")).toBeInViewport();
  const search = page.getByRole("searchbox");
  await search.fill("no such thing");
  await expect(page.locator("dialog").getByRole("status")).toContainText("No example matches");
  await search.fill("stroud");
  await expect(button(page, /^Markov chains/)).toBeDisabled();
  await page.locator(".tile").click();
  const caption = page.getByRole("region", { name: "Caption" });
  await expect(caption).toContainText(stroudColumn.summary);
  await address(page).toHaveProperty("view.caption", expect.stringContaining(stroudColumn.summary));
  await button(page, "Hide the caption").click();
  await expect(caption).toHaveCount(0);

  await follow(page, withSamples(flow, 4), { caption: "<b>Week 3</b>" });
  await expect(caption).toHaveText("<b>Week 3</b>");
});

test("the lab puts the scenario's controls away on a page that takes nothing from them", async ({ page }) => {
  await follow(page, flow, { lab: { page: "zoom" } });
  await expect(button(page, "Dive")).toBeVisible();
  await expect(field(page, "Variance")).toBeHidden();
  await button(page, "Modes").click();
  await expect(field(page, "Variance")).toBeVisible();
});

test("every preset has a thumbnail, and one of each kind runs from the gallery", { tag: "@slow" }, async ({ page }) => {
  test.slow();
  await visit(page, withSamples(flow, 4));
  await button(page, "Gallery").click();
  await expectThumbnails(page, presets);
  await button(page, "Close").click();
  // The unit tests run every preset, and the lab's pages have their own specs. The papers' cases share one way through
  // the page, so only those with observations are opened.
  const ordinary = presets.filter(
    (preset) => !preset.view?.lab && (preset.scenario.observations ?? !("published" in preset)),
  );
  const ways = new Map(ordinary.map((preset) => [wayOf(preset), preset]));
  for (const { name, scenario } of [...ways.values(), hdmrFlood]) {
    await button(page, "Gallery").click();
    await page.locator(`[data-name=${name}]`).click();
    // Equations and posteriors that are paused have nothing to show.
    const { estimator } = parseScenario(scenario);
    if (!isEquationBased(estimator) && !isPosterior(estimator)) await pause(page);
    await expect(field(page, "Title")).toHaveValue(`${scenario.title}`);
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await expect(page.getByRole("region", { name: "Against the paper" })).toContainText("12,961 printed in the paper");
});

/** The first is answered wrongly. */
async function takeLessons(page: Page, count: number) {
  await visit(page, withSamples(flow, 4));
  await button(page, "Lessons").click();
  await expectThumbnails(page, lessons);
  await page.locator(`[data-name=${lessons[0].name}]`).click();
  const lesson = page.getByRole("region", { name: "Lesson" });
  for (const [index, { name, choices, answer, action, explanation, view }] of lessons.slice(0, count).entries()) {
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
    if (view?.lab) await expect(page.getByRole("region", { name: "Lab" })).toBeVisible();
    else await expect(panel(page, "member")).toHaveAttribute("aria-busy", "false");
    await address(page).toHaveProperty("view.lesson", name);
    if (index < count - 1) await button(lesson, "Next lesson").click();
  }
}

test("a lesson asks for a prediction, then an action, and only then explains", ({ page }) => takeLessons(page, 2));

test("so does every lesson", { tag: "@slow" }, ({ page }) => takeLessons(page, lessons.length));
