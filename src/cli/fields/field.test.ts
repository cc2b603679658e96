import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "npyjs";
import { expect, test, vi } from "vitest";
import { builtCommand, darcyscope } from "../../testing/command.ts";
import { largestGap } from "../../testing/devices.ts";
import { scratchFolder } from "../../testing/scratch.ts";

const covariance = { model: "exponential", variance: 2, length: 2 };
const tiled = {
  grid: { cells: [40, 30], size: [40, 30] },
  field: { mean: -3, covariance, generator: { method: "tiles", tileCells: 12, overlap: 5 } },
};

function mapIn(path: string) {
  return load(Uint8Array.from(readFileSync(path)).buffer);
}

test.each([
  ["tiles", tiled, 1e-5],
  ["tiles in double precision", { ...tiled, precision: "double" }, 1e-12],
  ["a field with a borehole", { ...tiled, field: { covariance, data: [{ at: [3, 4], value: 1 }] } }, 1e-5],
])("field writes the realization that run draws, for %s", async (_, input, tolerance) => {
  const out = join(scratchFolder(), "field.npy");
  const scenario = {
    ...input,
    outputs: { logK: { quantity: "logK" } },
    estimator: { method: "mc", samples: 2, seed: 5 },
  };
  const { mean, variance } = JSON.parse(
    darcyscope(["run", "-", "--json", "--threads", "1", "--backend", "wasm"], scenario).stdout,
  ).outputs.logK;
  const report = JSON.parse(darcyscope(["field", "-", "--out", out, "--realization", "1", "--json"], scenario).stdout);
  const { shape, data } = await mapIn(out);
  expect([shape, report.bytes]).toEqual([[30, 40], readFileSync(out).length]);
  // Each of two values is √(variance / 2) from their mean.
  const variances = mean.map((middle: number, cell: number) => 2 * (Number(data[cell]) - middle) ** 2);
  expect(largestGap(variances, variance)).toBeLessThan(20 * tolerance);
});

test("field streams a grid that run refuses, and replaces a file only when forced", async () => {
  const out = join(scratchFolder(), "field.npy");
  const flags = ["field", "-", "--out", out, "--cells", "70000,2"];
  writeFileSync(out, "mine");
  expect(darcyscope(flags, tiled)).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  expect(darcyscope([...flags, "--force"], tiled).stdout).toMatch(/tiles +5,833 × 1\n.*covariance error +2\.\d+% /s);
  const values = [...((await mapIn(out)).data as Float32Array)];
  // About 70,000 / 2 independent squares, each of standard deviation 2√2.
  const variance = values.reduce((sum, value) => sum + (value + 3) ** 2, 0) / 140_000;
  expect(Math.abs(variance - 2)).toBeLessThan((5 * 2 * Math.SQRT2) / Math.sqrt(35_000));
});

test.each([
  [
    { covariance, zones: [{ path: [[1, 1]], radius: 1, shift: 1 }] },
    "4000,4000",
    /method: must be "tiles".*zones: must be empty/s,
  ],
  [tiled.field, "9000000,9000000", /needs 324 TB, but its disk has/],
  [tiled.field, "9,9,9", /has 2 axes/],
])("field refuses what it cannot write, and leaves nothing", (field, cells, message) => {
  const folder = scratchFolder();
  const { status, stderr } = darcyscope(["field", "-", "--out", join(folder, "a.npy"), "--cells", cells], {
    ...tiled,
    field,
  });
  expect([status, stderr, readdirSync(folder)]).toEqual([2, expect.stringMatching(message), []]);
});

test("an interrupted field leaves nothing", async () => {
  const folder = scratchFolder();
  const flags = ["field", "-", "--out", join(folder, "a.npy"), "--cells", "12000,12000"];
  const child = spawn(process.execPath, [builtCommand, ...flags]);
  child.stdin.end(JSON.stringify(tiled));
  try {
    await vi.waitUntil(() => readdirSync(folder).length > 0, 30_000);
  } finally {
    child.kill("SIGINT");
  }
  expect([await once(child, "exit"), readdirSync(folder)]).toEqual([[null, "SIGINT"], []]);
});
