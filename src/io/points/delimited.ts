import Papa from "papaparse";
import { refuseFile, siteLimits } from "../site/rules.ts";
import { isNumber, marksShown } from "../textNumbers.ts";
import { addRow, numbersIn, refuseLargeTable, sampleRows, tableOf } from "./table.ts";
import type { Table, TableRow } from "./types.ts";

/** A tie goes to the earlier, as a comma or a space may lie inside a number. */
const delimiters = ["\t", ";", "|", ",", " "];

function unquoted(cell: string): string {
  const text = cell.trim();
  return /^(".*"|'.*')$/s.test(text) ? text.slice(1, -1).trim() : text;
}

/** A unit in brackets stays with its name. */
export function splitAtSpaces(line: string): string[] {
  const cells: string[] = [];
  for (const [cell] of line.matchAll(/"[^"]{0,200}"|\S+( [([][^)\]]{0,40}[)\]])?/g)) {
    if (cells.push(unquoted(cell)) > siteLimits.columns) break;
  }
  return cells;
}

function roughCells(line: string, delimiter: string): string[] {
  if (delimiter === " ") return splitAtSpaces(line);
  const cells = Papa.parse<string[]>(line.slice(0, 2 ** 14), { delimiter }).data[0] ?? [];
  return cells.map(unquoted);
}

/** The one that sets free the most numbers, up to the three that a point needs. */
function findDelimiter(lines: string[]): string {
  const sample = lines.filter((line) => line.trim()).slice(0, sampleRows);
  const scores = delimiters.map((delimiter) =>
    sample.reduce((sum, line) => {
      const numbers = numbersIn(roughCells(line, delimiter).slice(0, 100));
      return sum + (numbers < 2 ? 0 : Math.min(3, numbers));
    }, 0),
  );
  // Numbers in a title, or in a few remarks, must not tip it towards spaces.
  const best = Math.max(...scores);
  return delimiters[scores.findIndex((score) => score >= 0.75 * best)];
}

function spacedRows(lines: string[]): TableRow[] {
  const rows: TableRow[] = [];
  lines.forEach((line, index) => {
    addRow(rows, index + 1, splitAtSpaces(line));
  });
  // In aligned columns, a single space may lie inside a name.
  const width = rows.slice(0, sampleRows).findLast(({ cells }) => numbersIn(cells) >= 3)?.cells.length;
  return rows.map(({ row, cells }) => {
    const aligned = cells.length === width ? cells : lines[row - 1].trim().split(/\s{2,}/);
    return { row, cells: aligned.length === width ? aligned : cells };
  });
}

function delimitedRows(lines: string[], delimiter: string): TableRow[] {
  for (const line of lines) if (line.length > 2 ** 20) refuseLargeTable(1, line.split(delimiter, 2 ** 12).length);
  const rows: TableRow[] = [];
  let row = 1;
  Papa.parse<string[]>(lines.join("\n"), {
    delimiter,
    newline: "\n",
    step: ({ data, errors }) => {
      const span = data.join("").split("\n").length;
      // Within one line a stray quote spoils only that row, but beyond it rows would vanish.
      if (errors.length > 0 && span > 1) refuseFile(`row ${row} opens a quotation mark that is not closed properly`);
      addRow(rows, row, data.map(unquoted));
      row += span;
    },
  });
  return rows;
}

/** Where semicolons separate, a point may well mark thousands. */
function groupingNotes({ rows }: Table): string[] {
  const isDoubtful = (cell: string): boolean => cell.includes(".") && isNumber(cell);
  const example = rows.find(({ cells }) => cells.some(isDoubtful));
  if (!example || marksShown(rows.flatMap(({ cells }) => cells)).length > 0) return [];
  const cell = example.cells.find(isDoubtful);
  return [
    `In row ${example.row}, ${cell} is read with a decimal point. If that marks thousands, choose the decimal comma.`,
  ];
}

/** CSV, TSV, pasted cells, and columns between spaces. */
export function readDelimited(lines: string[]): Table {
  refuseLargeTable(lines.filter((line) => /\d/.test(line)).length, 1);
  const delimiter = findDelimiter(lines);
  // NumPy and gnuplot write the header as a comment.
  const bare = lines.slice();
  for (const [index, line] of lines.slice(0, sampleRows).entries()) {
    if (numbersIn(roughCells(line, delimiter)) < 2) bare[index] = line.replace(/^#+ *(?=[\p{L}"])/u, "");
    else if (!line.startsWith("#")) break;
  }
  const table = delimiter === " " ? tableOf(spacedRows(bare), true) : tableOf(delimitedRows(bare, delimiter));
  return delimiter === ";" ? { ...table, notes: [...table.notes, ...groupingNotes(table)] } : table;
}
