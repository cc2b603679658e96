import type { Rolldown } from "vite";

/** What the opening scenario's workers start with, or go on to import. */
const openingRun = [
  "engine/engine.ts",
  "engine/service.ts",
  "engine/replay.ts",
  "backend/wasm/device.ts",
  "estimators/sampling/sample.ts",
  "fields/generators/embedding.ts",
  "models/groundwater/simulation.ts",
];

/** The module, and all that lead to it. */
function importersOf(id: string, graph: Rolldown.ChunkingContext, includeLazy = false): string[] {
  const found = new Set([id]);
  for (const module of found) {
    const { importers = [], dynamicImporters = [] } = graph.getModuleInfo(module) ?? {};
    for (const importer of includeLazy ? [...importers, ...dynamicImporters] : importers) found.add(importer);
  }
  return [...found];
}

function chunkOf(id: string, graph: Rolldown.ChunkingContext): string | undefined {
  // Each icon goes with whatever shows it, although one file exports them all.
  if (id.includes("/icons/") || id.endsWith(".html")) return;
  const importers = importersOf(id, graph);
  const isUnder = (file: string): boolean => importers.some((module) => module.endsWith(`/${file}`));
  const isInWorker = (): boolean => importersOf(id, graph, true).some((module) => module.endsWith("/worker.ts"));
  if (isUnder("index.html")) return isInWorker() ? "common" : "page";
  if (isUnder("src/ui/charts/Charts.tsx")) return isInWorker() ? "common" : "charts";
  return openingRun.some((name) => isUnder(`src/${name}`)) ? "engine" : undefined;
}

const chunks = new Map<string, string | undefined>();

/**
 * Left alone, the bundler cuts what a first visit loads into some sixty files, by who else imports each module, and they
 * compress badly. This makes it the page's own code, what it has in common with workers, and the opening run. The charts
 * follow the first maps, as Plotly does.
 */
export const firstVisitChunks: Rolldown.CodeSplittingGroup[] = ["common", "engine", "page", "charts"].map((chunk) => ({
  debugName: chunk,
  name(id, graph) {
    if (!chunks.has(id)) chunks.set(id, chunkOf(id, graph));
    return chunks.get(id) === chunk ? chunk : undefined;
  },
}));
