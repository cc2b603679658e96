import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawVectors, inspectField } from "../../index.ts";
import { darcyscope } from "../../testing/command.ts";
import { scratchFolder } from "../../testing/scratch.ts";

const scenario = {
  grid: { cells: [6, 4], size: [12, 4], origin: [100, 50] },
  field: { covariance: { model: "exponential", length: 3 } },
  outputs: { logK: { quantity: "logK" } },
};

test("inspect and the library judge generators alike, each with its options", async () => {
  const flags = "inspect - --generators circulant,kl:modes=2,kl:modes=99 --samples 80 --backend wasm --json";
  const printed = JSON.parse(darcyscope(flags.split(" "), scenario).stdout);
  expect(printed.generators).toMatchObject([
    { verdict: { finding: "agrees" } },
    { verdict: { finding: "differs" }, generator: { modes: 2 } },
    { refusal: expect.stringContaining("must be at most 24") },
  ]);
  const { generators } = await inspectField(scenario, {
    generators: [{ method: "kl", modes: 2 }],
    samples: 80,
    backend: "wasm",
  });
  expect(generators[0].evidence?.variograms).toEqual(printed.generators[1].evidence.variograms);
  await expect(inspectField(scenario, { samples: 0 })).rejects.toThrow("samples");
});

test("vectors writes the field that the library reads at any point", () => {
  const out = join(scratchFolder(), "vectors.csv");
  const flags = "vectors - --kind potential --realization 3 --shortest-wave 2 --samples 2 --out";
  expect(darcyscope([...flags.split(" "), out], scenario).stdout).toMatch(/curl [\d.]+e-.*Variogram: transverse/s);
  const [header, ...rows] = readFileSync(out, "utf8").trimEnd().split("\n");
  expect([header, rows.length]).toEqual(["x,y,u,v", 24]);
  const { at } = drawVectors(scenario, { kind: "potential", realization: 3, shortestWave: 2 });
  expect(rows[8]).toBe([105, 51.5, ...at([105, 51.5])].join());
  expect(() => at([105])).toThrow("must be 2 finite numbers");
  expect(() => drawVectors(scenario, { knid: "potential" })).toThrow("knid");
});
