import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { build } from "vite";
import { wasmKernels } from "../../../scripts/kernels.ts";
import { sobolTable } from "../../../scripts/sobol.ts";
import type { trials } from "./worker.ts";

export interface Outcome {
  end: "result" | "refusal" | "long" | "crash" | "hang";
  faults: string[];
  refusal?: string;
  input?: unknown;
}

/** Says what is about to be tried, so that it is known even if the trial never ends. */
export type Tell = (input: unknown) => void;

/** A worker cannot load TypeScript, so the trials are built into a folder first. */
export async function buildTrials(outDir: string): Promise<string> {
  await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    plugins: [wasmKernels(), sobolTable()],
    ssr: { noExternal: true, external: ["webgpu"] },
    build: {
      ssr: fileURLToPath(new URL("worker.ts", import.meta.url)),
      outDir,
      rolldownOptions: { output: { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" } },
    },
  });
  return join(outDir, "worker.mjs");
}

/** Runs trials on a thread that can be stopped, even in an endless loop. */
export class Sandbox {
  private worker?: Worker;

  /** Patience is counted in seconds of processor time, so that a busy machine is no failure. */
  constructor(
    private readonly file: string,
    private readonly patience = 120,
  ) {}

  async try(name: keyof typeof trials, question: unknown): Promise<Outcome> {
    this.worker ??= new Worker(this.file, { execArgv: [] });
    const [worker, start] = [this.worker, process.cpuUsage()];
    let [input, idleSeconds, watch] = [question, 0, undefined as NodeJS.Timeout | undefined];
    const outcome = await new Promise<Outcome>((resolve) => {
      worker.on("message", (message) => {
        if (message.outcome) resolve(message.outcome);
        else input = message.input;
      });
      worker.on("error", (error) => resolve({ end: "crash", faults: [`uncaught ${error.stack}`] }));
      let before = worker.performance.eventLoopUtilization();
      watch = setInterval(() => {
        const now = worker.performance.eventLoopUtilization();
        idleSeconds = now.active - before.active < 1 ? idleSeconds + 1 : 0;
        before = now;
        const seconds = Math.max(process.cpuUsage(start).user / 1e6, idleSeconds);
        if (seconds > this.patience) resolve({ end: "hang", faults: [idleSeconds ? "waits for ever" : "never ends"] });
      }, 1000);
      worker.postMessage({ name, question });
    });
    clearInterval(watch);
    worker.removeAllListeners("message").removeAllListeners("error");
    if (outcome.end === "crash" || outcome.end === "hang") await this.close();
    return { ...outcome, input };
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}
