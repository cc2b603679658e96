// node bench/webgpu.mjs [CASE ...]. Counts what a GPU would be asked to do; docs/webgpu.md has the rules.
import { execFileSync } from "node:child_process";
import { createServer } from "vite";
import { softwareGpuSettings } from "../scripts/chromium.mjs";
import { fiveSpot } from "./floods.mjs";
import { pathOf, printTable, square } from "./measure.mjs";

const self = pathOf("webgpu.mjs");

const boreholes = Array.from({ length: 100 }, (_, k) => ({
  at: [(0.5 + k * 0.7548776662466927) % 1, (0.5 + k * 0.5698402909980532) % 1],
  value: Math.sin(k),
}));
const wells = [
  { at: [0, 0], rate: 1 },
  { at: [1, 1], rate: -1 },
];

/** Traced shaders are slow on the software adapter, so the longer runs have small batches. */
function casesWith(openingScenario) {
  return {
    flow: ["Flow, 128²", square(128, 1), 16],
    boreholes: ["Flow, 128², 100 boreholes", square(128, 1, { data: boreholes }), 16],
    plume: ["The opening plume, 72 × 36", openingScenario, 8],
    flood: ["Quarter five-spot flood, 32²", { ...fiveSpot(wells, 1), grid: { cells: [32, 32], size: [1, 1] } }, 4],
  };
}

async function count(chosen) {
  const server = await createServer({
    configFile: pathOf("../vitest.config.ts"),
    root: pathOf(".."),
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  const { countBatches } = await server.ssrLoadModule("/src/testing/gpuCounts.ts");
  const cases = casesWith((await server.ssrLoadModule("/src/gallery/opening.ts")).openingScenario);
  const rows = [];
  for (const name of chosen.length ? chosen : Object.keys(cases)) {
    if (!Object.hasOwn(cases, name)) throw new Error(`Choose from ${Object.keys(cases).join(", ")}, not "${name}".`);
    const [title, scenario, batch] = cases[name];
    const [, counts] = await countBatches(scenario, { batch, tracesShaders: true });
    const values = scenario.grid.cells.reduce((product, cells) => product * cells, batch);
    const parts = Object.entries(counts.traffic).sort(([, a], [, b]) => b.bytes - a.bytes);
    const bytesOf = (some) => ({
      "Bytes a cell": some.reduce((sum, [, { bytes }]) => sum + bytes, 0) / values,
      "With no cache": some.reduce((sum, [, { accessedBytes }]) => sum + accessedBytes, 0) / values,
    });
    printTable(
      `${title}, by kernel`,
      parts.map((part) => ({ Kernel: part[0], Calls: String(part[1].calls), ...bytesOf([part]) })),
    );
    rows.push({
      Case: title,
      Batch: batch,
      ...bytesOf(parts),
      Dispatches: counts.dispatches.toLocaleString("en-US"),
      Submissions: counts.submissions,
      "Read-backs": counts.readBacks,
      Allocations: counts.allocations,
    });
  }
  printTable("WebGPU: the second batch of a run", rows);
  await server.close();
}

/** In a process of its own, since the software adapter is found only through the environment that a process starts with. */
export function benchWebGpu(chosen = []) {
  const env = { ...process.env, ...softwareGpuSettings() };
  execFileSync(process.execPath, [self, "--here", ...chosen], { env, stdio: "inherit" });
}

if (process.argv[1] === self) {
  const [first, ...rest] = process.argv.slice(2);
  if (first === "--here") await count(rest);
  else benchWebGpu(process.argv.slice(2));
}
