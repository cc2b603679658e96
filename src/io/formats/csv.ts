import Papa from "papaparse";
import { type CdfResult, pointOf } from "../../estimators/multilevel/cdf/result.ts";
import { axisNames, cellCentre, cellCount, cellNumbered, type Grid } from "../../math/grid.ts";
import { type ExportedFile, textFile } from "../files.ts";
import type { CurveSheet, MapSheet, NumberSheet, Sheets } from "../sheets.ts";

/** Text that a spreadsheet would run as a formula. It gets a leading apostrophe. */
const formula = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

/** For rows that hold users' text. */
export function tableFile(name: string, rows: unknown[][]): ExportedFile {
  const table = Papa.unparse(rows, {
    escapeFormulae: formula,
    quotes: (value) => typeof value === "string",
    newline: "\n",
  });
  // Without the byte-order mark, Excel reads names in a legacy code page.
  return textFile(name, [/\P{ASCII}/u.test(table) ? `\uFEFF${table}` : table]);
}

function numbersFile(sheets: NumberSheet[]): ExportedFile {
  const rows = sheets.flatMap(({ output, columns, never = 0, fates = {}, dataWorth }) => [
    ...columns.map(({ name, at, values }) => [output, name.split("_")[0], at, values]),
    [output, "never", undefined, never],
    ...Object.entries(fates).map(([fate, count]) => [output, fate, undefined, count]),
    ...(dataWorth?.best ?? []).map((coordinate, axis) => [
      output,
      ["bestX", "bestY", "bestZ"][axis],
      undefined,
      coordinate,
    ]),
  ]);
  return tableFile("numbers.csv", [["output", "statistic", "at", "value"], ...rows]);
}

function cdfFile({ axes, values, standardErrors }: CdfResult): ExportedFile {
  const rows = values.map((chance, node) => [...pointOf(axes, node), chance, standardErrors[node]]);
  return tableFile("cdf.csv", [[...axes.map(({ output }) => output), "cdf", "standardError"], ...rows]);
}

function curveFile({ stem, times, columns }: CurveSheet): ExportedFile {
  const heading = ["time", ...columns.map(({ name }) => name)];
  const rows = times.map((time, point) => [time, ...columns.map(({ values }) => values[point])]);
  return textFile(`${stem}.curve.csv`, [heading, ...rows].map(String));
}

function* mapLines({ columns }: MapSheet, grid: Grid): Generator<string> {
  yield [...axisNames.slice(0, grid.cells.length), ...columns.map(({ name }) => name)].join();
  for (let cell = 0; cell < cellCount(grid); cell++) {
    const centre = cellCentre(grid, cellNumbered(grid, cell));
    yield [...centre, ...columns.map(({ values }) => values[cell])].join();
  }
}

export function csvFiles({ numbers, curves, maps, cdf }: Sheets, grid: Grid): ExportedFile[] {
  return [
    ...(numbers.length ? [numbersFile(numbers)] : []),
    ...(cdf ? [cdfFile(cdf)] : []),
    ...curves.map(curveFile),
    ...maps.map((map) => textFile(`${map.stem}.map.csv`, mapLines(map, grid))),
  ];
}
