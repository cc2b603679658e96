import { chmodSync, copyFileSync } from "node:fs";
import { basename } from "node:path";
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

/** Files that bundled code reads. With them the command needs no other package, which a global install from git may lose. */
const companionFiles: Plugin = {
  name: "companion-files",
  writeBundle({ dir }) {
    for (const file of ["@resvg/resvg-wasm/index_bg.wasm", "dejavu-fonts-ttf/ttf/DejaVuSans.ttf", "open/xdg-open"])
      copyFileSync(`node_modules/${file}`, `${dir}/${basename(file)}`);
  },
};

/** The command line, the library and their worker thread. */
export default defineConfig({
  plugins: [
    wasmKernels(),
    sobolTable(),
    scenarioSchemaFile(),
    thirdPartyNotices(["assemblyscript", "dejavu-fonts-ttf", "lobos"]),
    executableCommand,
    companionFiles,
  ],
  publicDir: false,
  ssr: { noExternal: true, external: ["webgpu"] },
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
