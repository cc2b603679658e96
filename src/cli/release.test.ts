import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reconstructRelease } from "../estimators/release/reconstruct.ts";
import { darcyscope } from "../testing/command.ts";
import { scratchFolder } from "../testing/scratch.ts";

test("release writes a twin's posterior, and its readings give the same one when read back", async () => {
  const folder = scratchFolder();
  const [out, fit] = [join(folder, "release.csv"), join(folder, "fit.csv")];
  const flags = "release --case linear --cells 16 --samples 400".split(" ");
  expect(darcyscope([...flags, "--readings", "20", "--out", out, "--fit", fit]).stdout).toMatch(/True mass.*R-hat/s);
  const { release } = await reconstructRelease({ case: "linear", cells: 16, samples: 400, readings: 20 });
  expect(readFileSync(out, "utf8")).toContain(`\n0,${release.mean[0]},${release.standardDeviation[0]},`);
  const again = JSON.parse(darcyscope([...flags, fit, "--json"]).stdout).release;
  expect([again.mean, again.truth]).toEqual([release.mean, undefined]);
});

test("release names the flags that a table needs", () => {
  const { status, stderr } = darcyscope(["release", "-"], new TextEncoder().encode("x,t,c\n1,2,3\n1,3,4\n"));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^--velocity: must be given/m)]);
});
