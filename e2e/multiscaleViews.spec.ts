import { expect } from "@playwright/test";
import { address, button, flow, follow, seriousFindings, tab, test, type, visit, withSamples } from "./workbench.ts";

test("a basis is shown, picked and adopted, and a slider moves the separated heads", { tag: "@slow" }, async ({
  page,
}) => {
  const lab = page.locator(".lab");
  const picture = (name: string) =>
    lab.getByRole("img", { name, exact: true }).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const idle = () => expect(lab.getByRole("progressbar")).toHaveCount(0);

  await visit(page, withSamples(flow, 1));
  await tab(page, "Flow");
  await button(page, "Compare multiscale solvers").click();
  await type(lab, "Coarse cells", 4);
  await expect(lab.getByText("on 4 × 4 coarse cells")).toBeVisible();
  await expect(lab.getByRole("row", { name: /iterated 4 × 4/ })).toBeVisible();
  await idle();
  expect(await seriousFindings(page, ".lab")).toEqual([]);
  const before = await picture("Basis function 2");
  await lab.getByRole("button", { name: /^Pick a coarse node/ }).click({ position: { x: 20, y: 20 } });
  await expect.poll(() => picture("Basis function 2")).not.toBe(before);

  await lab.getByRole("combobox", { name: "Solver shown" }).selectOption("mixedGmsfem");
  await expect(lab.getByText("belong to the marked edge")).toBeVisible();
  await button(lab, "Use in the scenario").click();
  await address(page).toMatchObject({
    scenario: { model: { solver: { method: "gmsfem", form: "mixed", coarse: 4 } } },
    view: { lab: { basis: { kind: "mixedGmsfem", coarse: 4 } } },
  });
  await type(lab, "Coarse cells", 11);
  await expect(lab.getByRole("alert")).toContainText("does not fit");

  await button(lab, "Separated expansion").click();
  await expect(lab.getByText(/With 8 terms, the heads are off by/)).toBeVisible();
  await idle();
  expect(await seriousFindings(page, ".lab")).toEqual([]);
  const middle = await picture("Heads at μ");
  await lab.getByRole("slider", { name: "μ", exact: true }).press("End");
  expect(await lab.getByRole("progressbar").count()).toBe(0);
  expect(await picture("Heads at μ")).not.toBe(middle);
  await address(page).toHaveProperty("view.lab.separated.mu", 0.9);

  const large = { ...withSamples(flow, 1), grid: { cells: [256, 256], size: [200, 100] } };
  await follow(page, large, { lab: { page: "basis" } });
  await button(lab, "Stop").click();
  await expect(lab.getByText("Stopped.")).toBeVisible();
  await idle();
});
