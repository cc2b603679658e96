import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseSphere } from "../../fields/sphere/options.ts";
import { SphereSampler } from "../../fields/sphere/sampler.ts";
import { darcyscope } from "../../testing/command.ts";
import { scratchFolder } from "../../testing/scratch.ts";

const flags = "sphere --longitudes 5 --latitudes 3 --steps 1 --seed 7 --samples 3".split(" ");
const sampler = new SphereSampler(parseSphere({ longitudes: 5, latitudes: 3, steps: 1, seed: 7 }));
const values = [0, 1, 2].flatMap((number) => [...sampler.sample(number)]);

test("sphere writes an array, and prints its axes and evidence as JSON", () => {
  const out = join(scratchFolder(), "globe.npy");
  expect(JSON.parse(darcyscope([...flags, "--out", out, "--json"]).stdout)).toMatchObject({
    longitudes: [36, 108, 180, 252, 324],
    latitudes: [-60, 0, 60],
    times: [0, 0.5],
    exact: true,
    evidence: { samples: 3 },
  });
  const bytes = readFileSync(out);
  expect(bytes.toString("latin1", 0, 128)).toContain("'shape': (3, 2, 3, 5)");
  expect([...new Float64Array(Uint8Array.from(bytes.subarray(128)).buffer)]).toEqual(values);
});

test("sphere writes a table, and prints its evidence for people", () => {
  const out = join(scratchFolder(), "globe.csv");
  expect(darcyscope([...flags, "--out", out]).stdout).toMatch(/Variogram: great circle.*Variogram: time/s);
  const lines = readFileSync(out, "utf8").trimEnd().split("\n");
  expect([lines.length, lines[0], lines[52]]).toEqual([
    91,
    "sample,time,latitude,longitude,value",
    `1,0.5,0,108,${values[51]}`,
  ]);
});

test.each([
  ["--model matern --smoothness 1.5", /^--smoothness: .*positive definite/],
  ["--time-scale 2", /^--time-scale needs --steps/],
])("sphere %s is refused", (given, message) => {
  expect(darcyscope(["sphere", ...given.split(" ")])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
