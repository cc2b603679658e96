import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { separateFlow, studyMultiscale } from "../engine/node/multiscale.ts";
import { headsAt } from "../models/multiscale/separated/surrogate.ts";
import { darcyscope } from "../testing/command.ts";
import { unitSquare } from "../testing/engine.ts";
import { scratchFolder } from "../testing/scratch.ts";

const square = unitSquare(12);

test("multiscale lists the library's errors", async () => {
  const { stdout } = darcyscope(
    "multiscale - --solvers mixedGmsfem --basis 2 --coarse 3 --realization 1".split(" "),
    square,
  );
  const { rows } = await studyMultiscale(square, { solvers: ["mixedGmsfem"], basis: [2], coarse: 3, realization: 1 });
  expect(stdout).toMatch(
    new RegExp(`Mixed GMsFEM, basis 2 +3 × 3 +\\d+ +${rows[0].figures?.error.head.toExponential(2)}`),
  );
});

test("separate writes terms and factors whose sum is the heads", async () => {
  const out = scratchFolder();
  expect(darcyscope(["separate", "-", "--terms", "3", "--range", "0,1", "--out", out], square).stdout).toContain(
    "from 0 to 1",
  );
  const [mu, ...factors] = readFileSync(join(out, "factors.csv"), "utf8").split("\n")[31].split(",").map(Number);
  const maps = new Float64Array(Uint8Array.from(readFileSync(join(out, "terms.npy")).subarray(-8 * 4 * 144)).buffer);
  const heads = headsAt(await separateFlow(square, { terms: 3, range: [0, 1] }), mu);
  expect(factors.reduce((sum, factor, term) => sum + factor * maps[144 * term + 50], 0)).toBeCloseTo(heads[50], 10);
});

test("a coarse grid that does not fit is bad input", () => {
  const { status, stderr } = darcyscope(["multiscale", "-", "--coarse", "13"], square);
  expect([status, stderr]).toEqual([2, expect.stringContaining("coarse: 13 does not fit")]);
});
