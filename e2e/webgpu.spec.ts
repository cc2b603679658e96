import { expect, type Page } from "@playwright/test";
import { findChromium } from "../scripts/chromium.mjs";
import {
  button,
  finished,
  flow,
  run,
  solves,
  tab,
  tables,
  freshTest as test,
  transport,
  visit,
  withSamples,
} from "./workbench.ts";

test.use({ launchOptions: { executablePath: findChromium(), args: ["--enable-unsafe-webgpu"] } });

async function choose(page: Page, backend: string) {
  await tab(page, "Method");
  await page.getByLabel("Back end").selectOption(backend);
}

/** Every number in a table. */
function numbersIn(table: string) {
  return (table.match(/(?<=^|,)-?\d[\d.e+-]*(?=,|\r?$)/gm) ?? []).map(Number);
}

function expectClose(tables: Record<string, string>, expected: Record<string, string>, name: RegExp) {
  const [got, wanted] = [tables, expected].map((all) =>
    Object.keys(all).flatMap((file) => (name.test(file) ? numbersIn(all[file]) : [])),
  );
  expect(wanted.length).toBeGreaterThan(200);
  expect(got).toEqual(wanted.map((value) => expect.closeTo(value, 2)));
}

test("WebGPU gives the maps that WASM gives", async ({ page }) => {
  await visit(
    page,
    withSamples(
      { ...transport, outputs: { head: flow.outputs.head, plume: { quantity: "concentration", time: 500 } } },
      8,
    ),
  );
  const onWasm = await tables(page);
  await choose(page, "webgpu");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(run(page)).toContainText("on WebGPU");
  await finished(page);
  expectClose(await tables(page), onWasm, /^(head|plume)/);
});

test("a lost device leads to WASM, with the finished samples kept", async ({ page }) => {
  await visit(page, withSamples(flow, 4000));
  const unbroken = await tables(page);
  const [engine] = page.workers();
  await engine.evaluate(() => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (...options) {
      const device = await requestDevice.apply(this, options);
      Object.assign(self, { device });
      return device;
    };
  });
  await choose(page, "webgpu");
  await button(page, "Pause").click();
  await expect(run(page)).toHaveAttribute("data-backend", "webgpu");
  const onGpu = await solves(page);
  expect(onGpu).toBeLessThan(4000);

  await engine.evaluate("device.destroy()");
  await run(page).evaluate((status) => {
    const counts: number[] = [];
    Object.assign(window, { counts });
    new MutationObserver(() => counts.push(Number(status.dataset.solves))).observe(status, { attributes: true });
  });
  await button(page, "Resume").click();
  await finished(page);
  await expect(run(page)).toContainText("on WASM");
  expect(Math.min(...(await page.evaluate<number[]>("counts")))).toBeGreaterThanOrEqual(onGpu);
  expectClose(await tables(page), unbroken, /^head/);
});
