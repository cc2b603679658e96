import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportable, meanMap, solidExportable } from "../testing/exportable.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { exportFiles, realizationFiles, zip } from "./export.ts";

/** Unzips the files with Python, and gives the value of `answer` after the script. */
function readBack(files, script) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "files.zip"), zip(files));
  const program = ["import json, zipfile", "zipfile.ZipFile('files.zip').extractall()", ...script];
  const python = process.env.PEER_PYTHON ?? "/usr/bin/python3";
  return JSON.parse(execFileSync(python, ["-c", [...program, "print(json.dumps(answer))"].join("\n")], { cwd }));
}

/** Reads the map of head as `image`, and finds the `cell` that holds a point. */
function vtkCellAt(point) {
  return [
    "from vtkmodules.vtkIOXML import vtkXMLImageDataReader",
    "reader = vtkXMLImageDataReader()",
    "reader.SetFileName('head.vti')",
    "reader.Update()",
    "image, cell = reader.GetOutput(), [0, 0, 0]",
    `image.ComputeStructuredCoordinates(${point}, cell, [0.0] * 3)`,
  ];
}

const [south, north] = [meanMap.slice(0, 3), meanMap.slice(3)];

test("NumPy reads a map as [y, x] from the south-west", () => {
  const script = ["import numpy", "answer = [numpy.load(f'plume.t{t}.mean.npy').tolist() for t in (0.5, 2)]"];
  const [first, second] = readBack(exportFiles(exportable(), ["npy"]), script);
  expect(first).toEqual([south, north]);
  expect(second[1][2]).toBe(-23.1);
});

test.each([
  ["tif", [30, 10]],
  ["asc", [30, 10]],
  ["asc", [30, 20]],
])("GDAL places a .%s of size %j on the ground", (format, size) => {
  const answer = readBack(exportFiles(exportable({ size }), [format]), [
    "from osgeo import gdal",
    "gdal.UseExceptions()",
    "gdal.SetConfigOption('AAIGRID_DATATYPE', 'Float64')",
    `raster = gdal.Open('head.mean.${format}')`,
    "system = raster.GetSpatialRef()",
    "claims = bool(system and (system.IsGeographic() or system.IsProjected()))",
    "answer = [raster.GetGeoTransform(), raster.ReadAsArray().tolist(), claims, gdal.GetLastErrorMsg()]",
  ]);
  expect(answer).toEqual([[512000.25, 10, 0, 4103000 + size[1], 0, -size[1] / 2], [north, south], false, ""]);
});

test("VTK finds each statistic in the cell that holds a point", () => {
  const answer = readBack(exportFiles(exportable(), ["vtk"]), [
    ...vtkCellAt("[512015, 4103001, 0]"),
    "arrays = [image.GetCellData().GetArray(name) for name in ('mean', 'variance', 'cdf_12.5')]",
    "answer = [image.GetBounds(), [array.GetValue(image.ComputeCellId(cell)) for array in arrays]]",
  ]);
  expect(answer).toEqual([
    [512000.25, 512030.25, 4103000, 4103010, 0, 0],
    [12.125, 2, 0.75],
  ]);
});

test("Python reads the tables, whatever the names", () => {
  const numberName = 'Süd, "deep"\nwell';
  const [numbers, map] = readBack(exportFiles(exportable({ numberName }), ["csv"]), [
    "import csv",
    "answer = [list(csv.DictReader(open(name, encoding='utf-8-sig'))) for name in ('numbers.csv', 'head.map.csv')]",
  ]);
  expect(numbers[3]).toEqual({ output: numberName, statistic: "cdf", at: "-3", value: "0.5" });
  expect(map[2]).toMatchObject({ x: "512025.25", y: "4103002.5", mean: "13.125" });
});

test("NumPy reads MODFLOW's array with row 1 in the north", () => {
  const files = realizationFiles(exportable().scenario, 0, meanMap.map(Math.log));
  expect(readBack(files, ["import numpy", "answer = numpy.loadtxt('k-0000.txt').tolist()"])).toEqual([north, south]);
});

const above = (row) => row.map((value) => value + 100);

test("NumPy reads a 3-D map as [z, y, x] from the low corner, and MODFLOW's with layer 1 on top", () => {
  const result = solidExportable();
  const files = [
    ...exportFiles(result, ["npy"]),
    ...realizationFiles(result.scenario, 0, result.outputs.head.mean.map(Math.log)),
  ];
  const script = [
    "import numpy",
    "answer = [numpy.load('head.mean.npy').tolist(), numpy.loadtxt('k-0000.txt').reshape(2, 2, 3).tolist()]",
  ];
  const [map, k] = readBack(files, script);
  expect(map).toEqual([[south, north], [south, north].map(above)]);
  expect(k).toEqual([[north, south].map(above), [north, south]]);
});

test.each(["tif", "asc"])("GDAL reads each layer of a 3-D map as a .%s", (format) => {
  const answer = readBack(exportFiles(solidExportable(), [format]), [
    "from osgeo import gdal",
    "gdal.UseExceptions()",
    "gdal.SetConfigOption('AAIGRID_DATATYPE', 'Float64')",
    `rasters = [gdal.Open(f'head.mean.layer{layer}.${format}') for layer in (0, 1)]`,
    "answer = [rasters[1].GetGeoTransform(), *[raster.ReadAsArray().tolist() for raster in rasters]]",
  ]);
  expect(answer).toEqual([[1000, 100, 0, 2200, 0, -100], [north, south], [north, south].map(above)]);
});

test("VTK and Python's tables find the same value at a point of a 3-D map", () => {
  const answer = readBack(exportFiles(solidExportable(), ["vtk", "csv"]), [
    ...vtkCellAt("[1250, 2050, -4]"),
    "import csv",
    "rows = [row for row in csv.DictReader(open('head.map.csv')) if [row[axis] for axis in 'xyz'] == ['1250', '2050', '-4']]",
    "value = image.GetCellData().GetArray('mean').GetValue(image.ComputeCellId(cell))",
    "answer = [image.GetBounds(), value, [row['mean'] for row in rows]]",
  ]);
  expect(answer).toEqual([[1000, 1300, 2000, 2200, -10, -2], 113.125, ["113.125"]]);
});
