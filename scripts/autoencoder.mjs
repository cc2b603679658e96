// Trains the geology agent of the sharp maps on the project's own SNESIM channels: node scripts/autoencoder.mjs
import { writeFileSync } from "node:fs";
import { createServer } from "vite";

const cells = [64, 64];
const scenario = {
  grid: { cells, size: cells },
  field: { facies: { geometry: "snesim", resolution: cells[0], materials: [{ mean: -1 }, { mean: 1 }] } },
  estimator: { method: "mc", seed: 2022 },
};

const server = await createServer({
  configFile: "vite.node.config.ts",
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
  ssr: { external: ["zod", "ml-matrix"] },
});
const { drawField } = await server.ssrLoadModule("/src/engine/node/drawField.ts");
const { train } = await server.ssrLoadModule("/src/estimators/sharp/agents/training.ts");
const { pack } = await server.ssrLoadModule("/src/estimators/sharp/agents/autoencoder.ts");
const maps = [];
while (maps.length < 40) maps.push((await drawField(scenario, maps.length)).values);
await server.close();
console.log(`Drew ${maps.length} maps after ${Math.round(process.cpuUsage().user / 1e6)} s of CPU.`);

const layers = train({ maps, cells, side: 12, hidden: [48, 24, 48], batches: 12_000, seed: 1 }).map(pack);
writeFileSync("src/estimators/sharp/agents/weights.json", `${JSON.stringify(layers)}\n`);
console.log(`Trained after ${Math.round(process.cpuUsage().user / 1e6)} s of CPU.`);
