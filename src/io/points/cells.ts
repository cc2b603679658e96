import { quote } from "../../definition/wording.ts";
import { type DecimalMark, decimalMarks, isBlank, marksShown, readNumber } from "../textNumbers.ts";
import { readAngle } from "./degrees.ts";
import { columnName } from "./headers.ts";
import type { PointChoices, Table, TableRow } from "./types.ts";

/** Why a cell gives no number. An ambiguous one would, once the decimal mark is chosen. */
export interface Unread {
  kind: "missing" | "bound" | "ambiguous" | "unreadable";
  reason: string;
}

type CellReader = (row: TableRow) => number | Unread;

/** The column's own mark, or else the table's. Where no cell shows either, a point is decimal and a comma is in doubt. */
function decimalOf({ rows }: Table, column: number): DecimalMark | undefined {
  const sound = rows.filter(({ flaw }) => !flaw);
  const own = sound.map(({ cells }) => cells[column] ?? "");
  let marks = marksShown(own);
  if (marks.length === 0 && own.some((cell) => /[.,]/.test(cell)))
    marks = marksShown(sound.flatMap(({ cells }) => cells));
  if (marks.length === 0) return own.some((cell) => cell.includes(",")) ? undefined : ".";
  return marks.length === 1 ? marks[0] : undefined;
}

export function cellReader(table: Table, column: number, choices: PointChoices): CellReader {
  // Most columns have no doubtful cell, and need no survey of the table.
  let shown: { mark?: DecimalMark } | undefined = table.typed ? {} : undefined;
  const isAngle = choices.coordinateUnit === "degrees" && (column === choices.x || column === choices.y);
  const readingsOf = (text: string): number[] => {
    const forced = table.typed && !text.includes(",") ? "." : choices.decimal;
    const readings = (forced ? [forced] : decimalMarks).flatMap((mark) => readNumber(text, mark) ?? []);
    if (readings.length < 2 || readings[0] === readings[1]) return readings.slice(0, 1);
    // Degrees have no thousands.
    if (isAngle) return [Math.abs(readings[0]) < Math.abs(readings[1]) ? readings[0] : readings[1]];
    shown ??= { mark: decimalOf(table, column) };
    return shown.mark ? [readings[decimalMarks.indexOf(shown.mark)]] : readings;
  };
  const name = columnName(table, column);
  return ({ cells }) => {
    const text = cells[column] ?? "";
    const unread = (kind: Unread["kind"], cause: string): Unread => ({
      kind,
      reason: `${name} is ${quote(text)}, ${cause}`,
    });
    if (isBlank(text)) return { kind: "missing", reason: `${name} has no value` };
    const readings = readingsOf(text);
    if (readings.length > 1) return unread("ambiguous", `which could be ${readings.join(" or ")}`);
    const [value = isAngle ? readAngle(text) : undefined] = readings;
    if (value !== undefined) return choices.missing?.includes(value) ? unread("missing", "a code for no value") : value;
    if (/^[<>≤≥]/.test(text)) return unread("bound", "a bound and not a measurement");
    return unread("unreadable", "which is not a number");
  };
}

/** The numbers that a column holds, in the rows that have one. */
export function columnNumbers(table: Table, column: number, choices: PointChoices = {}): number[] {
  const sound = table.rows.filter(({ flaw }) => !flaw);
  return sound.map(cellReader(table, column, choices)).filter((cell) => typeof cell === "number");
}
