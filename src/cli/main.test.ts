import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { parseScenario } from "../scenario/parse.ts";
import { builtCommand, darcyscope } from "../testing/command.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { siteScenario, siteWith } from "../testing/site.ts";

// K = 2 and a gradient of 0.05 through a section of 50 × 4 carry 20.
const uniform = {
  title: "Süd",
  grid: { cells: [8, 4], size: [100, 50] },
  field: { mean: Math.LN2 },
  model: { boundaries: { west: { head: 5 }, east: { head: 0 } }, thickness: 4 },
  outputs: { q: { quantity: "discharge", side: "east" } },
  estimator: { method: "mc", samples: 1 },
};
const largeMap = {
  grid: { cells: [512, 256], size: [2, 1] },
  field: { covariance: { model: "exponential", length: 0.05 } },
  outputs: { y: { quantity: "logK" } },
  estimator: { method: "mc", samples: 2 },
};

function resultOf(args, input) {
  const { status, stdout, stderr } = darcyscope(["run", ...args, "--json"], input);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test.each(["wasm", "webgpu"])("prints one JSON document from %s", (backend) => {
  const result = resultOf(["-", "--backend", backend], uniform);
  expect(result).toMatchObject({ version: 1, backend, solves: 1, scenario: parseScenario(uniform) });
  expect(result.outputs.q.mean).toBeCloseTo(20, 3);
});

test("reads a file from Notepad, and a link that it made", () => {
  const file = join(scratchFolder(), "my site.json");
  writeFileSync(file, `\uFEFF${JSON.stringify(uniform)}`, "utf16le");
  const link = darcyscope(["link", file, "--page", "https://example.org/course/"]).stdout;
  expect(link).toMatch(/^https:\/\/example.org\/course\/#s=\S+\n$/);
  expect(resultOf([link]).scenario).toEqual(parseScenario(uniform));
});

test("one thread and two give the same numbers", () => {
  const scenario = siteWith({ "estimator.samples": 150 });
  const [one, two] = ["1", "2"].map((threads) => resultOf(["-", "--backend", "wasm", "--threads", threads], scenario));
  expect(one.outputs.arrival.variance).toBeGreaterThan(0);
  const toRounding = (_, value) =>
    typeof value === "number" ? expect.closeTo(value, 5 - Math.log10(1 + Math.abs(value))) : value;
  expect(two.outputs).toEqual(JSON.parse(JSON.stringify(one.outputs), toRounding));
});

test("the summary is on standard output, and warnings and plain progress on standard error", () => {
  const { stdout, stderr } = darcyscope(["run", "-"], siteWith({ "outputs.arrival.timeLimit": 1 }));
  expect(stdout).toMatch(/^Spill at the depot\n24 realizations on 12 × 8 cells/);
  expect(stdout).toContain("24 still moving at the time limit");
  expect(stderr).toMatch(/^Warning: .*arrival/m);
  expect(stderr).toMatch(/^24 realizations in .* \(100%\)/m);
  expect(stderr).not.toContain("\u001b");
});

test("megabytes of JSON arrive whole, and a reader may leave early", async () => {
  expect(resultOf(["-"], largeMap).outputs.y.standardError).toHaveLength(512 * 256);
  const child = spawn(process.execPath, [builtCommand, "run", "-", "--json"]);
  child.stdin.end(JSON.stringify(largeMap));
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect(stderr).not.toContain("EPIPE");
  expect(status).toBe(0);
});

describe("--out", () => {
  test("writes the chosen formats, with K fields that are the run's own", () => {
    const out = join(scratchFolder(), "new", "results");
    const scenario = { ...siteScenario(), estimator: { method: "mc", samples: 2 } };
    scenario.outputs.y = { quantity: "logK", at: [1001, 5199] };
    const { outputs } = resultOf(["-", "--out", out, "--format", "csv,tif,png", "--format", "modflow"], scenario);
    const expected = ["scenario.json", "numbers.csv", "head.cdf_50.tif", "atWell.curve.png", "plume.t500.mean.png"];
    expect(readdirSync(out)).toEqual(expect.arrayContaining(expected));
    expect(readdirSync(out).filter((name) => /\.(npy|svg|txt)$/.test(name))).toEqual(["k-0000.txt", "k-0001.txt"]);
    const northWest = [0, 1].map((index) => Number.parseFloat(readFileSync(join(out, `k-000${index}.txt`), "utf8")));
    expect(Math.log(northWest[0] * northWest[1]) / 2).toBeCloseTo(outputs.y.mean, 4);
  });

  test("draws the chosen slices of a 3-D map, and refuses one outside the grid before it runs", () => {
    const grid = { cells: [4, 2, 2], size: [100, 50, 4] };
    const solid = {
      ...uniform,
      grid,
      model: { boundaries: uniform.model.boundaries },
      outputs: { h: { quantity: "head" } },
    };
    const out = scratchFolder();
    const drawing = (slices) => darcyscope(["run", "-", "--out", out, "--format", "svg", "--slice", slices], solid);
    expect(drawing("z=5")).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("z is 0 to 4") });
    expect(drawing("z=0,y").status).toBe(0);
    expect(readdirSync(out).filter((name) => name.startsWith("h.mean"))).toEqual(["h.mean.y.svg", "h.mean.z0.svg"]);
  });

  test("replaces files only with --force", () => {
    const out = scratchFolder();
    const file = join(out, "scenario.json");
    writeFileSync(file, "mine");
    const args = ["run", "-", "--out", out, "--format", "csv"];
    expect(darcyscope(args, uniform)).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
    expect(readFileSync(file, "utf8")).toBe("mine");
    expect(darcyscope([...args, "--force"], uniform).status).toBe(0);
    expect(readFileSync(file, "utf8")).toContain("Süd");
  });
});

