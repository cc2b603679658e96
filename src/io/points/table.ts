import { count } from "../../definition/wording.ts";
import { refuseFile, siteLimits } from "../site/rules.ts";
import { findLengthUnit, findValueUnit } from "../site/units.ts";
import { isBlank, isNumber } from "../textNumbers.ts";
import { median, readAngle } from "./degrees.ts";
import { coordinateColumns, means } from "./headers.ts";
import type { Table, TableRow } from "./types.ts";

/** How many rows decide where the header is, and what a column holds. */
export const sampleRows = 200;

export function refuseLargeTable(rows: number, columns: number): void {
  const excess = [
    rows > siteLimits.rows + sampleRows && `${count(siteLimits.rows)} rows`,
    columns > siteLimits.columns && `${count(siteLimits.columns)} columns`,
    rows * columns > siteLimits.tableCells && `${count(siteLimits.tableCells)} cells`,
  ].find(Boolean);
  if (excess) refuseFile(`the table is larger than the limit of ${excess}`);
}

/** Blank rows are passed over, and do not count towards the limits. */
export function addRow(rows: TableRow[], row: number, cells: string[]): void {
  if (cells.some(Boolean)) refuseLargeTable(rows.push({ row, cells }), cells.length);
}

function isNumeric(cell: string): boolean {
  return isNumber(cell) || readAngle(cell) !== undefined;
}

export function numbersIn(cells: string[]): number {
  return cells.filter(isNumeric).length;
}

/** The columns that hold a number in at least half of their filled cells. */
export function numericColumns({ columns, rows }: Pick<Table, "columns" | "rows">): number[] {
  const sound = rows.filter(({ flaw }) => !flaw);
  return [...columns.keys()].filter((column) => {
    const filled: string[] = [];
    for (const { cells } of sound) {
      if (!isBlank(cells[column] ?? "") && filled.push(cells[column]) === sampleRows) break;
    }
    return filled.length > 0 && 2 * numbersIn(filled) >= filled.length;
  });
}

/** Of a time or a concentration. A bare `days` or `h` may well be a column's name. */
const readingUnit = /^[([]?(s|d|min|yr|[mµμun]?g\/(l|m3|m³)|pp[mb])[)\]]?$|^[([](h|days?|hours|years)[)\]]$/i;

function isUnitsRow({ cells }: TableRow): boolean {
  const isUnit = (cell: string): boolean =>
    !/^[a-z]+[ _(]+[a-z]/i.test(cell) &&
    Boolean(findLengthUnit(cell) ?? findValueUnit(cell) ?? (cell === "°" || means(cell, "degrees")));
  const units = cells.filter((cell) => isUnit(cell) || readingUnit.test(cell));
  return numbersIn(cells) === 0 && !coordinateColumns(cells) && units.length >= 2;
}

/** The last row above the numbers that names two coordinates, or else the last that is as wide as they are. */
function headerIndex(rows: TableRow[], start: number): number {
  const above = rows.slice(0, start);
  const named = above.findLastIndex(({ cells }) => coordinateColumns(cells));
  if (named >= 0) return named;
  const least = Math.max(2, numbersIn(rows[start].cells) - 1);
  const isWide = ({ cells }: TableRow): boolean => cells.filter((cell) => !isBlank(cell)).length >= least;
  return above.findLastIndex((row) => isWide(row) && numbersIn(row.cells) === 0 && !isUnitsRow(row));
}

function filledWidth(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

function usualWidth(rows: TableRow[]): number {
  return median(rows.slice(0, sampleRows).map(({ cells }) => cells.length));
}

const summaryWord = /^((grand |sub)?totals?|sum|(geo(metric)? ?)?mean|average|median|min(imum)?|max(imum)?):?$/i;

/** Marks the rows whose cells cannot be trusted to lie under their headers, or that are no measurements. */
export function withFlaws(columns: string[], rows: TableRow[], spaced: boolean): TableRow[] {
  const isComment = ({ cells }: TableRow): boolean => /^(#|\/\/)/.test(cells[0]) && !isBlank(cells[0]);
  // Wells may be named #1, #2 and so on.
  const hasComments = 2 * rows.filter((row) => isComment(row) && /^#\d/.test(row.cells[0])).length < rows.length;
  const width = columns.length;
  // Between spaces an empty cell leaves no trace, so a short row may have lost any of them.
  const leastWidth = spaced ? width : Math.min(usualWidth(rows), (numericColumns({ columns, rows }).at(-1) ?? 0) + 1);
  let otherHeader: number | undefined;

  function flawOf(row: TableRow): string | undefined {
    const { cells } = row;
    if (hasComments && isComment(row)) return "it is a comment";
    if (!cells.some(isNumeric) && coordinateColumns(cells)) {
      otherHeader = cells.every((cell, column) => cell === (columns[column] ?? "")) ? undefined : row.row;
      return "it is another header";
    }
    if (otherHeader) return `it belongs to another table, whose header is in row ${otherHeader}`;
    if (summaryWord.test(cells.find(Boolean) ?? "")) return "it sums up other rows";
    if (filledWidth(cells) > width) {
      return `it has ${filledWidth(cells)} cells for ${width} columns; a separator inside a number or name needs quotes`;
    }
    return cells.length < leastWidth ? `it has ${cells.length} cells for ${width} columns` : undefined;
  }
  return rows.map((row) => {
    const flaw = flawOf(row);
    return flaw ? { ...row, flaw } : row;
  });
}

/** Finds the header among title rows and units. `spaced` says that spaces separated the cells. */
export function tableOf(rows: TableRow[], spaced = false): Table {
  const numbers = rows.slice(0, sampleRows).map(({ cells }) => numbersIn(cells));
  const most = Math.max(0, ...numbers);
  if (most < 2) refuseFile("it has no rows of numbers; a table needs columns for x, y and a value");
  const start = numbers.findIndex((found) => found >= Math.min(3, most));
  const header = headerIndex(rows, start);
  const units = header >= 0 && isUnitsRow(rows[header + 1]) ? rows[header + 1].cells : [];
  const first = header < 0 ? numbers.findIndex((found) => found >= 2) : header + (units.length > 0 ? 2 : 1);
  const body = rows.slice(first);

  const names: string[] = header < 0 ? Array(usualWidth(body)).fill("") : rows[header].cells;
  const columns = names.map((name, column) => (isBlank(units[column] ?? "") ? name : `${name} ${units[column]}`));
  const titles = header < 0 ? first : header;
  const notes = titles > 0 ? [`What is above row ${rows[titles].row} is taken as a title.`] : [];
  if (header < 0) notes.push("The table has no header, so check which column is which.");
  return { columns, rows: withFlaws(columns, body, spaced), notes };
}
