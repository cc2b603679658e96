import { expect } from "@playwright/test";
import { button, flow, follow, seriousFindings, test } from "./workbench.ts";

test("a deep view is the same on return, and a dive goes deeper", async ({ page }) => {
  await follow(page, flow, { lab: { page: "zoom", zoom: { method: "geometric", width: 1e-8 } } });
  const scope = page.getByRole("region", { name: "The field", exact: true });
  const pixels = () => scope.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await expect(scope).toContainText("10 mm wide");
  const first = await pixels();

  await scope.getByRole("application").press("-");
  await expect(scope).toContainText("20 mm wide");
  await expect.poll(async () => (await pixels()) === first).toBe(false);
  await page.keyboard.press("+");
  await expect.poll(async () => (await pixels()) === first).toBe(true);

  await button(scope, "Dive").click();
  await expect(scope).not.toContainText("10 mm wide");
  await button(scope, "Stop").click();
  await expect(page.getByRole("region", { name: "Structure function" })).toContainText("hold for 10 of 10 decades");
  await expect(page.locator(".lab [aria-busy=true]")).toHaveCount(0);
  expect(await seriousFindings(page, ".lab")).toEqual([]);
});
