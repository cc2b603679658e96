import { count, either } from "../../definition/wording.ts";
import { type Measurement, mostReadings } from "../../estimators/release/options.ts";
import type { Need } from "../site/rules.ts";
import { type DecimalMark, isMissingCode, readNumber } from "../textNumbers.ts";
import { cellReader, columnNumbers, type Unread } from "./cells.ts";
import { columnName, means } from "./headers.ts";
import { numbersIn, numericColumns } from "./table.ts";
import type { LeftOut, Table, TableRow } from "./types.ts";

export const readingColumns = {
  x: "places",
  timeColumn: "times",
  value: "concentrations",
  errorColumn: "errors",
} as const;
export type ReadingColumn = keyof typeof readingColumns;

/** Columns count from 0. One that is left out is guessed, and `null` says that there is none. */
export interface ReadingChoices extends Partial<Record<ReadingColumn, number | null>> {
  /** Without a column of places: the place of each column of concentrations. */
  sensors?: number[];
  /** Without a column of times: that of the snapshot. */
  time?: number;
  decimal?: DecimalMark;
}

export interface TableReadings {
  measurements: Measurement[];
  /** With the guesses filled in. */
  choices: ReadingChoices;
  needs: Need<ReadingChoices>[];
  notes: string[];
  warnings: string[];
}

/** The place in a header such as `x = 0.5` or `c at 12 m`. */
function placeIn(header: string): number | undefined {
  const [, text] = /(?:\bx ?=|\bat |@) ?(-?[\d.]+(?:e[-+]?\d+)?)(?![\d,.])/i.exec(header) ?? [];
  return text === undefined ? undefined : readNumber(text);
}

const signs: Record<ReadingColumn, (header: string) => boolean> = {
  x: (header) => placeIn(header) === undefined && (means(header, "x") || means(header, "distance")),
  timeColumn: (header) => means(header, "time"),
  value: (header) => !means(header, "error") && (means(header, "concentration") || means(header, "value")),
  errorColumn: (header) => means(header, "error"),
};

function chooseColumns(
  table: Table,
  given: ReadingChoices,
): Pick<TableReadings, "choices" | "needs"> & { values: number[] } {
  const choices = { ...given };
  const needs: TableReadings["needs"] = [];
  const roles = Object.keys(readingColumns) as ReadingColumn[];
  const numeric = numericColumns(table);
  // A named column counts even without numbers, so that what is wrong with its cells is told.
  const filled = [...table.columns.keys()].filter(
    (column) => roles.some((role) => signs[role](table.columns[column])) || numeric.includes(column),
  );
  const free = (): number[] => filled.filter((column) => !roles.some((role) => choices[role] === column));
  const named = (role: ReadingColumn): number[] => free().filter((column) => signs[role](table.columns[column]));
  function ask(choice: ReadingColumn, among = free()): void {
    const listed = either(among.slice(0, 40).map((column) => `${column + 1} (${columnName(table, column)})`));
    needs.push({
      choice,
      message: `Which column holds the ${readingColumns[choice]}? ${listed ? `Choose ${listed}.` : "No other holds numbers."}`,
    });
  }

  for (const role of ["errorColumn", "x", "timeColumn"] as const) {
    if (choices[role] !== undefined) continue;
    const found = named(role);
    if (found.length > 1) ask(role, found);
    else choices[role] = found[0] ?? null;
  }
  const unlabelled = free().filter((column) => !table.columns[column] || !means(table.columns[column], "label"));
  const candidates = named("value").length > 0 ? named("value") : unlabelled;
  const values = typeof choices.value === "number" ? [choices.value] : candidates;
  const hasPlaces = choices.x !== null;
  if (values.length === 1) choices.value = values[0];

  if (!hasPlaces && choices.timeColumn === null) {
    if (choices.time === undefined) ask("timeColumn", filled);
    if (!choices.sensors) ask("x", filled);
  }
  if (needs.length > 0) return { choices, needs, values };
  if (values.length === 0 || (hasPlaces && values.length > 1)) ask("value");
  const chosen = roles.flatMap((role) => choices[role] ?? []);
  if (new Set(chosen).size < chosen.length)
    needs.push({
      choice: "value",
      message: "Places, times, concentrations and errors each need a column of their own.",
    });
  if (choices.timeColumn === null && choices.time === undefined)
    needs.push({
      choice: "time",
      message: "No column holds times as numbers. Give the time of the snapshot, since the release.",
    });
  if (!hasPlaces && values.length > 0) {
    const inHeaders = values.flatMap((column) => placeIn(table.columns[column]) ?? []);
    if (inHeaders.length === values.length) choices.sensors ??= inHeaders;
    if (choices.sensors?.length !== values.length) {
      const names = values.slice(0, 40).map((column) => columnName(table, column));
      needs.push({
        choice: "sensors",
        message: `No column holds places. Give one x for each of: ${names.join(", ")}.`,
      });
    }
  }
  return { choices, needs, values };
}

