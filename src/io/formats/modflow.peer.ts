import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../../testing/engine.ts";
import { scratchFolder } from "../../testing/scratch.ts";
import { realizationFiles } from "../export.ts";
import { rowsFromNorth } from "../rows.ts";

const [nx, ny, dx, dy, depth, westHead, eastHead, recharge] = [15, 10, 20, 12, 8, 52, 48, 0.002];
const block = (name, ...lines) => [`BEGIN ${name}`, ...lines, `END ${name}`, ""].join("\n");
const stresses = (rows) => block("DIMENSIONS", `MAXBOUND ${rows.length}`) + block("PERIOD 1", ...rows);

/** Half a cell of aquifer lies between a side's head and the first centre. */
function sideConductances(conductivityRows, layers) {
  return conductivityRows.flatMap((row, index) => {
    const [place, shape] = [`${Math.floor(index / ny) + 1} ${(index % ny) + 1}`, (dy * depth) / layers / (dx / 2)];
    return [`${place} 1 ${westHead} ${row[0] * shape}`, `${place} ${nx} ${eastHead} ${row[nx - 1] * shape}`];
  });
}

/** The heads that MODFLOW 6 finds with the exported packages, by layer from the top and by row from the north. */
function modflowHeads({ scenario, outputs }, packages) {
  const [cwd, layers] = [scratchFolder(), scenario.grid.cells[2] ?? 1];
  const conductivityRows = rowsFromNorth(scenario.grid, outputs.logK.mean.map(Math.exp));
  const own = {
    ic: block("GRIDDATA", "STRT", "CONSTANT 50"),
    ghb: stresses(sideConductances(conductivityRows, layers)),
    rch: block("OPTIONS", "READASARRAYS") + block("PERIOD 1", "RECHARGE", `CONSTANT ${recharge}`),
    oc: block("OPTIONS", "HEAD FILEOUT heads") + block("PERIOD 1", "SAVE HEAD ALL"),
    ...packages,
  };
  const files = {
    ...own,
    "mfsim.nam":
      block("TIMING", "TDIS6 tdis") +
      block("MODELS", "GWF6 model model") +
      block("EXCHANGES") +
      block("SOLUTIONGROUP 1", "IMS6 ims model"),
    tdis: block("DIMENSIONS", "NPER 1") + block("PERIODDATA", "1 1 1"),
    ims:
      block("NONLINEAR", "OUTER_DVCLOSE 1e-8", "OUTER_MAXIMUM 50") +
      block("LINEAR", "INNER_DVCLOSE 1e-9", "INNER_RCLOSE 1e-7", "INNER_MAXIMUM 500"),
    model: block("PACKAGES", "DIS6 grid.dis", "NPF6 k-0000.npf", ...Object.keys(own).map((name) => `${name}6 ${name}`)),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  for (const { name, bytes } of realizationFiles(scenario, 0, outputs.logK.mean)) writeFileSync(join(cwd, name), bytes);
  execFileSync(process.env.PEER_MODFLOW ?? "mf6", { cwd });
  const [saved, headerBytes] = [readFileSync(join(cwd, "heads")), 52];
  return Array.from({ length: layers * nx * ny }, (_, cell) =>
    saved.readDoubleLE(headerBytes * (Math.floor(cell / (nx * ny)) + 1) + 8 * cell),
  );
}

test.each([
  {
    name: "a plane with a well",
    grid: { cells: [nx, ny], size: [nx * dx, ny * dy] },
    model: { thickness: depth, wells: [{ at: [10.5 * dx, 2.5 * dy], rate: -30 }] },
    packages: { wel: stresses([`1 ${ny - 2} 11 -30`]) },
  },
  {
    name: "an anisotropic block",
    grid: { cells: [nx, ny, 4], size: [nx * dx, ny * dy, depth] },
    model: { verticalRatio: 0.01 },
    packages: {},
  },
])("MODFLOW 6 gives our heads from the exported packages of $name", async ({ grid, model, packages }) => {
  const result = await solve({
    precision: "double",
    grid,
    field: {
      mean: 1,
      covariance: { model: "exponential", variance: 2, length: [40, 25, 2].slice(0, grid.cells.length) },
    },
    model: { ...model, recharge, boundaries: { west: { head: westHead }, east: { head: eastHead } } },
    outputs: { logK: { quantity: "logK" }, head: { quantity: "head" } },
    estimator: { method: "mc", samples: 1 },
  });
  const ours = rowsFromNorth(result.scenario.grid, result.outputs.head.mean).flatMap((row) => Array.from(row));
  const gaps = modflowHeads(result, packages).map((head, cell) => Math.abs(head - ours[cell]));
  expect(Math.max(...gaps)).toBeLessThan(1e-6 * (westHead - eastHead));
});
