import { count } from "../../definition/wording.ts";
import { type Point, perAxis } from "../../math/grid.ts";
import { refuseFile } from "../site/rules.ts";
import type { Raster } from "./types.ts";
import { decimalMarkOf, readValue, refuseManyValues, words } from "./values.ts";

const headerLine = /^\s*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)\s+(\S.*)$/i;

export function isEsriAscii(lines: string[]): boolean {
  return lines.slice(0, 20).some((line) => /^\s*n(cols|rows)\s+\d/i.test(line));
}

/** The header's numbers by key, and the index of the first line after it. */
function readHeader(lines: string[]): [header: Map<string, number>, end: number] {
  const header = new Map<string, number>();
  let end = lines.findIndex((line) => headerLine.test(line));
  for (; end < lines.length; end++) {
    if (!lines[end].trim()) continue;
    const [, key, text] = headerLine.exec(lines[end]) ?? [];
    if (!key) break;
    const name = key.toLowerCase().replace("centre", "center").replace("_value", "");
    if (header.has(name)) refuseFile(`row ${end + 1} gives ${key} a second time`);
    header.set(name, readValue(text.trim(), end + 1, decimalMarkOf([text])));
  }
  return [header, end];
}

/** Rows run from the north, and need not end with their lines. `dx` and `dy` are GDAL's extension. */
export function readEsriAscii(lines: string[]): Raster {
  const [header, end] = readHeader(lines);
  const [rows, columns] = ["nrows", "ncols"].map((key) => {
    const cells = header.get(key) ?? 0;
    return Number.isInteger(cells) && cells > 0
      ? cells
      : refuseFile(`its header needs ${key}, a positive whole number`);
  });
  refuseManyValues(rows * columns);
  const spacing = perAxis((axis) => header.get(`d${"xy"[axis]}`) ?? header.get("cellsize") ?? Number.NaN);
  const origin = perAxis((axis) => {
    const centre = header.get(`${"xy"[axis]}llcenter`) ?? Number.NaN;
    return header.get(`${"xy"[axis]}llcorner`) ?? centre - spacing[axis] / 2;
  });

  const body = lines.slice(end);
  const mark = decimalMarkOf(body);
  const noData = header.get("nodata") ?? -9999;
  const values = new Float64Array(rows * columns);
  let found = 0;
  for (const [index, line] of body.entries()) {
    for (const word of words(line)) {
      const value = readValue(word, end + index + 1, mark);
      values[found++] = value === noData ? Number.NaN : value;
    }
    refuseManyValues(found);
  }
  if (found !== values.length) {
    refuseFile(`its header promises ${columns} × ${rows} = ${count(values.length)} values, but ${count(found)} follow`);
  }
  const known = (point: Point): Point | undefined => (point.some(Number.isNaN) ? undefined : point);
  const stated = { firstRow: "north", spacing: known(spacing), origin: known(origin) } as const;
  return { arrays: [{ name: "values", values }], shape: [rows, columns], stated, notes: [] };
}
