import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawZoom } from "../../fields/zoom/drawZoom.ts";
import { darcyscope } from "../../testing/command.ts";
import { scratchFolder } from "../../testing/scratch.ts";

test("zoom writes the library's window, with places that a deep view still tells apart", () => {
  const out = join(scratchFolder(), "deep.csv");
  const flags = "zoom --seed 5 --centre -3,2 --width 3e-9 --cells 3 --json --out".split(" ");
  const { values, leftOut } = drawZoom({ seed: 5 }).window({ centre: [-3, 2], width: 3e-9, cells: [3, 3] });
  expect(JSON.parse(darcyscope([...flags, out]).stdout)).toMatchObject({ method: "wavelet", leftOut });
  const lines = readFileSync(out, "utf8").trimEnd().split("\n");
  expect([lines.length, lines[0], lines[3]]).toEqual([10, "x,y,value", `-2.999999999,1.999999999,${values[2]}`]);
});

test("zoom prints for how many decades the law holds", () => {
  expect(darcyscope("zoom --method single --samples 50".split(" ")).stdout).toMatch(/holds for [3-5] of 10 decades/);
});

test.each([
  ["--width 1e-9", /^--width describes a window, so it needs --out/],
  ["--samples 5", /^--samples must be at least 50/],
])("zoom refuses %s", (flags, message) => {
  expect(darcyscope(["zoom", ...flags.split(" ")])).toMatchObject({
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
