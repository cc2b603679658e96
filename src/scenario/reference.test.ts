import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scenarioReference } from "../testing/reference.ts";
import { parseScenarioText } from "./json.ts";

const path = fileURLToPath(new URL("../../docs/scenario.md", import.meta.url));
const marker = "<!-- The rest of this page is generated from the schema by `npm run docs`. -->\n\n";
const [written] = readFileSync(path, "utf8").split(marker);

test("the manual's keys and limits are current (`npm run docs` rewrites them)", async () => {
  await expect(written + marker + scenarioReference()).toMatchFileSnapshot(path);
});

test("the manual's example is a valid scenario", () => {
  expect(parseScenarioText(written.split(/```(?:json)?/)[1]).estimator.samples).toBe(2000);
});
