import { expect } from "@playwright/test";
import { address, button, finished, flow, seriousFindings, tab, test, visit, withSamples } from "./workbench.ts";

test("every geometry runs as soon as it is chosen", { tag: "@slow" }, async ({ page }) => {
  await visit(page, withSamples(flow, 8));
  await tab(page, "Aquifer");
  for (const geometry of ["contact", "inclusion", "channels", "thresholded", "zinnHarvey"]) {
    await page.getByRole("combobox", { name: "Facies", exact: true }).selectOption(geometry);
    await address(page).toHaveProperty("scenario.field.facies.geometry", geometry);
    await finished(page);
  }
});

test("paints a training image by mouse and by keyboard, into a short link", async ({ page }) => {
  await visit(page, withSamples(flow, 8));
  await tab(page, "Aquifer");
  await page.getByRole("combobox", { name: "Facies", exact: true }).selectOption("snesim");
  await button(page, "Paint it").click();
  await button(page, "Clear").click();
  const canvas = page.getByRole("application", { name: "Canvas" });
  const { x, y, width, height } = (await canvas.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await page.mouse.move(x + 1, y + height / 4);
  await page.mouse.down();
  await page.mouse.move(x + width - 1, y + height / 4);
  await page.mouse.up();
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowDown", "ArrowDown", "ArrowDown", "Shift+ArrowDown"])
    await canvas.press(key);
  expect(await seriousFindings(page)).toEqual([]);
  await button(page, "Use this image").click();
  await address(page).toHaveProperty("scenario.field.facies.image.rows.32", "1".repeat(128));
  await address(page).toHaveProperty("scenario.field.facies.image.rows.39", expect.stringMatching(/^0{120,}1+0+$/));
  await address(page).toHaveProperty("scenario.field.facies.image.rows.96", "0".repeat(128));
  expect(page.url().length).toBeLessThan(1000);
  await finished(page);
});
