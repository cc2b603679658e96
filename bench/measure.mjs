import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const library = new URL("../dist/node/index.js", import.meta.url);

export function pathOf(name) {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** Runs a scenario in a new process, so that start-up is timed and memory is its own. */
export function runAlone(scenario, threads) {
  const program = `
    import { readFileSync } from "node:fs";
    import { run } from ${JSON.stringify(library)};
    const { solves, seconds, diagnostics, outputs } = await run(JSON.parse(readFileSync(0, "utf8")), { backend: "wasm", threads: ${threads} });
    const variances = outputs.head?.variance ?? [];
    const variance = variances.reduce((sum, value) => sum + value, 0) / variances.length;
    const numbers = Object.fromEntries(Object.entries(outputs).filter(([, { mean }]) => typeof mean === "number"));
    const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
    const cpuSeconds = (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
    console.log(JSON.stringify({ rate: solves / seconds, solves, seconds, cpuSeconds, diagnostics, variance, numbers, megabytes }));`;
  const input = JSON.stringify(scenario);
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", program], { input }));
}

/** The median run of each contender, by `key`. They take turns, so that a busy moment hits them alike. */
export function inTurns(contenders, key = "rate", rounds = 3) {
  const runs = Array.from({ length: rounds }, () => contenders.map((contender) => contender()));
  return contenders.map((_, index) => runs.map((round) => round[index]).sort((a, b) => a[key] - b[key])[rounds >> 1]);
}

export function printTable(title, rows) {
  const cell = (value) =>
    typeof value === "number"
      ? Number(value.toPrecision(3)).toLocaleString("en-US", { maximumSignificantDigits: 3 })
      : value;
  const lines = [
    Object.keys(rows[0]),
    Object.keys(rows[0]).map(() => "---"),
    ...rows.map((row) => Object.values(row).map(cell)),
  ];
  console.log(`\n### ${title}\n\n${lines.map((line) => `| ${line.join(" | ")} |`).join("\n")}`);
}

/** Flow across the unit square, with an exponential covariance of length 0.1. */
export function square(cells, samples, field = {}) {
  return {
    grid: { cells: [cells, cells], size: [1, 1] },
    field: { covariance: { model: "exponential", variance: 1, length: 0.1 }, ...field },
    model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
    outputs: { head: { quantity: "head" } },
    estimator: { method: "mc", samples },
  };
}
