import { count } from "../../definition/wording.ts";
import { type Point, perAxis } from "../../math/grid.ts";
import type { Need } from "../site/rules.ts";
import { convertLength, type LengthUnit } from "../site/units.ts";
import { type Conversion, conversionOf, coordinateNotes, isLogarithm } from "../site/values.ts";
import { cellReader, columnNumbers, type Unread } from "./cells.ts";
import { degreesFromMeridian, project, projectionFor } from "./degrees.ts";
import { columnName, means } from "./headers.ts";
import { settleRepeats } from "./repeats.ts";
import { choiceNeeds, columnNotes } from "./review.ts";
import type { LeftOut, PointChoices, SitePoint, SitePoints, Table, TableRow } from "./types.ts";

/** Degrees of longitude from the zone's middle, at which lengths are 3.5% too long on the equator. */
const widestProjection = 15;
/** A scenario takes no larger number. */
const largest = 1e30;

/** An error in K or T becomes that of the lognormal variable with the same coefficient of variation. */
function logError(error: number, value: number, { errorScale, transform }: PointChoices): number {
  const scale = errorScale === "value" && isLogarithm(transform) ? transform : errorScale;
  if (scale === "ln") return error;
  if (scale === "log10") return error * Math.LN10;
  return Math.sqrt(Math.log1p((error / (scale === "percent" ? 100 : value)) ** 2));
}

/** Reads a row as a point whose coordinates are still the file's. */
function rowReader(table: Table, choices: PointChoices, { toLog }: Conversion): (row: TableRow) => SitePoint | Unread {
  const columns = [choices.x, choices.y, choices.value, choices.error].filter((column) => typeof column === "number");
  const readers = columns.map((column) => cellReader(table, column, choices));
  const unfit = (reason: string): Unread => ({ kind: "unreadable", reason });
  return (row) => {
    if (row.flaw) return unfit(row.flaw);
    const cells = readers.map((read) => read(row));
    const isOptional = (cell: Unread, index: number): boolean => index === 3 && cell.kind === "missing";
    const unread = cells.find((cell, index) => typeof cell !== "number" && !isOptional(cell, index));
    if (typeof unread === "object") return unread;
    const [x, y, value, error] = cells.filter((cell) => typeof cell === "number");
    if (!isLogarithm(choices.transform) && value <= 0) {
      return unfit(`${columnName(table, columns[2])} is ${value}, and only a positive value has a logarithm`);
    }
    if (error < 0) return unfit(`${columnName(table, columns[3])} is ${error}, and an error cannot be negative`);
    if (choices.coordinateUnit === "degrees" && (Math.abs(x) > 360 || Math.abs(y) > 90)) {
      return unfit(`longitude ${x} and latitude ${y} are not a place on Earth`);
    }
    const point: SitePoint = { at: [x, y], value: toLog(value), row: row.row };
    if (error !== undefined) point.error = logError(error, value, choices);
    const fits = [x, y, point.value, point.error ?? 0].every((number) => Math.abs(number) < largest);
    return fits ? point : unfit("a number in it is too large");
  };
}

/** Brings coordinates into the result's length unit. */
function placed(
  points: SitePoint[],
  unit: LengthUnit | "degrees" | "none",
  length: LengthUnit,
): Pick<SitePoints, "points" | "leftOut" | "notes" | "projection"> {
  const scaled = (at: Point, from: LengthUnit | "none"): Point =>
    perAxis((axis) => convertLength(at[axis], from, length));
  if (unit !== "degrees") {
    const converted = points.map((point) => ({ ...point, at: scaled(point.at, unit) }));
    return { points: converted, leftOut: [], notes: coordinateNotes(unit, length) };
  }
  const projection = projectionFor(points.map(({ at }) => at));
  const isNear = ({ at }: SitePoint): boolean => Math.abs(degreesFromMeridian(projection, at[0])) <= widestProjection;
  const reason = `it lies more than ${widestProjection}° from the middle of ${projection.name}, where the others are`;
  return {
    points: points.filter(isNear).map((point) => ({ ...point, at: scaled(project(projection, point.at), "m") })),
    leftOut: points.filter((point) => !isNear(point)).map(({ row }) => ({ row, reason })),
    notes: [`Degrees on WGS 84 are projected to ${projection.name}, in ${length}.`],
    projection,
  };
}

/** Leaving out the negative values of a logarithm would keep a biased few. */
function signNeeds(table: Table, choices: PointChoices): Need<PointChoices>[] {
  const { value = 0, transform } = choices;
  const values = isLogarithm(transform) ? [] : columnNumbers(table, value, choices);
  const negative = values.filter((number) => number < 0);
  if (new Set(negative).size < 2 || 5 * negative.length < values.length) return [];
  const found = `${count(negative.length)} of ${count(values.length)} values in ${columnName(table, value)} are negative`;
  return [{ choice: "transform", message: `${found}. Are they logarithms, natural (ln) or base 10 (log10)?` }];
}

/** Every row below the header becomes a point, or is left out with its reason. It never throws. */
export function interpretPoints(table: Table, choices: PointChoices): SitePoints {
  const conversion = conversionOf(choices);
  const { units, valueUnit } = conversion;
  const leftOut: LeftOut[] = [];
  const lacking = (needs: Need<PointChoices>[]): SitePoints => ({
    points: [],
    leftOut,
    repeated: [],
    notes: table.notes,
    needs,
    units,
  });
  const needs = [...choiceNeeds(table, choices), ...conversion.needs];
  if (needs.length === 0) needs.push(...signNeeds(table, choices));
  if (needs.length > 0) return lacking(needs);

  const readRow = rowReader(table, choices, conversion);
  const found: SitePoint[] = [];
  let hasBounds = false;
  for (const row of table.rows) {
    const reading = readRow(row);
    hasBounds ||= "kind" in reading && reading.kind === "bound";
    if ("at" in reading) found.push(reading);
    else if (reading.kind !== "ambiguous") leftOut.push({ row: row.row, reason: reading.reason });
    else
      return lacking([
        { choice: "decimal", message: `In row ${row.row}, ${reading.reason}. Which is the decimal mark?` },
      ]);
  }
  if (found.length === 0) {
    const example = leftOut.length > 0 ? ` In row ${leftOut[0].row}, ${leftOut[0].reason}.` : "";
    return lacking([{ choice: "value", message: `No row gives a point.${example}` }]);
  }

  const { projection, ...located } = placed(found, choices.coordinateUnit ?? "none", units.length);
  const { points, repeated, notes: repeatNotes } = settleRepeats(located.points, choices);
  const notes = [...table.notes, ...columnNotes(table, choices), ...located.notes, ...conversion.notes, ...repeatNotes];
  if (hasBounds) notes.push("Leaving out values beyond a test's limit biases the mean, and narrows the variance.");
  const { x = 0, y = 0 } = choices;
  if (projection && !means(table.columns[x], "longitude")) {
    notes.push(`${columnName(table, x)} is taken as longitude and ${columnName(table, y)} as latitude. Check that.`);
  }
  const allLeftOut = [...leftOut, ...located.leftOut].sort((a, b) => a.row - b.row);
  return { points, leftOut: allLeftOut, repeated, notes, needs, units, valueUnit, projection };
}
