import { withoutUndefined } from "../site/rules.ts";
import { findLengthUnit, findValueUnit } from "../site/units.ts";
import type { Transform } from "../site/values.ts";
import { isMissingCode } from "../textNumbers.ts";
import { columnNumbers } from "./cells.ts";
import { median, readAngle } from "./degrees.ts";
import { coordinateColumns, type Meaning, means, namesConductivity } from "./headers.ts";
import { numericColumns } from "./table.ts";
import type { PointChoices, Table } from "./types.ts";

function isLogged(header: string): boolean {
  return (["ln", "log10", "log"] as const).some((meaning) => means(header, meaning));
}

function guessCoordinates({ columns }: Table, numeric: number[]): PointChoices {
  const numericHeaders = columns.map((header, column) => (numeric.includes(column) ? header : ""));
  const named = coordinateColumns(numericHeaders) ?? coordinateColumns(columns);
  if (named) return { x: named[0], y: named[1] };
  return numeric.length === 3 && !columns.some(Boolean) ? { x: numeric[0], y: numeric[1] } : {};
}

/** One named as K or T, unlogged if there is a choice; or one named as the value; or the only one left. */
function guessValue({ columns }: Table, free: number[]): number | undefined {
  const those = (test: (header: string) => boolean): number[] => free.filter((column) => test(columns[column]));
  const named = [
    ...those((header) => namesConductivity(header) && !isLogged(header)),
    ...those(namesConductivity),
    ...those((header) => means(header, "value")),
    // Though it holds no numbers: its rows then say why, where another column would give a wrong answer.
    ...[...columns.keys()].filter((column) => namesConductivity(columns[column])),
  ];
  const isOther = (header: string): boolean =>
    means(header, "label") || means(header, "error") || (means(header, "vertical") && !/^z$/i.test(header));
  const left = columns.some(Boolean) ? those((header) => !isOther(header)) : free;
  return named[0] ?? (left.length === 1 ? left[0] : undefined);
}

/** A bare "log" is base 10 to some and base e to others. */
function guessTransform(header: string, valueUnit: string): Transform | undefined {
  if (means(header, "log10")) return "log10";
  if (means(header, "ln")) return "ln";
  if (means(header, "log")) return undefined;
  const unit = findValueUnit(valueUnit);
  return (unit ? unit.quantity === "T" : means(header, "transmissivity")) ? "T" : "K";
}

function guessErrorScale(header: string): PointChoices["errorScale"] {
  if (/%|percent/i.test(header)) return "percent";
  if (means(header, "log10")) return "log10";
  if (means(header, "ln")) return "ln";
  return means(header, "log") ? undefined : "value";
}

/** A small patch far from the origin, within the range of degrees and given to many decimals. */
function lookLikeDegrees(axes: number[][]): boolean {
  const sorted = axes.map((values) => Float64Array.from(values).sort());
  const span = Math.max(...sorted.map((values) => values[values.length - 1] - values[0]));
  const centres = axes.map((values) => Math.abs(median(values)));
  const isFine = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) > 1e-6;
  const inRange = Math.max(...centres) <= 180 && Math.min(...centres) <= 90;
  return inRange && span < 3 && Math.max(...centres) > 10 * span && axes.every((values) => values.some(isFine));
}

function guessCoordinateUnit(table: Table, axes: number[]): PointChoices["coordinateUnit"] {
  const headers = axes.map((column) => table.columns[column] ?? "");
  const [first, second] = headers.map(findLengthUnit);
  if (first && second && first !== second) return undefined;
  if (first ?? second) return first ?? second;
  const angular: Meaning[] = ["longitude", "latitude", "degrees"];
  const named = headers.some((header) => header.includes("°") || angular.some((meaning) => means(header, meaning)));
  const written = table.rows.some(({ cells }) => axes.every((column) => readAngle(cells[column] ?? "") !== undefined));
  const numbers = axes.map((column) => columnNumbers(table, column).filter((value) => !isMissingCode(value)));
  return named || written || lookLikeDegrees(numbers) ? "degrees" : "none";
}

function isLatitudeFirst(table: Table, x: number, y: number): boolean {
  if (means(table.columns[x] ?? "", "latitude") || means(table.columns[y] ?? "", "longitude")) return true;
  if (table.rows.some(({ cells }) => /^\D*\d.*[NS]$|^[NS] ?\d/i.test(cells[x] ?? ""))) return true;
  const [first, second] = [x, y].map((column) => Math.abs(median(columnNumbers(table, column))));
  return first <= 90 && second > 90;
}

/** A coordinate of -99 is a place more often than a code. */
function guessMissing(table: Table, { x, y, value, error }: PointChoices): number[] {
  const codesIn = (column?: number | null): number[] =>
    typeof column === "number" ? columnNumbers(table, column).filter(isMissingCode) : [];
  const ofCoordinates = [x, y].flatMap(codesIn).filter((code) => code <= -999 || code >= 1e20);
  return [...new Set([...ofCoordinates, ...codesIn(value), ...codesIn(error)])].slice(0, 20);
}

/**
 * Completes what the user has chosen. Call it again after each change, since guesses follow from choices: another
 * value column brings its own unit and transform.
 */
export function guessChoices(table: Table, chosen: PointChoices = {}): PointChoices {
  const given = withoutUndefined(chosen);
  const numeric = numericColumns(table);
  let { x, y } = { ...guessCoordinates(table, numeric), ...given };
  let { coordinateUnit } = given;
  if (x !== undefined && y !== undefined) {
    coordinateUnit ??= guessCoordinateUnit(table, [x, y]);
    if (coordinateUnit === "degrees" && isLatitudeFirst(table, x, y)) [x, y] = [y, x];
  }
  const free = numeric.filter((column) => column !== x && column !== y && column !== given.error);
  const value = given.value ?? guessValue(table, free);
  const errors = free.filter((column) => column !== value && isErrorOfValue(table.columns[column]));
  const { error = errors.length === 1 ? errors[0] : undefined } = given;
  const header = table.columns[value ?? -1] ?? "";
  const valueUnit = given.valueUnit ?? findValueUnit(header)?.name ?? "none";
  return withoutUndefined({
    transform: guessTransform(header, valueUnit),
    errorScale: typeof error === "number" ? guessErrorScale(table.columns[error] ?? "") : undefined,
    missing: guessMissing(table, { x, y, value, error }),
    repeats: "keep",
    ...given,
    ...{ x, y, value, error, coordinateUnit, valueUnit },
  });
}

/** The error of a position or a head is a length. */
function isErrorOfValue(header: string): boolean {
  const ofPlace = /(?<![a-z])([xyz]|gps|pos[a-z]*|loc[a-z]*|head|depth|elev[a-z]*)(?![a-z])/i.test(header);
  return means(header, "error") && !ofPlace && !(findLengthUnit(header) && !findValueUnit(header));
}
