import { defineConfig } from "vite";
import { wasmKernels } from "../scripts/kernels.ts";
import { sobolTable } from "../scripts/sobol.ts";

export default defineConfig({
  plugins: [wasmKernels(), sobolTable()],
  publicDir: false,
  logLevel: "warn",
  ssr: { noExternal: true },
  build: { ssr: "bench/solver.mjs", outDir: "dist/bench/solver", target: "node20" },
});
