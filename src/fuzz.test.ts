import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { siteFormats } from "./io/site/file.ts";
import { meets } from "./models/models.ts";
import { idle, openCampaign, repeated, shareOf } from "./testing/fuzz/campaign.ts";
import { Sandbox } from "./testing/fuzz/sandbox.ts";
import { tools } from "./testing/fuzz/toolTrials.ts";
import { fields, methods, models, suitedTriples } from "./testing/fuzz/triples.ts";
import { scratchFolder } from "./testing/scratch.ts";

const tryAll = openCampaign();
const [formats, documents] = [Object.keys(siteFormats), ["file", "link"]];

// The sandbox stops a hang by processor time, so the wall clock may be generous.
describe("random input gives a sound result or a plain refusal", { timeout: 3_600_000 }, () => {
  test("every field, model and method runs to a result", async () => {
    let left = suitedTriples;
    for (let round = 0; round < 40 && left.length > 0; round++) {
      const all = await tryAll("tryTriple", left, round);
      left = left.filter((_, index) => all[index].end !== "result");
    }
    expect(left).toEqual([]);
  });

  test("mangled tables, grids, scenario files and links", async () => {
    const all = [
      ...(await tryAll("trySiteFile", repeated(formats, 60))),
      ...(await tryAll("tryDocument", repeated(documents, 50))),
    ];
    expect(shareOf("result", all)).toBeGreaterThan(0.1);
    expect(shareOf("refusal", all)).toBeGreaterThan(0.3);
  });

  test("every field × type of model × method, with the variants of a type in turn", { tags: ["slow"] }, async () => {
    const typeOf = (name) => models[name]?.type;
    const names = Object.keys(models);
    const types = [...new Set(names.map(typeOf))].map((type) => names.filter((name) => typeOf(name) === type));
    const triples = Object.keys(fields).flatMap((field, row) =>
      types.flatMap((variants) =>
        methods.map((method, column) => ({ field, model: variants[(row + column) % variants.length], method })),
      ),
    );
    // The field changes nothing for a model that has none.
    const distinct = triples.filter(({ field, model }) => field === "kl" || meets({ model: models[model] }, "field"));
    expect(shareOf("result", await tryAll("tryTriple", distinct, 40))).toBeGreaterThan(0.2);
  });

  test("the other tools, with random or mangled settings", { tags: ["slow"] }, async () => {
    const all = await tryAll("tryTool", repeated(Object.keys(tools), 40));
    expect(idle("kind", all)).toEqual([]);
    expect(shareOf("result", all)).toBeGreaterThan(0.4);
  });

  test("more files and links, some with a part repeated 2¹⁸ times", { tags: ["slow"] }, async () => {
    for (const [name, kinds] of [
      ["trySiteFile", formats],
      ["tryDocument", documents],
    ]) {
      const all = await tryAll(name, [...repeated(kinds, 400), ...repeated(kinds, 15, { stutters: true })], 1);
      expect(idle("kind", all)).toEqual([]);
    }
  });
});

test.each([
  ["never ends", "for (;;);"],
  ["waits for ever", ""],
])("the sandbox stops a trial that %s", async (fault, work) => {
  const file = join(scratchFolder(), "worker.cjs");
  writeFileSync(file, `require("node:worker_threads").parentPort.on("message", () => { ${work} });`);
  expect(await new Sandbox(file, 0.3).try("tryScenario", {})).toMatchObject({ end: "hang", faults: [fault] });
});
