import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inTurns, pathOf, printTable, runAlone, square } from "./measure.mjs";

const python = process.env.PYTHON ?? "/usr/bin/python3";

function numpyFields(cells, period, length) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  try {
    return JSON.parse(execFileSync(python, [pathOf("fields.py"), cells, period, length, 100].map(String), { env }));
  } catch (cause) {
    throw new Error(`${python} with NumPy is needed (Debian: python3-numpy). PYTHON names another.`, { cause });
  }
}

export function benchCirculant() {
  const { grid, field } = square(512);
  const outputs = { corner: { quantity: "logK", at: [0, 0] } };
  const scenario = (samples) => ({ grid, field, outputs, estimator: { method: "mc", samples } });
  const [period] = runAlone(scenario(1), 1).diagnostics.field.embedding;
  const runs = inTurns([() => numpyFields(512, period, field.covariance.length), () => runAlone(scenario(1200), 1)]);
  const names = [`${runs[0].version}, without its set-up`, "WASM, with its set-up"];
  printTable(
    `Circulant fields of 512² cells on one thread, from an embedding of ${period}²`,
    runs.map(({ rate }, index) => ({ Pipeline: names[index], "Per second": rate, "Times NumPy": rate / runs[0].rate })),
  );
}

/** Runs `darcyscope field` in a new process, which tells its own peak memory as it ends. */
function streamAlone(side, out) {
  const scenario = {
    grid: { cells: [side, side], size: [side, side] },
    field: { covariance: { model: "exponential", length: 8 }, generator: { method: "tiles" } },
  };
  const spy = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";
  const command = ["--import", spy, pathOf("../dist/node/cli.js"), "field", "-", "--out", out, "--json"];
  const printed = execFileSync(process.execPath, command, { input: JSON.stringify(scenario), stdio: "pipe" });
  rmSync(out);
  const [report, kilobytes] = String(printed).trim().split("\n").map(JSON.parse);
  return { ...report, megabytes: (kilobytes * 1024) / 1e6 };
}

export function benchTiles() {
  const [sides, folder] = [[1024, 2048, 4096, 8192, 16_384], mkdtempSync(join(tmpdir(), "darcyscope-"))];
  try {
    const runs = inTurns(
      sides.map((side) => () => streamAlone(side, join(folder, "field.npy"))),
      "seconds",
    );
    const costs = runs.map(({ seconds }, index) => (1e9 * seconds) / sides[index] ** 2);
    printTable(
      "`darcyscope field` with tiles, for an exponential covariance 8 cells long",
      runs.map(({ diagnostics, setUpSeconds, seconds, bytes, megabytes }, index) => ({
        Cells: `${sides[index]}²`,
        Tiles: diagnostics.tiles.join(" × "),
        "File, MB": bytes / 1e6,
        "Set-up, s": setUpSeconds,
        "Drawing and writing, s": seconds,
        "ns a cell": costs[index],
        "Times the last": costs[index] / costs.at(-1),
        "Peak memory, MB": megabytes,
      })),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
