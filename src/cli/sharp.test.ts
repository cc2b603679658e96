import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { darcyscope } from "../testing/command.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { lensSite } from "../testing/sharpMaps.ts";

it("prints the maps as JSON, and writes the same ones", () => {
  const out = join(scratchFolder(), "map.csv");
  const flags = ["--twin", "3", "--method", "consensus", "--geology", "--json", "--out", out];
  const { sharp, smooth, truth } = JSON.parse(darcyscope(["sharp", "-", ...flags], lensSite).stdout);
  const lines = readFileSync(out, "utf8").trim().split(/\r?\n/);
  expect(lines).toHaveLength(145);
  expect(lines[14].split(",").map(Number)).toEqual([1.5, 1.5, ...[sharp, smooth, truth].map(({ logK }) => logK[13])]);
});

it("prints a table, and warns of a search cut short", () => {
  const { stdout, stderr } = darcyscope(["sharp", "-", "--twin", "3", "--iterations", "2"], lensSite);
  expect(stdout).toMatch(/no spread[\s\S]*Sharp .* 2, not converged/);
  expect(stderr).toContain("has not converged in 2 iterations");
});

it("reads a table of heads, and takes channels that the default estimator would refuse", () => {
  const table = join(scratchFolder(), "heads.csv");
  writeFileSync(table, "x,y,head\n3,3,17\n9,8,12.5\n");
  const field = { facies: { geometry: "snesim", resolution: 12 } };
  const scenario = { ...lensSite, field, observations: undefined, estimator: undefined };
  const { stdout } = darcyscope(["sharp", "-", "--observations", table, "--error", "0.05", "--json"], scenario);
  expect(JSON.parse(stdout)).toMatchObject({
    observations: [{ value: 17 }, { value: 12.5 }],
    sharp: { converged: true },
  });
});

it("refuses an agent without a consensus", () => {
  const { status, stderr } = darcyscope(["sharp", "-", "--denoiser", "patches"], lensSite);
  expect([status, stderr]).toEqual([2, expect.stringContaining('"consensus" only')]);
});
