import { expect } from "@playwright/test";
import {
  address,
  answer,
  button,
  field,
  finished,
  flow,
  freshTest,
  panel,
  picture,
  run,
  solves,
  tab,
  test,
  type,
  visit,
  withSamples,
} from "./workbench.ts";

freshTest("streams the opening story on arrival, and pauses, resumes and restarts", async ({ page }) => {
  await page.goto("./");
  await expect(answer(page)).toContainText(
    /%chance that the peak concentration at the well exceeds .*95% confidence interval/,
  );
  await expect(run(page)).toContainText("on WASM");
  await expect(page.locator("[data-map][aria-busy=false]")).toHaveCount(4);
  const early = await picture(page, "mean");
  await expect.poll(() => picture(page, "mean")).not.toBe(early);

  await button(page, "Pause").click();
  await page.waitForTimeout(1500);
  const held = await solves(page);
  await page.waitForTimeout(700);
  expect(await solves(page)).toBe(held);
  await button(page, "Resume").click();
  await expect.poll(() => solves(page)).toBeGreaterThan(held);
  await button(page, "Restart").click();
  await button(page, "Pause").click();
  await expect(panel(page, "mean")).toHaveAttribute("aria-busy", "false");
  expect(await solves(page)).toBeLessThan(held);
  await address(page).toHaveProperty("scenario.outputs.plume");
});

test("a slider changes the picture while it is held, and leaves no old samples in the result", async ({ page }) => {
  await visit(page);
  const box = await page.getByRole("slider", { name: "Variance" }).boundingBox();
  if (!box) throw new Error("The slider is not on show");
  await page.mouse.move(box.x + box.width / 6, box.y + box.height / 2);
  await page.mouse.down();
  for (const share of [0.3, 0.5]) {
    const before = await picture(page, "member");
    await page.mouse.move(box.x + box.width * share, box.y + box.height / 2, { steps: 4 });
    await expect.poll(() => picture(page, "member")).not.toBe(before);
  }
  await page.mouse.up();
  await finished(page);
  await address(page).toHaveProperty("scenario.field.covariance.variance", 3);
  const dragged = await answer(page).innerText();

  await button(page, "Undo").click();
  await expect(field(page, "Variance")).toHaveValue("1");
  await button(page, "Redo").click();
  await address(page).toHaveProperty("scenario.field.covariance.variance", 3);
  await page.reload();
  await finished(page);
  expect(await answer(page).innerText()).toBe(dragged);
});

test("a uniform aquifer gives Darcy's travel time", async ({ page }) => {
  await visit(page, { ...flow, field: {} });
  await expect(answer(page)).toContainText("4,500 d");
});

test("every method that the controls offer runs", { tag: "@slow" }, async ({ page }) => {
  // Continuous GMsFEM refuses particles.
  await visit(page, withSamples({ ...flow, outputs: { head: flow.outputs.head } }, 8));
  for (const [step, name] of [
    ["Aquifer", "Covariance"],
    ["Aquifer", "Generator"],
    ["Flow", "Solver"],
    ["Method", "Precision"],
  ]) {
    await tab(page, step);
    const select = page.getByRole("combobox", { name, exact: true });
    await expect(select.locator("option").nth(1)).toBeAttached();
    const labels = await select.locator("option").allTextContents();
    // These need another generator, as covariances.spec.ts shows.
    for (const label of labels.filter((text) => !/Wiener|Brown|formula/.test(text)).reverse()) {
      await select.selectOption({ label });
      await finished(page);
    }
  }
});

test("a method that needs a target starts with the answer's output", async ({ page }) => {
  await visit(page, { ...flow, grid: { ...flow.grid, cells: [16, 8] } });
  await tab(page, "Method");
  await page.getByRole("combobox", { name: "Method", exact: true }).selectOption({ label: "Multilevel Monte Carlo" });
  await address(page).toMatchObject({ scenario: { estimator: { method: "mlmc", target: "arrival" } } });
  await finished(page);
  await expect(answer(page)).toContainText("median travel time");
});

test("transport and every output can be added from the controls", async ({ page }) => {
  await visit(page, withSamples({ ...flow, model: undefined, outputs: { logK: { quantity: "logK" } } }, 8));
  await tab(page, "Flow");
  await page.getByLabel("Solve for the flow").check();
  await button(page, "Add a well").click();
  await tab(page, "Transport");
  await page.getByRole("checkbox", { name: "Transport" }).check();
  await tab(page, "Outputs");
  const select = page.getByLabel("Add an output");
  await expect(select).toBeVisible();
  const count = await select.locator("option").count();
  for (let index = 1; index < count; index++) await select.selectOption({ index });
  await finished(page);
  await expect(button(page, /^Remove/)).toHaveCount(count + 2);
});

test("a bad value is refused in place, and a scenario that cannot run says why", async ({ page }) => {
  await visit(page);
  await type(page, "Variance", -1);
  await expect(page.getByRole("alert")).toContainText("0");
  await type(page, "Variance", "0,5");
  await expect(page.getByRole("alert")).toContainText("Write a number");
  await field(page, "Variance").press("Escape");
  await type(page, "Size x", 10);
  await expect(page.getByRole("alert")).toContainText("outputs.arrival.from");
  await expect(run(page)).toHaveAttribute("data-state", "Stopped");
  await page.waitForURL((url) => url.hash === "");
  await page.reload();
  await type(page, "Size x", 300);
  await finished(page);
});

test("particles that never arrive, and solves that do not converge, are shown", async ({ page }) => {
  const model = { ...flow.model, solver: { method: "jacobi", maxIterations: 3 } };
  await visit(page, { ...flow, outputs: { arrival: { ...flow.outputs.arrival, timeLimit: 4500 } } });
  await expect(answer(page)).toContainText(/\d+% never arrive/);
  await expect(page.getByRole("region", { name: /^Travel time/ })).toContainText(/\d+ time limit/);
  await visit(page, { ...flow, model });
  await button(page, /^\d warnings?$/).click();
  await expect(page.getByRole("region", { name: "Warnings" })).toContainText("converge");
});

test("without an adapter, asking for WebGPU says so and offers WASM", async ({ page }) => {
  await visit(page, withSamples(flow, 4));
  await tab(page, "Method");
  await page.getByLabel("Back end").selectOption("webgpu");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText(/WebGPU/);
  await button(page, "Use the best available back end").click();
  await finished(page);
  await expect(run(page)).toContainText("on WASM");
});
