import { count } from "../../definition/wording.ts";
import { coordinateColumns } from "../points/headers.ts";
import { refuseFile } from "../site/rules.ts";
import { isBlank, isNumber } from "../textNumbers.ts";
import type { Raster } from "./types.ts";
import { decimalMarkOf, readValue, refuseManyValues, words } from "./values.ts";

/** Not a comment, a blank row, Excel's line for the separator, or a fence from Markdown. */
function holdsValues(line: string): boolean {
  return /[^\s,;]/.test(line) && !/^\s*([#%]|sep=|```)/.test(line);
}

/** A comma separates only where nothing else does. */
function separatorOf(line: string): string | RegExp {
  if (line.includes(";")) return ";";
  return line.includes(",") && !/[^,\s]\s+[^,\s]/.test(line) ? "," : /\s+/;
}

function cellsOf(line: string, separator: string | RegExp): string[] {
  return words(line, separator).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

function firstCells(line: string): string[] {
  const start = line.slice(0, 2 ** 14);
  return cellsOf(start, separatorOf(start)).slice(0, 100);
}

/** Numbers from the first line on. Three or four columns are points, as is what a comment gives coordinates. */
export function isMatrix(lines: string[]): boolean {
  const first = lines.findIndex(holdsValues);
  if (first < 0 || lines.slice(0, first).some((line) => coordinateColumns(words(line, /[\s,;#]+/)))) return false;
  const sample = lines
    .slice(first, first + 20)
    .filter(holdsValues)
    .map(firstCells);
  const isNumeric = (cells: string[]): boolean => cells.every((cell) => isBlank(cell) || isNumber(cell));
  // A year or a count may stand above a table's header.
  const startsNumeric = sample.slice(0, sample[0].length < 3 ? 3 : 1).every(isNumeric) && sample.flat().some(isNumber);
  return startsNumeric && ![3, 4].includes(sample[0].length);
}

/** It has no fewer words than numbers. A row with one mistyped value is not passed over so. */
function isTitle(line: string): boolean {
  const filled = firstCells(line).filter((cell) => !isBlank(cell));
  return filled.length > 0 && 2 * filled.filter(isNumber).length <= filled.length;
}

function gapNotes(lines: string[], start: number): string[] {
  const gap = lines.findIndex((line, index) => index > start && !holdsValues(line));
  const isInside = gap >= 0 && gap < lines.findLastIndex(holdsValues);
  return isInside ? [`Rows with no values, such as row ${gap + 1}, are passed over and are not cells.`] : [];
}

export function readMatrix(lines: string[]): Raster {
  const start = lines.findIndex((line) => holdsValues(line) && !isTitle(line));
  if (start < 0) refuseFile("it has no rows of numbers");
  const body = lines.slice(start).filter(holdsValues);
  const separator = separatorOf(body[0]);
  const mark = separator === "," ? "." : decimalMarkOf(body);
  // Some programs end every row with the separator.
  const isClosed = typeof separator === "string" && body.every((line) => line.trimEnd().endsWith(separator));
  const rowOf = (line: string): string[] => cellsOf(line, separator).slice(0, isClosed ? -1 : undefined);
  const columns = rowOf(body[0]).length;
  refuseManyValues(body.length * columns);

  const values = new Float64Array(body.length * columns);
  let found = 0;
  for (const [index, line] of lines.entries()) {
    if (index < start || !holdsValues(line)) continue;
    const cells = rowOf(line);
    const isShortEnd = cells.length < columns && found + columns === values.length;
    if (cells.length !== columns && !isShortEnd) {
      refuseFile(`row ${index + 1} has ${count(cells.length)} values, where the first row has ${count(columns)}`);
    }
    for (const cell of cells) values[found++] = readValue(cell, index + 1, mark);
  }
  const isWrapped = found < values.length;
  const notes = gapNotes(lines, start);
  if (lines.slice(0, start).some(holdsValues)) notes.push(`What is above row ${start + 1} is taken as a title.`);
  if (isWrapped) notes.push("The last row is short, so the values are taken as one list. Check that none are lost.");
  else if (columns > 4 && columns < 12)
    notes.push("It has no header, so it is taken as a grid. It can be read as a table.");
  return {
    arrays: [{ name: "values", values: isWrapped ? values.slice(0, found) : values }],
    shape: isWrapped || columns === 1 || body.length === 1 ? undefined : [body.length, columns],
    stated: {},
    notes,
  };
}
