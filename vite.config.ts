import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { firstVisitChunks } from "./scripts/chunks.ts";
import { wasmKernels } from "./scripts/kernels.ts";
import { thirdPartyNotices } from "./scripts/notices.ts";
import { paletteTable } from "./scripts/palettes.ts";
import { plotlyInSteps } from "./scripts/plotly.ts";
import { scenarioSchemaFile } from "./scripts/schema.ts";
import { sobolTable } from "./scripts/sobol.ts";
import { sharedWorkerChunks } from "./scripts/workers.ts";

const offline = VitePWA({
  manifest: false,
  injectRegister: false,
  workbox: {
    globPatterns: ["**/*.{html,js,css,woff2,svg,webp,json,wasm}"],
    // An embed's query must find the page too.
    ignoreURLParametersMatching: [/./],
    navigateFallback: null,
    clientsClaim: true,
  },
});

/** The static site. */
export default defineConfig({
  base: "./",
  plugins: [
    react(),
    wasmKernels(),
    sobolTable(),
    paletteTable(),
    plotlyInSteps(),
    scenarioSchemaFile(),
    sharedWorkerChunks(),
    thirdPartyNotices([
      "@fontsource-variable/ibm-plex-sans",
      "assemblyscript",
      "d3-scale-chromatic",
      "lobos",
      "plotly.js-cartesian-dist",
      "workbox-core",
    ]),
    offline,
  ],
  // The development server would find the workers' packages late, and reload the page.
  optimizeDeps: { entries: ["index.html", "src/{ui,engine/browser}/**/worker.ts"] },
  build: {
    outDir: "dist/site",
    target: "es2022",
    // Plotly is one large chunk. The hint has Chromium compile it off the main thread, which halves its start-up there.
    chunkSizeWarningLimit: 1600,
    rolldownOptions: {
      output: {
        codeSplitting: { groups: firstVisitChunks },
        postBanner: ({ name }) => (name.startsWith("plotly") ? "//# allFunctionsCalledOnLoad" : ""),
      },
    },
  },
});
