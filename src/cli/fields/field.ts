import { Presets, SingleBar } from "cli-progress";
import { type Command, InvalidArgumentError } from "commander";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { percent } from "../../definition/shares.ts";
import { count } from "../../definition/wording.ts";
import { prepareMember } from "../../engine/member.ts";
import type { TilePlan } from "../../fields/generators/tiles/plan.ts";
import type { Cells } from "../../math/grid.ts";
import { longestStreamedAxis, parseFieldScenario } from "../../scenario/fieldScenario.ts";
import { realizationNumber, scenarioSource, wholeNumber } from "../flags.ts";
import { readUnchecked } from "../input.ts";
import { print, tell, warn } from "../streams.ts";
import { table } from "../table.ts";
import { bytesOf, checkRoom, sizeInWords, writeMap } from "./mapFile.ts";
import { checkOutput } from "./output.ts";

interface FieldFlags {
  out: string;
  force?: boolean;
  realization: number;
  cells?: Cells;
  json?: boolean;
}

const secondsBetweenLines = 10;

function cellCounts(text: string): Cells {
  const counts = text.split(/[,x×]/);
  if (counts.length < 2 || counts.length > 3) throw new InvalidArgumentError("Give two or three counts: 8192,8192.");
  return counts.map((entry) => wholeNumber(longestStreamedAxis)(entry.trim())) as Cells;
}

/** A bar on a terminal, and a plain line now and then in a log. */
async function showProgress(shares: AsyncIterable<number>): Promise<void> {
  const options = { format: "{bar} {percentage}%, {eta_formatted} left", clearOnComplete: true, linewrap: true };
  const bar = process.stderr.isTTY ? new SingleBar({ ...options, etaBuffer: 1000 }, Presets.shades_classic) : undefined;
  const start = performance.now();
  let nextLineAt = secondsBetweenLines;
  bar?.start(1, 0);
  try {
    for await (const share of shares) {
      const seconds = (performance.now() - start) / 1000;
      bar?.update(share);
      if (bar || seconds < nextLineAt) continue;
      tell(`${Math.floor(100 * share)}% of the field in ${seconds.toFixed(0)} s`);
      nextLineAt = seconds + Math.max(secondsBetweenLines, seconds / 10);
    }
  } finally {
    bar?.stop();
  }
}

function diagnosticRows({
  tiles,
  tileCells,
  overlapCells,
  covarianceError,
}: Partial<TilePlan["diagnostics"]>): string[][] {
  const counts = Object.entries({ tiles, "cells from tile to tile": tileCells, "cells in a band": overlapCells });
  return [
    ...counts.flatMap(([name, value]) => (value ? [[name, value.map(count).join(" × ")]] : [])),
    ...(covarianceError === undefined ? [] : [["covariance error", `${percent(covarianceError)} of the variance`]]),
  ];
}

async function field(source: string, { out, force, realization, cells, json }: FieldFlags): Promise<void> {
  const scenario = parseFieldScenario(await readUnchecked(source), cells);
  const { grid, precision } = scenario;
  const file = { out, force, cells: grid.cells, valueBytes: precision === "single" ? 4 : 8 };
  checkOutput(file, [".npy"]);
  checkRoom(file);
  const start = performance.now();
  const { diagnostics, warnings, fill } = await prepareMember(await openWasmDevice(precision), scenario, realization);
  warnings.forEach(warn);
  const ready = performance.now();
  await writeMap(file, (store) => showProgress(fill(store)));
  const [setUpSeconds, seconds, bytes] = [(ready - start) / 1000, (performance.now() - ready) / 1000, bytesOf(file)];
  const result = { grid, realization, precision, bytes, setUpSeconds, seconds, warnings, diagnostics };
  const summary = table(`Realization ${realization} of ln K, by "${scenario.field.generator.method}"`, [
    ["cells", grid.cells.map(count).join(" × ")],
    ...diagnosticRows(diagnostics),
    ["file", `${sizeInWords(bytes)}, in ${precision} precision`],
    ["time", `${(setUpSeconds + seconds).toFixed(1)} s`],
  ]);
  await print([json ? JSON.stringify(result) : summary.slice(1).join("\n"), "\n"]);
}

export function addFieldCommand(program: Command): void {
  program
    .command("field")
    .description('write one realization of ln K; with the generator "tiles" it may be larger than memory')
    .argument("<file>", scenarioSource)
    .requiredOption("--out <file>", "the .npy file to write")
    .option("--realization <number>", "which one, counted from 0", realizationNumber, 0)
    .option("--cells <list>", "other counts of cells of the same size, such as 16384,16384", cellCounts)
    .option("--force", "replace the file if it exists")
    .option("--json", "print one JSON document instead of the summary")
    .action(field);
}
