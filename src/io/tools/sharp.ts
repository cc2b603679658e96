import type { SharpMap } from "../../estimators/sharp/report.ts";
import { axisNames, cellCentre, cellNumbered } from "../../math/grid.ts";
import type { ExportedFile } from "../files.ts";
import { tableFile } from "../formats/csv.ts";
import { esriAsciiFile } from "../formats/esriAscii.ts";
import { geoTiffFile } from "../formats/geoTiff.ts";
import { numpyFile } from "../formats/numpy.ts";

const rasters = { ".npy": numpyFile, ".asc": esriAsciiFile, ".tif": geoTiffFile };

export const sharpFormats = [".csv", ...Object.keys(rasters)];

/** A raster holds the sharp map alone. The table has the smooth one and any truth beside it. */
export function sharpFile({ grid, smooth, truth }: SharpMap, sharp: Float64Array, format: string): ExportedFile {
  if (format in rasters) return rasters[format as keyof typeof rasters]("sharp", grid, [...sharp]);
  const maps = Object.entries({ sharp, smooth: smooth.logK, ...(truth && { true: truth.logK }) });
  return tableFile("sharp.csv", [
    [...axisNames.slice(0, grid.cells.length), ...maps.map(([name]) => `${name} ln K`)],
    ...Array.from(sharp, (_, cell) => [
      ...cellCentre(grid, cellNumbered(grid, cell)),
      ...maps.map(([, map]) => map[cell]),
    ]),
  ]);
}