describe("bad input exits with 2 and its cause", () => {
  function expectRefusal(args, input, cause) {
    const { status, stdout, stderr } = darcyscope(args, input);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(stderr).not.toContain("\u001b");
  }

  test.each([
    ["run no-such.json", "Cannot read no-such.json: no such file"],
    ["run .", "Cannot read ."],
    ["run #s=1.9z.abc", "cut short"],
    ["run https://example.org/site.json", "holds no scenario"],
    ["run - --threads 0", "whole number"],
    ["run - --backend cuda", "auto, wasm, webgpu"],
    ["run - --jsno", "--json"],
    ["run - --format csv", "needs --out"],
    ["run - --format xls", "Choose from csv"],
    ["run - --realizations 3", "needs --format modflow"],
    [`run - --out package.json`, "Cannot write to the folder"],
    ["run - --slice z=1", "this one is planar"],
    ["run - --slice z=top", "Give x, y or z"],
    ["run", "missing required argument"],
  ])("%s", (line, cause) => expectRefusal(line.split(" "), uniform, cause));

  test("a scenario", () => expectRefusal(["run", "-"], siteWith({ "grid.\u001bsize": 1 }), 'did you mean "size"?'));

  test("a huge file", () => {
    const file = join(scratchFolder(), "huge.json");
    writeFileSync(file, "");
    truncateSync(file, 2 ** 26 + 1);
    expectRefusal(["run", file], {}, "larger than the limit");
  });
});

test.runIf(process.platform === "linux")("a back end that cannot be had exits with 3", () => {
  const none = join(scratchFolder(), "none.json");
  const withoutDriver = { VK_ICD_FILENAMES: none, VK_DRIVER_FILES: none };
  const refused = darcyscope(["run", "-", "--backend", "webgpu"], uniform, withoutDriver);
  expect(refused).toMatchObject({ status: 3, stderr: expect.stringMatching(/WebGPU/) });
  expect(JSON.parse(darcyscope(["run", "-", "--json"], uniform, withoutDriver).stdout).backend).toBe("wasm");
});

test("the help's scenario runs", () => {
  const { status, stdout } = darcyscope(["run", "--help"]);
  expect(status).toBe(0);
  const example = JSON.parse(stdout.slice(stdout.indexOf("{"), stdout.lastIndexOf("}") + 1));
  expect(resultOf(["-"], example).solves).toBe(1000);
});
