import { expect } from "@playwright/test";
import { address, button, flow, follow, seriousFindings, test, type, withSamples } from "./workbench.ts";

test("a release is found from a twin and from a table, and doubts are shown", { tag: "@slow" }, async ({ page }) => {
  const lab = page.locator(".lab");
  const row = (name: string) => lab.getByRole("row", { name });
  const release = { case: "linear", cells: 32, readings: 60, samples: 2000 };
  await follow(page, withSamples(flow, 1), { lab: { page: "release", release } });
  await expect(row("2,000 in 4 chains")).toBeVisible();
  await expect(row("Converged")).toContainText("yes");
  await expect(row("True mass")).toBeVisible();
  expect(await seriousFindings(page, ".lab")).toEqual([]);
  const saved = page.waitForEvent("download");
  await button(page, "Save release as CSV").click();
  expect((await saved).suggestedFilename()).toBe("release.csv");

  await lab.getByRole("combobox", { name: "Acceleration" }).selectOption("none");
  await type(lab, "Smoothing γ", 1e-4);
  await expect(lab.getByText("The chains have not converged")).toBeVisible();

  const table = "Distance (m);Days;TCE (mg/L)\n30;10;0,4\n30;20;2,1\n30;30;0,9\n30;40;<0,1\n60;40;1,2\n60;50;1,5\n";
  await lab
    .locator("input[type=file]")
    .setInputFiles({ name: "wells.csv", mimeType: "text/csv", buffer: Buffer.from(table) });
  await expect(lab.getByText("a bound and not a measurement")).toBeVisible();
  await expect(lab.getByRole("alert")).toContainText("Velocity u: must be given");
  await address(page).toHaveProperty("view.lab.release.measurements.1", { x: 30, t: 20, value: 2.1 });
  for (const [name, value] of Object.entries({ Length: 50, "Velocity u": 1, "Dispersion D": 1, Error: 0.2 }))
    await type(lab, name, value);
  await expect(lab.getByRole("alert")).toContainText("2 of them lie outside the line");
  await type(lab, "Length", 70);
  await expect(row("Misfit")).toContainText("over 5 readings");
  await expect(row("True mass")).toBeHidden();

  await lab.getByRole("combobox", { name: "Case" }).selectOption("snapshot");
  await button(lab, "Stop").click();
  await expect(lab.getByText("Stopped.")).toBeVisible();
});
