import { zipSync } from "fflate";
import { ScenarioError } from "../definition/errors.ts";
import { cellCount, type Grid, isSolid, planOf } from "../math/grid.ts";
import { isAlongColumn } from "../models/models.ts";
import type { Scenario } from "../scenario/schema.ts";
import { type ExportedFile, jsonFile } from "./files.ts";
import { csvFiles } from "./formats/csv.ts";
import { esriAsciiFile } from "./formats/esriAscii.ts";
import { geoTiffFile } from "./formats/geoTiff.ts";
import { conductivityFiles, discretizationFile } from "./formats/modflow.ts";
import { numpyFile } from "./formats/numpy.ts";
import { vtkFile } from "./formats/vtk.ts";
import type { ExportableResult } from "./results.ts";
import { type Sheets, sheetsOf } from "./sheets.ts";

export type { ExportableResult, ExportedFile };

type Writer = (sheets: Sheets, grid: Grid) => ExportedFile[];

type MapWriter<Files> = (stem: string, grid: Grid, map: number[]) => Files;

function eachStatistic(write: MapWriter<ExportedFile | ExportedFile[]>): Writer {
  return ({ maps }, grid) =>
    maps.flatMap(({ stem, columns }) => columns.flatMap(({ name, values }) => write(`${stem}.${name}`, grid, values)));
}

/** For a format that holds one plane. Layers are numbered from 0 at the bottom, so that their names sort. */
function byLayer(write: MapWriter<ExportedFile>): MapWriter<ExportedFile[]> {
  return (stem, grid, map) => {
    if (!isSolid(grid)) return [write(stem, grid, map)];
    const [plan, layers] = [planOf(grid), grid.cells[2]];
    return Array.from({ length: layers }, (_, layer) => {
      const name = `${stem}.layer${String(layer).padStart(String(layers - 1).length, "0")}`;
      return write(name, plan, map.slice(layer * cellCount(plan), (layer + 1) * cellCount(plan)));
    });
  };
}

export const exportFormats = [
  { name: "csv", title: "Tables (CSV)", write: csvFiles },
  { name: "npy", title: "NumPy arrays", write: eachStatistic(numpyFile) },
  { name: "asc", title: "ESRI ASCII grids", write: eachStatistic(byLayer(esriAsciiFile)) },
  { name: "tif", title: "GeoTIFF", write: eachStatistic(byLayer(geoTiffFile)) },
  { name: "vtk", title: "VTK images", write: ({ maps }, grid) => maps.map((map) => vtkFile(map, grid)) },
] as const satisfies { name: string; title: string; write: Writer }[];

export type ExportFormat = (typeof exportFormats)[number]["name"];

/** The result in each of the formats, with the scenario and the facts of the run. Only CSV holds more than maps. */
export function exportFiles(result: ExportableResult, formats: readonly ExportFormat[]): ExportedFile[] {
  const { scenario, outputs: _inTheirOwnFiles, ...run } = result;
  const sheets = sheetsOf(result);
  const files = [...new Set(formats)].flatMap((format) => {
    const chosen = exportFormats.find(({ name }) => name === format);
    if (!chosen) throw new RangeError(`No export format is named "${format}"`);
    return chosen.write(sheets, scenario.grid);
  });
  return [jsonFile("scenario.json", scenario), jsonFile("run.json", run), ...files];
}

export function requireAquifer(scenario: Scenario): void {
  if (!isAlongColumn(scenario)) return;
  const message = `"${scenario.model?.type}" is along a column and has no aquifer, so there is no K to export for MODFLOW`;
  throw new ScenarioError([{ path: ["model", "type"], message }]);
}

/** One realization's K for MODFLOW 6, with the grid and the scenario. */
export function realizationFiles(scenario: Scenario, index: number, logK: ArrayLike<number>): ExportedFile[] {
  requireAquifer(scenario);
  if (logK.length !== cellCount(scenario.grid)) throw new RangeError("The map of ln K is not of the scenario's grid");
  return [
    jsonFile("scenario.json", scenario),
    discretizationFile(scenario),
    ...conductivityFiles(scenario, index, logK),
  ];
}

function same(first: Uint8Array, second: Uint8Array): boolean {
  return first.length === second.length && first.every((byte, index) => byte === second[index]);
}

/** A file that is listed twice, as the scenario is for several realizations, is stored once. */
export function zip(files: ExportedFile[]): Uint8Array<ArrayBuffer> {
  const entries = new Map<string, Uint8Array>();
  for (const { name, bytes } of files) {
    const earlier = entries.get(name);
    if (earlier && !same(earlier, bytes)) throw new Error(`Two different files are named ${name}`);
    entries.set(name, bytes);
  }
  const size = [...entries.values()].reduce((total, { length }) => total + length, 0);
  if (entries.size >= 2 ** 16 || size >= 2 ** 31) {
    throw new RangeError("This is too much for one zip file. Choose fewer formats, or use the command line.");
  }
  return zipSync(Object.fromEntries(entries), { level: 3 }) as Uint8Array<ArrayBuffer>;
}
