import { chmodSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";
import { wasmKernels } from "./scripts/kernels.ts";
import { thirdPartyNotices } from "./scripts/notices.ts";
import { scenarioSchemaFile } from "./scripts/schema.ts";
import { sobolTable } from "./scripts/sobol.ts";

/** npm sets this bit only when it links the command, and each build writes the file anew. */
const executableCommand: Plugin = {
  name: "executable-command",
  writeBundle: ({ dir }) => chmodSync(`${dir}/cli.js`, 0o755),
};

/** The command line, the library and their worker thread. */
export default defineConfig({
  plugins: [
    wasmKernels(),
    sobolTable(),
    scenarioSchemaFile(),
    thirdPartyNotices(["assemblyscript", "lobos"]),
    executableCommand,
  ],
  publicDir: false,
  // These need the files beside their code.
  ssr: { noExternal: true, external: ["@resvg/resvg-wasm", "open", "webgpu"] },
  build: {
    ssr: true,
    outDir: "dist/node",
    target: "node20",
    rolldownOptions: {
      input: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/engine/node/worker.ts" },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});
