import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { darcyscope } from "../../testing/command.ts";
import { scratchFolder } from "../../testing/scratch.ts";

const scenario = {
  grid: { cells: [10, 10], size: [100, 100], origin: [1000, 0] },
  field: { mean: -5, covariance: { model: "exponential", variance: 4, length: 30 } },
  outputs: { logK: { quantity: "logK" } },
};

function scatter(table: string, ...flags: string[]) {
  const [points, out] = ["points.csv", "samples.csv"].map((name) => join(scratchFolder(), name));
  writeFileSync(points, table);
  return { out, ...darcyscope(["scatter", "-", "--points", points, "--out", out, ...flags], scenario) };
}

test("scatter writes bounded samples for each row, and accounts for repeats and bad rows", () => {
  const table = "well;northing;easting\nA;10,5;1010\nB;50;1090\nC;n/a;1020\nD;10,5;1010\n";
  const { out, status, stdout } = scatter(table, "--samples", "200", "--bound", "1.5", "--method", "loop", "--json");
  expect(status).toBe(0);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ points: 3, distinctPoints: 2, ensemble: { nodes: 2, trials: 10 } });
  expect(result.evidence.warnings[0]).toMatch(/1 of the rows gave no point. In row 4/);
  const [header, ...rows] = readFileSync(out, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(header.slice(0, 4)).toEqual(["row", "x", "y", "sample0"]);
  expect(rows.map((row) => row.slice(0, 3).join())).toEqual(["2,1010,10.5", "3,1090,50", "5,1010,10.5"]);
  expect(rows[2].slice(3)).toEqual(rows[0].slice(3));
  expect(Math.max(...rows[1].slice(3).map((value) => Math.abs(Number(value) + 5)))).toBeCloseTo(2.9, 0);
});

test("it asks for a column that it cannot guess", () => {
  const { status, stderr } = scatter("a,b\n1,2\n3,4\n");
  expect(status).toBe(2);
  expect(stderr).toMatch(/--x: Which column holds x\? Choose 1 \("a"\) or 2 \("b"\)/);
});
