import { count } from "../../definition/wording.ts";
import { isEclipse, readEclipse } from "../grids/eclipse.ts";
import { isEsriAscii, readEsriAscii } from "../grids/esriAscii.ts";
import { isMatrix, readMatrix } from "../grids/matrix.ts";
import { readNumpy } from "../grids/numpy.ts";
import type { Raster } from "../grids/types.ts";
import { readDelimited } from "../points/delimited.ts";
import { readGeoEas } from "../points/geoEas.ts";
import { tableOf } from "../points/table.ts";
import type { Table } from "../points/types.ts";
import { chooseSheet, readWorkbook } from "../points/workbook.ts";
import { decodeText, refuseOversized } from "../text.ts";
import { gunzip, refuseForeign, startsWith } from "./bytes.ts";
import { refuseFile, SiteFileError, siteLimits } from "./rules.ts";

export const siteFormats = {
  delimited: "a table in text",
  geoEas: "a GeoEAS table",
  xlsx: "an Excel workbook",
  esriAscii: "an ESRI ASCII grid",
  matrix: "a plain matrix",
  numpy: "a NumPy array",
  eclipse: "a grid in Eclipse keywords",
} as const;

export type SiteKind = "table" | "grid";

type Content = { format: keyof typeof siteFormats; sheets?: string[]; sheet?: string } & (
  | { kind: "table"; table: Table }
  | { kind: "grid"; raster: Raster }
);

/** Plain data, which a worker can post. */
export type SiteFile<Kind extends SiteKind = SiteKind> = Content & { name: string; kind: Kind };

export interface ReadOptions<Kind extends SiteKind = SiteKind> {
  /** Overrules the guess, where the format can hold either kind. */
  kind?: Kind;
  /** A workbook's, by name or by number from 1. */
  sheet?: string;
}

function readLines(lines: string[], kind: SiteKind | undefined): Content {
  if (lines.length > siteLimits.lines) refuseFile(`it has more than the limit of ${count(siteLimits.lines)} lines`);
  if (!lines.some((line) => line.trim())) refuseFile("it is empty");
  if (isEsriAscii(lines)) return { kind: "grid", format: "esriAscii", raster: readEsriAscii(lines) };
  const geoEas = readGeoEas(lines);
  if (geoEas) return { kind: "table", format: "geoEas", table: geoEas };
  if (isEclipse(lines)) return { kind: "grid", format: "eclipse", raster: readEclipse(lines) };
  if (kind ? kind === "grid" : isMatrix(lines)) return { kind: "grid", format: "matrix", raster: readMatrix(lines) };
  return { kind: "table", format: "delimited", table: readDelimited(lines) };
}

async function readSheet(bytes: Uint8Array, { kind, sheet }: ReadOptions): Promise<Content> {
  const sheets = await readWorkbook(bytes);
  const { name, rows } = chooseSheet(sheets, sheet);
  const about = { format: "xlsx", sheets: sheets.map((each) => each.name), sheet: name } as const;
  // A matrix may start anywhere on its sheet.
  const indent = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  const lines: string[] = Array(rows.at(-1)?.row ?? 0).fill("");
  for (const { row, cells } of rows) lines[row - 1] = cells.slice(indent).join(";");
  if (kind ? kind === "grid" : isMatrix(lines)) return { ...about, kind: "grid", raster: readMatrix(lines) };
  return { ...about, kind: "table", table: { ...tableOf(rows), typed: true } };
}

async function readContent(packed: Uint8Array, options: ReadOptions): Promise<Content> {
  refuseOversized(packed.length, refuseFile);
  const bytes = startsWith(packed, "\x1f\x8b") ? await gunzip(packed) : packed;
  refuseForeign(bytes);
  if (startsWith(bytes, "PK\x03\x04")) return readSheet(bytes, options);
  if (options.sheet !== undefined) refuseFile("it is not a workbook, so it has no sheets");
  if (startsWith(bytes, "\x93NUMPY")) return { kind: "grid", format: "numpy", raster: await readNumpy(bytes) };
  const warnings: string[] = [];
  // Old DOS programs end a file with Ctrl-Z.
  const text = decodeText(
    bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes,
    (warning) => warnings.push(warning),
    refuseFile,
  );
  const content = readLines(text.split(/\r{0,2}\n|\r/, siteLimits.lines + 1), options.kind);
  if (content.kind === "table") content.table.notes.unshift(...warnings);
  return content;
}

/** Recognises a file by its content; the name only labels it. What cannot be read is a `SiteFileError`. */
export async function readSiteFile<Kind extends SiteKind = SiteKind>(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions<Kind> = {},
): Promise<SiteFile<Kind>> {
  try {
    const content = await readContent(bytes, options);
    const { kind = content.kind } = options;
    if (kind !== content.kind) refuseFile(`it is ${siteFormats[content.format]}, where a ${kind} is wanted`);
    return { name, ...content } as SiteFile<Kind>;
  } catch (error) {
    throw error instanceof SiteFileError ? new SiteFileError(`Cannot read ${name}: ${error.message}.`) : error;
  }
}
