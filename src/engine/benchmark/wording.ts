import { count, printable, rounded } from "../../definition/wording.ts";
import { type BenchmarkReport, type CaseReport, hasFailed, type Timing } from "./report.ts";

export function adapterInWords({ adapter, whyNoAdapter }: BenchmarkReport): string {
  if (!adapter) return `There is no WebGPU here, so only WASM is timed. ${whyNoAdapter}`;
  const named = `WebGPU adapter: ${printable(adapter.name)}.`;
  if (!adapter.isSoftware) return named;
  return `${named} It is a software adapter, which runs on the processor: its speed says nothing of any GPU, and it gets small cases.`;
}

export function verdictInWords({ verdict, cases, tolerance }: BenchmarkReport): string {
  if (!verdict) return "Not finished, so there is no verdict.";
  if (verdict === "unchecked") return "Not checked: there are no answers from WebGPU to compare.";
  const share = `${rounded(100 * tolerance)}% of a map's largest value`;
  if (verdict === "passed")
    return `Passed: in every cell, WebGPU's means and variances are WASM's, to within ${share}.`;
  const faults = cases
    .filter((row) => hasFailed(row, tolerance))
    .map(({ name, failure }) => `${name}: ${failure ?? `its answers differ from WASM's by more than ${share}.`}`);
  return ["Failed: do not use WebGPU on this device. Choose WASM as the back end.", ...faults].join("\n");
}

function timingInWords(timing?: Timing): string[] {
  if (!timing) return ["–", "–"];
  return [count(Number(timing.realizationsPerSecond.toPrecision(3))), `${rounded(timing.setUpSeconds, 2)} s`];
}

function comparisonInWords({ wasm, webgpu, difference, failure }: CaseReport): string[] {
  return [
    wasm && webgpu ? `${rounded(webgpu.realizationsPerSecond / wasm.realizationsPerSecond, 2)}×` : "–",
    failure ? "failed" : (difference?.toExponential(1) ?? "–"),
  ];
}

/** With the headings first. */
export function benchmarkRows({ adapter, cases }: BenchmarkReport): string[][] {
  const rows = [
    ["Case", "WASM, per second", "WASM, set-up", "WebGPU, per second", "WebGPU, set-up", "WebGPU ÷ WASM", "Difference"],
    ...cases.map((row) => [
      row.name,
      ...timingInWords(row.wasm),
      ...timingInWords(row.webgpu),
      ...comparisonInWords(row),
    ]),
  ];
  return adapter ? rows : rows.map((row) => row.slice(0, 3));
}

/** `host` names the browser or the runtime. */
export function benchmarkText(report: BenchmarkReport, host: string): string {
  const rows = benchmarkRows(report);
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string => cell[column ? "padStart" : "padEnd"](widths[column]);
  return [
    `Darcyscope benchmark on ${host}, with ${report.cores} ${report.cores === 1 ? "core" : "cores"}.`,
    adapterInWords(report),
    "",
    ...rows.map((row) => row.map(padded).join("   ")),
    "",
    verdictInWords(report),
  ].join("\n");
}
