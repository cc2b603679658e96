import { defineConfig } from "vitest/config";
import { softwareGpuSettings } from "./scripts/chromium.mjs";
import { wasmKernels } from "./scripts/kernels.ts";
import { sobolTable } from "./scripts/sobol.ts";

// The dynamic loader reads these when a process starts, which is too early for `test.env`.
Object.assign(process.env, softwareGpuSettings());

/** The mode names the files: `*.test.ts` by default, `*.long.ts` for long statistics, `*.peer.ts` for outside readers. */
export default defineConfig(({ mode }) => ({
  plugins: [wasmKernels(), sobolTable()],
  test: {
    include: [`src/**/*.${mode}.{ts,tsx}`],
    testTimeout: mode === "long" ? 1_800_000 : 180_000,
    tags: [{ name: "slow", description: "Left to `npm run test:slow`, to keep `npm test` short." }],
    hookTimeout: 60_000,
    // The default leaves a core idle, which on two doubles the time.
    maxWorkers: "100%",
    // Files share their modules, which saves loading and warming them for each. So `vi.mock` cannot be used.
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
    unstubEnvs: true,
    setupFiles: ["src/testing/setup.ts"],
    // The numerics make many short-lived arrays.
    execArgv: ["--max-semi-space-size=64"],
  },
}));
