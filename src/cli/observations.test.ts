import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { darcyscope } from "../testing/command.ts";
import { unitSquare } from "../testing/engine.ts";
import { scratchFolder } from "../testing/scratch.ts";

const site = { ...unitSquare(8, 1, 0.3), estimator: { method: "esmda", samples: 60, steps: 2 } };

function runWith(table: string, ...flags: string[]) {
  const path = join(scratchFolder(), "heads.csv");
  writeFileSync(path, table);
  return darcyscope(["run", "-", "--backend", "wasm", "--observations", path, ...flags], site);
}

test("a table's observations are learnt from, and the summary shows their fit", () => {
  const { stdout, stderr } = runWith("well,x,y,head\nP1,0.3,0.5,0.8\nP2,7,0.5,0.4", "--error", "0.05");
  expect(stdout).toMatch(/"P1" \(head at \[0.3, 0.5\]\) +0.8 ± 0.05 +0.\d+ ± 0.1\d* +0.[78]\d* ± 0.0\d+/);
  expect(stderr).toMatch(/Row 3 of heads.csv is left out: .*outside/);
});

test("a table without errors is refused", () => {
  const { status, stderr } = runWith("x,y,head\n0.3,0.5,0.8");
  expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot read heads.csv: it has no column "error"')]);
});
