import { resolve } from "node:path";
import type { Command } from "commander";
import { ScenarioError } from "../definition/errors.ts";
import { caseNames } from "../estimators/release/cases.ts";
import { type Measurement, type ReleaseInput, releaseNumbers, releaseSchema } from "../estimators/release/options.ts";
import { type ReleaseResult, streamRelease } from "../estimators/release/reconstruct.ts";
import { textFile } from "../io/files.ts";
import { type ReadingColumn, readingColumns, readReadings } from "../io/points/readings.ts";
import { type DecimalMark, decimalMarks } from "../io/textNumbers.ts";
import { fitLines, mixingRows, releaseLines, releaseRows } from "../io/tools/release.ts";
import { UsageError } from "./failure.ts";
import { checkOutput, type OutputFlags, writeWhole } from "./fields/output.ts";
import { Progress } from "./Progress.ts";
import { anyNumber, findColumn, flagOf, numberList, oneOf, openSiteFile, refuseNeeds } from "./pointFlags.ts";
import { print, tell } from "./streams.ts";
import { table } from "./table.ts";

interface ReleaseFlags extends ReleaseInput, OutputFlags, Partial<Record<ReadingColumn, string>> {
  decimal?: DecimalMark;
  sheet?: string;
  fit?: string;
  json?: boolean;
}

const roles = Object.keys(readingColumns) as ReadingColumn[];

async function readMeasurements(
  file: string,
  flags: ReleaseFlags,
): Promise<{ measurements: Measurement[]; warnings: string[] }> {
  const { sensors, time, decimal, sheet } = flags;
  const site = await openSiteFile(file, { sheet, kind: "table" });
  const columns = roles.map((role) => [
    role,
    flags[role] === "none" ? null : findColumn(site.table, flagOf(role).slice(2), flags[role]),
  ]);
  const read = readReadings(site.table, { ...Object.fromEntries(columns), sensors, time, decimal });
  refuseNeeds(read.needs);
  const unused: (keyof ReleaseFlags)[] = ["observe", "readings", "peak"];
  if (read.choices.x !== null) unused.push("sensors");
  if (read.choices.timeColumn !== null) unused.push("time");
  refuseGiven(flags, unused, "has no use with this table, which holds the readings.");
  tell(read.notes.join("\n"));
  return read;
}

function refuseGiven(flags: ReleaseFlags, names: (keyof ReleaseFlags)[], message: string): void {
  refuseNeeds(names.filter((name) => flags[name] !== undefined).map((choice) => ({ choice, message })));
}

async function sample(input: ReleaseInput, earlier: string[] = []): Promise<ReleaseResult> {
  const [progress, start] = [new Progress("samples"), performance.now()];
  let last: ReleaseResult | undefined;
  try {
    for await (const { share, kept, done, result } of streamRelease(input)) {
      last = result ? { ...result, warnings: [...earlier, ...result.warnings] } : last;
      const seconds = (performance.now() - start) / 1000;
      progress.update({ solves: kept, share, seconds, done, warnings: last?.warnings ?? earlier });
    }
    return last as ReleaseResult;
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const subjectOf = (key: unknown): string => (key === "measurements" ? "The readings" : flagOf(String(key)));
    throw new UsageError(error.problems.map(({ path, message }) => `${subjectOf(path[0])}: ${message}.`).join("\n"));
  } finally {
    progress.stop();
  }
}

async function release(file: string | undefined, flags: ReleaseFlags): Promise<void> {
  const { out, fit, force, json } = flags;
  if (out !== undefined || fit === undefined) checkOutput({ out, force }, [".csv"]);
  if (fit !== undefined) checkOutput({ out: fit, force }, [".csv"], "--fit");
  if (out && fit && resolve(out) === resolve(fit)) throw new UsageError("--out and --fit must differ.");
  if (file === undefined) refuseGiven(flags, [...roles, "decimal", "sheet"], "needs a table of readings.");
  const read = file === undefined ? undefined : await readMeasurements(file, flags);
  const settings = Object.fromEntries(Object.entries(flags).filter(([name]) => name in releaseSchema.shape));
  const result = await sample({ ...settings, measurements: read?.measurements }, read?.warnings);
  await writeWhole({ out, force }, (to) => to.writeFile(textFile("", releaseLines(result)).bytes));
  await writeWhole({ out: fit, force }, (to) => to.writeFile(textFile("", fitLines(result)).bytes));
  const summary = [
    read
      ? "The release at t = 0, from the table's readings."
      : `The release at t = 0, in a twin of the ${result.options.case} case.`,
    ...[releaseRows(result), mixingRows(result)].flatMap(([[heading], ...rows]) => table(heading, rows)),
  ];
  await print([json ? JSON.stringify(result) : summary.join("\n"), "\n"]);
}

export function addReleaseCommand(program: Command): void {
  const { ends, observe, acceleration } = releaseSchema.shape;
  const command = program
    .command("release")
    .description("reconstruct a contaminant's release from later concentrations, by generalised hybrid Monte Carlo")
    .argument("[file]", "a table of readings, or - for standard input; without one, a twin experiment is run")
    .addOption(
      oneOf("--case <name>", "start from a paper's settings (default: reactive, or none with a table)", caseNames),
    )
    .addOption(
      oneOf("--ends <name>", "clean water enters, or no gradient at either end, or a ring", ends.unwrap().options),
    )
    .addOption(oneOf("--observe <name>", "what a twin reads", observe.unwrap().options))
    .addOption(
      oneOf("--acceleration <name>", "the paper's A₁, A₂ or I (default: cholesky)", acceleration.unwrap().options),
    )
    .option("--sensors <list>", "the places of a twin's sensors, or of a table's columns", numberList);
  for (const [name, { title, description }] of Object.entries(releaseNumbers))
    command.option(`${flagOf(name)} <number>`, `${title}: ${description}`, anyNumber);
  for (const role of roles)
    command.option(`${flagOf(role)} <column>`, `the column of ${readingColumns[role]}, by name or number, or none`);
  command
    .addOption(oneOf("--decimal <mark>", "the table's decimal mark (default: what the numbers show)", decimalMarks))
    .option("--sheet <name>", "a workbook's sheet, by name or by number from 1")
    .option("--out <file>", "write the release's statistics, cell by cell, to this .csv file")
    .option("--fit <file>", "write the readings and their fit to this .csv file")
    .option("--force", "replace those files if they exist")
    .option("--json", "print one JSON document instead of the tables")
    .action(release);
}
