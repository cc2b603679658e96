import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { type Command, InvalidArgumentError, Option } from "commander";
import { either, quote } from "../definition/wording.ts";
import { guessChoices } from "../io/points/guess.ts";
import { columnName, columnsNamed } from "../io/points/headers.ts";
import { interpretPoints } from "../io/points/interpret.ts";
import { errorScales, type PointChoices, repeatRules, type SitePoints, type Table } from "../io/points/types.ts";
import { type ReadOptions, readSiteFile, type SiteFile, type SiteKind } from "../io/site/file.ts";
import { SiteFileError, siteLimits } from "../io/site/rules.ts";
import { lengthUnits, timeUnits } from "../io/site/units.ts";
import { transforms } from "../io/site/values.ts";
import { decimalMarks, readNumber } from "../io/textNumbers.ts";
import { blame, UsageError } from "./failure.ts";

type ColumnFlag = "x" | "y" | "value" | "errorColumn";

/** Each flag has the name of the choice that it makes. */
export interface PointFlags extends Omit<PointChoices, ColumnFlag | "error">, Partial<Record<ColumnFlag, string>> {
  sheet?: string;
}

export interface ChosenPoints extends SitePoints {
  table: Table;
  choices: PointChoices;
}

export function numberList(text: string): number[] {
  const numbers = text.split(",").map((entry) => readNumber(entry.trim()));
  if (numbers.every((number) => number !== undefined)) return numbers;
  throw new InvalidArgumentError("It must be numbers, with commas between.");
}

export function anyNumber(text: string): number {
  const value = text.includes(",") ? undefined : readNumber(text);
  if (value === undefined) throw new InvalidArgumentError("It must be a number.");
  return value;
}

export function positiveNumber(text: string): number {
  const number = text.includes(",") ? undefined : readNumber(text);
  if (number !== undefined && number > 0) return number;
  throw new InvalidArgumentError("It must be a positive number.");
}

/** An option that takes one of some words, in any case. */
export function oneOf(flags: string, description: string, words: readonly string[]): Option {
  return new Option(flags, description).choices(words).argParser((text) => {
    const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
    if (word) return word;
    throw new InvalidArgumentError(`Choose from ${either(words)}.`);
  });
}

export function addPointFlags(command: Command): Command {
  const lengths = Object.keys(lengthUnits);
  return command
    .option("--x <column>", "the column of x or longitude, by name or by number from 1 (default: guessed)")
    .option("--y <column>", "the column of y or latitude")
    .option("--value <column>", "the column of K, T or a logarithm")
    .option("--error-column <column>", "the column of standard deviations, or none")
    .addOption(oneOf("--transform <name>", "what the values are; ln takes them as they stand", transforms))
    .addOption(oneOf("--error-scale <name>", "what the errors are in", errorScales))
    .addOption(oneOf("--coordinate-unit <unit>", "of the file's coordinates", [...lengths, "degrees", "none"]))
    .option("--value-unit <unit>", "of the file's values, such as m/s, ft2/d or mD; none converts nothing")
    .addOption(oneOf("--length-unit <unit>", "of the result (default: m, or ft for values in feet)", lengths))
    .addOption(oneOf("--time-unit <unit>", "of the result (default: that of the values)", Object.keys(timeUnits)))
    .option("--thickness <length>", "divides transmissivity into K", positiveNumber)
    .option("--missing <list>", "numbers that stand for no value, or none", (text) =>
      text === "none" ? [] : numberList(text),
    )
    .addOption(oneOf("--decimal <mark>", "the decimal mark (default: what the numbers show)", decimalMarks))
    .addOption(oneOf("--repeats <rule>", "for rows at one location (default: keep, with an error)", repeatRules))
    .option("--repeat-error <error>", "of the repeats that are kept, in ln (default: their scatter)", positiveNumber)
    .option("--sheet <name>", "a workbook's sheet, by name or by number from 1");
}

/** From a file, or from standard input for `-`. */
export async function openSiteFile<Kind extends SiteKind>(
  file: string,
  options: ReadOptions<Kind>,
): Promise<SiteFile<Kind>> {
  try {
    // One byte past the limit is enough to refuse, and a pipe may never end.
    const bytes = await buffer(createReadStream(file, { fd: file === "-" ? 0 : undefined, end: siteLimits.bytes }));
    return await readSiteFile(bytes, file === "-" ? "standard input" : basename(file), options);
  } catch (error) {
    if (error instanceof SiteFileError) throw new UsageError(error.message);
    return blame(`read ${file}`, error);
  }
}

export function findColumn(table: Table, flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && table.columns[Number(text) - 1] !== undefined) return Number(text) - 1;
  const found = columnsNamed(table, text);
  if (found.length === 1) return found[0];
  const listed = (found.length > 0 ? found : [...table.columns.keys()]).slice(0, 40);
  const options = either(listed.map((column) => `${column + 1} (${columnName(table, column)})`));
  const cause = found.length > 0 ? "fits more than one column" : "is not a column";
  throw new UsageError(`--${flag}: ${quote(text)} ${cause}. Choose ${options}.`);
}

/** The points of a table, or else what they need. */
export function choosePoints(table: Table, flags: PointFlags): ChosenPoints {
  const { transform, errorScale, coordinateUnit, valueUnit, lengthUnit, timeUnit } = flags;
  const { thickness, missing, decimal, repeats, repeatError } = flags;
  const choices = guessChoices(table, {
    x: findColumn(table, "x", flags.x),
    y: findColumn(table, "y", flags.y),
    value: findColumn(table, "value", flags.value),
    error: flags.errorColumn === "none" ? null : findColumn(table, "error-column", flags.errorColumn),
    ...{ transform, errorScale, coordinateUnit, valueUnit, lengthUnit, timeUnit },
    ...{ thickness, missing, decimal, repeats, repeatError },
  });
  return { table, choices, ...interpretPoints(table, choices) };
}

export function flagOf(choice: string): string {
  return `--${choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Stops with each open question, after the flag that answers it. */
export function refuseNeeds(needs: { choice: string; message: string }[]): void {
  if (needs.length > 0)
    throw new UsageError(needs.map(({ choice, message }) => `${flagOf(choice)}: ${message}`).join("\n"));
}

export function refusePointNeeds({ needs }: SitePoints): void {
  refuseNeeds(needs.map((need) => (need.choice === "error" ? { ...need, choice: "errorColumn" } : need)));
}

/** At least one point, or a `UsageError` that says which flag to give. The caller shows `notes` and `leftOut`. */
export async function readPoints(file: string, flags: PointFlags): Promise<ChosenPoints> {
  const site = await openSiteFile(file, { sheet: flags.sheet, kind: "table" });
  const chosen = choosePoints(site.table, flags);
  refusePointNeeds(chosen);
  return chosen;
}
