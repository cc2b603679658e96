import { expect } from "@playwright/test";
import { address, button, drag, flow, follow, seriousFindings, test, type, withSamples } from "./workbench.ts";

test("the globe turns, plays, draws another sample and refuses an invalid model", { tag: "@slow" }, async ({
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const globe = { model: "matern", longitudes: 20, latitudes: 10, steps: 2 };
  await follow(page, withSamples(flow, 1), { lab: { page: "globe", globe } });
  await expect(page.getByText("Matérn, exact. No fault found")).toBeVisible({ timeout: 30_000 });
  expect(await seriousFindings(page, ".lab")).toEqual([]);

  const ball = page.getByRole("application", { name: "Globe" });
  const picture = () => ball.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const { x, y } = (await ball.boundingBox()) ?? { x: 0, y: 0 };
  for (const act of [
    () => drag(page, [x + 150, y + 150], [x + 200, y + 170]),
    () => ball.press("ArrowLeft"),
    () => page.getByRole("slider", { name: "Time", exact: true }).fill("1"),
    () => button(page, "Another sample").click(),
    () => button(page, "Play through time").click(),
  ]) {
    const before = await picture();
    await act();
    await expect.poll(async () => (await picture()) !== before, { intervals: [50] }).toBe(true);
  }
  await address(page).toHaveProperty("view.lab.globe.sample", 1);

  await type(page, "Smoothness ν", 1.5);
  await expect(page.getByRole("alert")).toContainText("positive definite on a sphere");
  await page.emulateMedia({ reducedMotion: null });
});
