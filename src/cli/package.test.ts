import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scenarioJsonSchema } from "../scenario/jsonSchema.ts";
import { darcyscope, packageRoot } from "../testing/command.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { siteScenario } from "../testing/site.ts";

/** A project of one file, which has the built package installed. */
function dependent(file, source) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packageRoot, join(cwd, "node_modules/darcyscope"), "junction");
  writeFileSync(join(cwd, file), source);
  return { cwd, encoding: "utf8", timeout: 150_000 };
}

function answerOf(source) {
  return JSON.parse(execFileSync(process.execPath, ["use.mjs"], dependent("use.mjs", source)));
}

test("the library gives what the command does, and lets its process end", () => {
  const { outputs, first, refused } = answerOf(`
    import { run, ScenarioError, stream } from "darcyscope";
    const scenario = ${JSON.stringify(siteScenario())};
    const { outputs } = await run(scenario, { backend: "wasm", threads: 1 });
    let first;
    for await (first of stream({ ...scenario, estimator: { method: "mc", samples: 1e9 } })) break;
    const refused = await run({}).catch((error) => error instanceof ScenarioError && error.problems[0].path);
    console.log(JSON.stringify({ outputs, first, refused }));`);
  const command = darcyscope(["run", "-", "--json", "--backend", "wasm", "--threads", "1"], siteScenario());
  expect(outputs.arrival.mean / JSON.parse(command.stdout).outputs.arrival.mean).toBeCloseTo(1, 6);
  expect(first.solves).toBeGreaterThan(0);
  expect(refused).toEqual(["grid"]);
});

test("the library draws the field that a run does, and the globe that the command does", () => {
  const { drawn, ran, globe, refusals } = answerOf(`
    import { drawField, drawSphere, run } from "darcyscope";
    const grid = { cells: [40, 24], size: [40, 24] };
    const field = { mean: 2, covariance: { model: "exponential", length: 2 }, generator: { method: "tiles", tileCells: 12 } };
    const { values } = await drawField({ grid, field });
    const estimator = { method: "mc", samples: 1 };
    const { outputs } = await run({ grid, field, estimator, outputs: { y: { quantity: "logK" } } }, { threads: 1 });
    const globe = [...drawSphere({ longitudes: 6, latitudes: 4 }).sample(0)];
    const refused = [drawField({ grid, field }, -1), drawField({ grid: { ...grid, cells: [4096, 4096] }, field })];
    const refusals = await Promise.all(refused.map((promise) => promise.catch(String)));
    console.log(JSON.stringify({ drawn: [...values], ran: outputs.y.mean, globe, refusals }));`);
  expect(drawn).toEqual(ran.map((value) => expect.closeTo(value, 4)));
  const out = join(scratchFolder(), "globe.csv");
  darcyscope(["sphere", "--longitudes", "6", "--latitudes", "4", "--samples", "2", "--out", out]);
  const rows = readFileSync(out, "utf8").split(/\r?\n/).slice(1, 25);
  expect(globe).toEqual(rows.map((row) => Number(row.split(",").at(-1))));
  expect(refusals).toEqual([expect.stringContaining("not -1"), expect.stringContaining("darcyscope field streams")]);
});

test("the package has the JSON Schema", () => {
  const published = answerOf(`
    import { createRequire } from "node:module";
    console.log(JSON.stringify(createRequire(import.meta.url)("darcyscope/scenario.schema.json")));`);
  expect(published).toEqual(scenarioJsonSchema);
});

test("without the DOM or skipLibCheck, the package's types catch a wrong scenario", () => {
  const project = dependent(
    "use.mts",
    `import { type Result, run } from "darcyscope";
    const result: Result = await run({ grid: { cells: [2, 2], size: [1, 1] }, outputs: { y: { quantity: "logK" } } });
    // @ts-expect-error
    await run({ ...result.scenario, outputs: { y: { quantity: "colour" } } });
    declare global { interface AbortSignal {} interface URL {} }`,
  );
  const compiler = join(packageRoot, "node_modules/typescript/bin/tsc");
  const flags = "--strict --noEmit --module nodenext --target es2023 --lib es2023 use.mts".split(" ");
  expect(spawnSync(process.execPath, [compiler, ...flags], project)).toMatchObject({ status: 0, stdout: "" });
});
