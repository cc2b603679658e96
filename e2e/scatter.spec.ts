import { expect } from "@playwright/test";
import { address, button, flow, follow, seriousFindings, test } from "./workbench.ts";

test("bounded fields lose variance to a tight bound, and the loop reports what it accepts", async ({ page }) => {
  const scatter = { covariance: "whiteNoise", layout: "mesh", side: 6, samples: 200, method: "loop" };
  await follow(page, flow, { lab: { page: "scatter", scatter } });
  await expect(page.getByText(/The loop accepts 2[45](\.\d+)?% of its proposals/)).toBeVisible();
  const picture = () =>
    page
      .getByRole("img", { name: "A realization on 36 points" })
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const first = await picture();
  await button(page, "Another").click();
  await expect.poll(picture).not.toBe(first);

  await page.getByRole("slider", { name: "Bound in standard deviations" }).fill("24");
  await expect(page.getByText("The bound of 2 standard deviations takes about 23% of the variance.")).toBeVisible();
  await address(page).toMatchObject({ view: { lab: { scatter: { bound: 2, realization: 1 } } } });
  await expect(page.getByRole("region", { name: "Determinant" })).toHaveAttribute("aria-busy", "false");
  expect(await seriousFindings(page, ".lab")).toEqual([]);
});
