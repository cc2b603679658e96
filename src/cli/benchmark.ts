import { cpus } from "node:os";
import type { Command } from "commander";
import type { BenchmarkReport } from "../engine/benchmark/report.ts";
import { benchmarkText } from "../engine/benchmark/wording.ts";
import { nodePlatform } from "../engine/node/platform.ts";
import { positiveNumber } from "./pointFlags.ts";
import { print, tell } from "./streams.ts";

async function benchmark({ seconds, json }: { seconds?: number; json?: boolean }): Promise<void> {
  const { benchmarkDevice } = await import("../engine/benchmark/benchmark.ts");
  let last: BenchmarkReport | undefined;
  for await (const { report, stage } of benchmarkDevice(nodePlatform, { seconds })) {
    if (stage) tell(stage);
    last = report;
  }
  const report = last as BenchmarkReport;
  const host = `Node ${process.versions.node}, ${cpus()[0]?.model ?? process.arch}`;
  await print([json ? JSON.stringify(report) : benchmarkText(report, host), "\n"]);
  if (report.verdict === "failed") throw new Error("WebGPU did not give WASM's answers.");
}

export function addBenchmarkCommand(program: Command): void {
  program
    .command("benchmark")
    .description("time both back ends on this machine, and check WebGPU's answers against WASM's")
    .option("--seconds <number>", "for each case on each back end (default: 2)", positiveNumber)
    .option("--json", "print one JSON document instead of the table")
    .action(benchmark);
}
