import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.mjs";

const port = process.env.E2E_PORT ?? 4179;
/** A sub-path, as on a course site. Specs open the page with `page.goto("./")`. */
const base = "/courses/darcyscope/";
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: "e2e",
  forbidOnly: Boolean(process.env.CI),
  // The scenarios are small, so that one page leaves much of a second core idle.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  // There is no WebGPU adapter by default. A spec that wants one adds `--enable-unsafe-webgpu` to these options.
  use: { baseURL, launchOptions: { executablePath: findChromium() }, screenshot: "only-on-failure" },
  projects: [
    { name: "chromium", testMatch: "**/*.spec.ts", testIgnore: "**/firefox*", grepInvert: /@slow/ },
    { name: "slow", testMatch: "**/*.spec.ts", grep: /@slow/ },
    { name: "peers", testMatch: "**/firefox*.spec.ts" },
  ],
  webServer: {
    command: `node dist/node/cli.js serve --no-open --host 127.0.0.1 --port ${port} --base ${base}`,
    url: baseURL,
  },
});
