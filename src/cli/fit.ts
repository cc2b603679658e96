import { basename } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { count, either } from "../definition/wording.ts";
import { defaultTolerance } from "../fields/variography/empirical.ts";
import type { ModelName } from "../fields/variography/family.ts";
import { fitMethods, fitVariogram, modelNames, usualModels } from "../fields/variography/fit.ts";
import { FitError } from "../fields/variography/measurements.ts";
import { fitAndValidate, type ReportOptions } from "../fields/variography/report.ts";
import { trends } from "../fields/variography/trend.ts";
import { fittedScenario } from "../gallery/fittedScenario.ts";
import { indentedJson } from "../io/indentedJson.ts";
import { columnName } from "../io/points/headers.ts";
import { parseScenario } from "../scenario/parse.ts";
import { UsageError } from "./failure.ts";
import { fitSummary } from "./fitSummary.ts";
import {
  addPointFlags,
  type ChosenPoints,
  numberList,
  oneOf,
  type PointFlags,
  positiveNumber,
  readPoints,
} from "./pointFlags.ts";
import { print, tell, warn } from "./streams.ts";

interface FitFlags extends PointFlags, Omit<ReportOptions, "models"> {
  model?: ModelName[];
  json?: boolean;
  scenario?: boolean;
}

function modelList(text: string): ModelName[] {
  const named = (word: string): ModelName | undefined =>
    modelNames.find((name) => name.toLowerCase() === word.trim().toLowerCase());
  const models = text.split(",").map(named);
  if (models.every((name) => name !== undefined)) return models;
  throw new InvalidArgumentError(`Choose from ${either(modelNames)}, with commas between.`);
}

/** So that no guess and no dropped row goes unseen. */
function tellReading({ table, choices, notes, leftOut }: ChosenPoints): void {
  const [x, y, value] = [choices.x, choices.y, choices.value].map((column = 0) => columnName(table, column));
  tell(`Values from ${value}, as ${choices.transform}, at ${x} and ${y}.`);
  for (const note of notes) tell(note);
  if (!leftOut.length) return;
  const [{ row, reason }] = leftOut;
  warn(
    `${count(leftOut.length)} of the rows gave no point, such as row ${row}: ${reason}. The read command lists them.`,
  );
}

function output(title: string, { points, units, leftOut, notes }: ChosenPoints, flags: FitFlags): string {
  const options = { ...flags, models: flags.model };
  if (flags.scenario) {
    const fit = fitVariogram(points, options);
    fit.warnings.forEach(warn);
    const scenario = fittedScenario(points, fit, { title, units, thickness: flags.thickness });
    parseScenario(scenario);
    return indentedJson(scenario);
  }
  const report = fitAndValidate(points, options);
  report.warnings.forEach(warn);
  return flags.json ? JSON.stringify({ ...report, units, leftOut, notes }) : fitSummary(title, report, units.length);
}

async function fit(file: string, flags: FitFlags): Promise<void> {
  const chosen = await readPoints(file, flags);
  tellReading(chosen);
  try {
    await print([output(file === "-" ? "Boreholes" : basename(file), chosen, flags), "\n"]);
  } catch (error) {
    throw error instanceof FitError ? new UsageError(error.message) : error;
  }
}

export function addFitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("fit a covariance to a table of boreholes, and cross-validate it")
    .argument("<file>", "CSV, TSV, xlsx or GeoEAS; - for standard input");
  addPointFlags(command)
    .option("--model <names>", `one, or several to choose among (default: ${usualModels})`, modelList)
    .addOption(oneOf("--method <name>", "how to fit (default: leastSquares)", fitMethods))
    .addOption(oneOf("--trend <name>", "the form of the unknown mean (default: constant)", trends))
    .option("--anisotropic", "fit two lengths and an angle")
    .option("--smoothness <number>", "hold that of the matern model (default: fitted)", positiveNumber)
    .option("--bins <count>", "of the variogram (default: 15)", positiveNumber)
    .option("--cutoff <distance>", "the variogram's largest (default: a third of the diagonal)", positiveNumber)
    .option("--directions <list>", "also give variograms along these degrees anticlockwise from east", numberList)
    .option("--tolerance <degrees>", `to each side of a direction (default: ${defaultTolerance})`, positiveNumber)
    .option("--json", "print one JSON document instead of the summary")
    .addOption(
      new Option("--scenario", "print a scenario conditioned on the boreholes").conflicts(["directions", "tolerance"]),
    )
    .action(fit);
}
