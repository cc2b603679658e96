import { unzipSync, zipSync } from "fflate";
import { either, quote } from "../../definition/wording.ts";
import { refuseInflated } from "../site/bytes.ts";
import { refuseFile, SiteFileError } from "../site/rules.ts";
import { coordinateColumns, namesConductivity } from "./headers.ts";
import { addRow, numbersIn, refuseLargeTable, sampleRows } from "./table.ts";
import type { TableRow } from "./types.ts";

interface Sheet {
  name: string;
  rows: TableRow[];
}

/** Of a tag, or of the text between two. A cell holds at most 32,767 characters, of up to eight each when escaped. */
const longestToken = 2 ** 18;

/** The parser reads an unfinished token again with each piece of a sheet, and so takes minutes over a long one. */
function requireShortTokens(xml: string): void {
  const token = /[^<]+|<(?![!?])[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>|<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>/sy;
  for (let start = 0; start < xml.length; start = token.lastIndex)
    if (!token.test(xml) || token.lastIndex - start > longestToken)
      throw new SyntaxError("The sheet is not sound XML.");
}

/** The parser pads a sheet out to its farthest cell, so those that are only formatted go, and the rest must fit. */
function withoutPadding(sheet: Uint8Array): Uint8Array<ArrayBuffer> {
  const xml = new TextDecoder()
    .decode(sheet)
    .replace(/<(?:\w+:)?c\s[^<>]*\/>/g, "")
    .replace(/<((?:\w+:)?row)\s[^<>]*(?:\/>|><\/\1>)/g, "");
  requireShortTokens(xml);
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  refuseLargeTable(rows, columns);
  return new TextEncoder().encode(xml);
}

/** The workbook within the limits, and uncompressed so that its parser starts no worker of its own. */
function unpacked(bytes: Uint8Array): ArrayBuffer {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      size += originalSize;
      refuseInflated(size);
      return true;
    },
  });
  if (!parts["xl/workbook.xml"])
    refuseFile("it is a zip archive but no .xlsx workbook; unpack it, or save it as .xlsx");
  for (const name of Object.keys(parts))
    if (/^xl\/worksheets\/[^/]+$/.test(name)) parts[name] = withoutPadding(parts[name]);
  return zipSync(parts, { level: 0 }).slice().buffer;
}

function cellText(cell: unknown): string {
  return cell instanceof Date ? `the date ${cell.toJSON()?.slice(0, 10)}` : String(cell ?? "").trim();
}

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const { default: readXlsxFile } = await import("read-excel-file/universal");
  try {
    return (await readXlsxFile(unpacked(bytes))).map(({ sheet, data }) => {
      const rows: TableRow[] = [];
      for (const [index, cells] of data.entries()) addRow(rows, index + 1, cells.map(cellText));
      return { name: sheet, rows };
    });
  } catch (error) {
    if (error instanceof SiteFileError) throw error;
    return refuseFile("the workbook is damaged; open it and save it again, as .xlsx or CSV");
  }
}

/** The one asked for, or else the first that looks most like boreholes. */
export function chooseSheet(sheets: Sheet[], wanted: string | undefined): Sheet {
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
    const names = either(sheets.map(({ name }) => quote(name)));
    return named ?? sheets[Number(wanted) - 1] ?? refuseFile(`it has no sheet ${quote(wanted)}; choose ${names}`);
  }
  const having = (test: (cells: string[]) => unknown): Sheet | undefined =>
    sheets.find(({ rows }) => rows.slice(0, sampleRows).some(({ cells }) => test(cells)));
  return (
    having((cells) => coordinateColumns(cells) && cells.some(namesConductivity)) ??
    having(coordinateColumns) ??
    having((cells) => numbersIn(cells) >= 2) ??
    refuseFile("no sheet has rows of numbers")
  );
}
