import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { darcyscope } from "../../testing/command.ts";
import { scratchFolder } from "../../testing/scratch.ts";

const scenario = {
  grid: { cells: [6, 4], size: [3, 2] },
  field: { covariance: { model: "gaussian", variance: 2, length: [2, 0.5], angle: 30 } },
};

it("writes modes that add up to the variance, and does not overwrite them", () => {
  const out = scratchFolder();
  const { eigenvalues, keptVariance } = JSON.parse(darcyscope(["modes", "-", "--json", "--out", out], scenario).stdout);
  const bytes = readFileSync(join(out, "modes.npy"));
  expect(bytes.toString("latin1", 0, 128)).toContain("'shape': (24, 4, 6)");
  const atCell = (mode: number) => bytes.readDoubleLE(128 + 8 * (24 * mode + 7));
  const variance = (eigenvalues as number[]).reduce((sum, value, mode) => sum + value * atCell(mode) ** 2, 0);
  expect(variance).toBeCloseTo(2, 8);
  expect(keptVariance).toBeCloseTo(1, 8);
  expect(darcyscope(["modes", "-", "--out", out], scenario).status).toBe(2);
});

it("states the bias of a way, and warns of it", () => {
  const { stdout, stderr } = darcyscope(["modes", "-", "--eigenpairs", "axisByAxis"], scenario);
  expect(stdout).toMatch(/bias +up to \d\d/);
  expect(stderr).toContain('"jointAxes"');
});