/** Under another header, the columns may hold other things. */
function upToNextTable({ columns, rows }: Table): TableRow[] {
  const isHeader = ({ cells }: TableRow): boolean =>
    numbersIn(cells) === 0 &&
    cells.filter((cell) => Object.values(signs).some((sign) => sign(cell))).length >= 2 &&
    cells.some((cell, column) => cell !== (columns[column] ?? ""));
  const header = rows.find(isHeader)?.row ?? Infinity;
  const flaw = `it belongs to another table, whose header is in row ${header}`;
  return rows.map((row) => (row.row < header ? row : { ...row, flaw }));
}

/** Concentrations along a line: a row for each reading, or a column for each sensor. It never throws. */
export function readReadings(table: Table, given: ReadingChoices = {}): TableReadings {
  const { choices, needs, values } = chooseColumns(table, given);
  const read: TableReadings = { measurements: [], choices, needs, notes: [...table.notes], warnings: [] };
  if (needs.length > 0) return read;

  const { x: xColumn, timeColumn, errorColumn, sensors = [], time, decimal } = choices;
  function reader(
    column: number | null | undefined,
    otherwise?: number,
  ): (row: TableRow) => number | Unread | undefined {
    if (typeof column !== "number") return () => otherwise;
    return cellReader(table, column, {
      decimal,
      missing: [...new Set(columnNumbers(table, column).filter(isMissingCode))],
    });
  }
  const rows = upToNextTable(table);
  const leftOut: LeftOut[] = rows.flatMap(({ row, flaw }) => (flaw ? [{ row, reason: flaw }] : []));
  for (const [sensor, column] of values.entries()) {
    const readers = [reader(xColumn, sensors[sensor]), reader(timeColumn, time), reader(column), reader(errorColumn)];
    for (const row of rows.filter(({ flaw }) => !flaw)) {
      const cells = readers.map((cell) => cell(row));
      // A reading without an error of its own takes the common one.
      if (typeof cells[3] === "object" && cells[3].kind === "missing") cells[3] = undefined;
      const unread = cells.find((cell) => typeof cell === "object");
      const [x, t, value, error] = cells as number[];
      if (unread?.kind === "ambiguous")
        return {
          ...read,
          needs: [{ choice: "decimal", message: `In row ${row.row}, ${unread.reason}. Choose the decimal mark.` }],
        };
      if (unread || error <= 0) leftOut.push({ row: row.row, reason: unread?.reason ?? "its error is not positive" });
      else read.measurements.push({ x, t, value, ...(error === undefined ? {} : { error }) });
    }
  }

  const examples = leftOut
    .slice(0, 3)
    .map(({ row, reason }) => ` In row ${row}, ${reason}.`)
    .join("");
  const found = read.measurements.length;
  if (leftOut.length > 0) read.warnings.push(`${count(leftOut.length)} of the entries gave no reading.${examples}`);
  if (found < 2 || found > mostReadings)
    needs.push({
      choice: "value",
      message: `The table gives ${count(found)} readings, and from 2 to ${count(mostReadings)} are needed.${examples}`,
    });
  const source = (column: number | null | undefined, otherwise: string): string =>
    typeof column === "number" ? columnName(table, column) : otherwise;
  read.notes.push(
    `${count(found)} readings of ${values.map((column) => columnName(table, column)).join(", ")}, at x = ${source(xColumn, sensors.join(", "))} and t = ${source(timeColumn, `${time}`)}, with ${source(errorColumn, "no column")} for their errors. No unit is converted.`,
  );
  return read;
}
