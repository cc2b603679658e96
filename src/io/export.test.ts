import fc from "fast-check";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { parseScenarioText } from "../scenario/json.ts";
import { parseScenario } from "../scenario/parse.ts";
import { exportable, meanMap, solidExportable, textOf } from "../testing/exportable.ts";
import { exportFiles, realizationFiles, zip } from "./export.ts";
import { fileStems, textFile } from "./files.ts";

const result = exportable();

test("files are named by output, time and statistic, with the scenario beside them", () => {
  const files = exportFiles(result, ["npy", "vtk", "npy"]);
  const moments = ["mean", "variance", "standardError"];
  expect(files.map(({ name }) => name)).toEqual([
    ...["scenario.json", "run.json"],
    ...[...moments, "cdf_12.5"].map((statistic) => `head.${statistic}.npy`),
    ...["t0.5", "t2"].flatMap((time) => moments.map((statistic) => `plume.${time}.${statistic}.npy`)),
    ...["head.vti", "plume.t0.5.vti", "plume.t2.vti"],
  ]);
  expect(parseScenarioText(textOf(files, "scenario.json"))).toEqual(result.scenario);
  expect(JSON.parse(textOf(files, "run.json"))).toEqual({ solves: 4 });
});

test("tables hold numbers, curves and maps, with an empty cell for no value", () => {
  const files = exportFiles(result, ["csv"]);
  expect(textOf(files, "numbers.csv").replaceAll('"', "").split("\n")).toEqual([
    ...["output,statistic,at,value", "arrival,mean,,-5", "arrival,variance,,4", "arrival,standardError,,1"],
    ...["arrival,cdf,-3,0.5", "arrival,quantile,0.9,", "arrival,never,,0.25", "arrival,leftGrid,,3"],
    ...["arrival,stagnant,,1", ""],
  ]);
  expect(textOf(files, "atSide.curve.csv")).toBe(
    "time,mean,variance,standardError,quantile_0.5\n0,0,0,0,0\n4,2,3,,1.5\n",
  );
  expect(textOf(files, "head.map.csv").split("\n")[4]).toBe("512005.25,4103007.5,21.125,4,0,0");
});

test.each([
  ["=1+1", `"'=1+1"`],
  [" @SUM(A1)\n+2", `"' @SUM(A1)\n+2"`],
  ["-2", `"'-2"`],
  ['a;"b",=c', '"a;""b"",=c"'],
])("the name %j stays text in a spreadsheet", (numberName, cell) => {
  expect(textOf(exportFiles(exportable({ numberName }), ["csv"]), "numbers.csv")).toContain(`\n${cell},"mean",,-5\n`);
});

test("an ESRI grid starts in the north, and has a cell size only when cells are square", () => {
  const linesFor = (size) => textOf(exportFiles(exportable({ size }), ["asc"]), "head.mean.asc").split("\n");
  expect(linesFor([30, 20]).slice(4, 7)).toEqual(["cellsize 10", "NODATA_value -9999.0", "21.125 22.125 23.1"]);
  expect(linesFor([30, 10]).slice(4, 6)).toEqual(["dx 10", "dy 5"]);
});

test("MODFLOW gets K, not its logarithm, with row 1 in the north", () => {
  const files = realizationFiles(result.scenario, 7, meanMap.map(Math.log));
  const rows = textOf(files, "k-0007.txt").trim().split("\n");
  expect(rows.map((row) => row.split(" ").map(Number))).toEqual([meanMap.slice(3), meanMap.slice(0, 3)]);
  expect(textOf(files, "k-0007.npf")).toMatch(/K\s+OPEN\/CLOSE k-0007.txt/);
  expect(textOf(files, "grid.dis")).toMatch(
    /NROW 2\s+NCOL 3.*DELR\s+CONSTANT 10\s+DELC\s+CONSTANT 5\s+TOP\s+CONSTANT 7/s,
  );
  expect(() => realizationFiles(result.scenario, 0, [1])).toThrow("grid");
});

test("a name that is already safe keeps its files' names", () => {
  const stems = fileStems(["../a b", "a/b", "a_b", "A_B", "Süd", "nul", "-rf"]);
  expect(Object.fromEntries(stems)).toEqual({
    ...{ "../a b": "_a_b", "a/b": "a_b-3", a_b: "a_b", A_B: "A_B-2" },
    ...{ Süd: "Süd", nul: "_nul", "-rf": "_-rf" },
  });
});

test("any names give stems that are short, plain and distinct", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary", minLength: 1, maxLength: 100, size: "max" }),
    fc.string({ unit: fc.constantFrom(..."aA/.-2"), minLength: 1, maxLength: 3 }),
  );
  const property = fc.property(fc.uniqueArray(name, { size: "medium" }), (names) => {
    const stems = [...fileStems(names).values()];
    expect(new Set(stems.map((stem) => stem.toLowerCase())).size).toBe(names.length);
    expect(stems.filter((stem) => /^$|^-|[\s./\\:*?"<>|\p{C}]/u.test(stem) || Buffer.byteLength(stem) > 170)).toEqual(
      [],
    );
  });
  fc.assert(property);
});

test("a zip stores shared files once, and never one in place of another", () => {
  const files = [0, 1].flatMap((index) => realizationFiles(result.scenario, index, meanMap));
  expect(unzipSync(zip(files))).toEqual(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
  expect(() => zip([textFile("a", ["1"]), textFile("a", ["2"])])).toThrow("Two different files are named a");
});

test("writes where to drill next as a map, and its best cell among the numbers", () => {
  const result = exportable();
  Object.assign(result.outputs.arrival, {
    dataWorth: { shares: [0, 0.1, 0.25, 0, 0, 0], best: [512025.25, 4103002.5] },
  });
  const files = exportFiles(result, ["csv", "asc", "vtk"]);
  expect(textOf(files, "arrival.map.csv")).toMatch(/^x,y,dataWorth\n.*\n.*\n512025.25,4103002.5,0.25\n/);
  expect(textOf(files, "numbers.csv")).toContain('"arrival","bestX",,512025.25');
  expect(textOf(files, "arrival.dataWorth.asc")).toContain("0 0.1 0.25");
  expect(textOf(files, "arrival.vti")).toContain('Scalars="dataWorth"');
});

test("a 3-D map has z in its table, a raster for each layer, and its layers in MODFLOW's grid", () => {
  const solid = solidExportable();
  const files = [...exportFiles(solid, ["csv", "asc"]), ...realizationFiles(solid.scenario, 0, Array(12).fill(0))];
  expect(textOf(files, "head.map.csv")).toMatch(
    /^x,y,z,mean,variance\n1050,2050,-8,11.125,0\n.*1250,2150,-4,123.1,11\n$/s,
  );
  expect(textOf(files, "head.variance.layer1.asc")).toMatch(/cellsize 100\n.*\n9 10 11\n6 7 8\n$/);
  expect(textOf(files, "grid.dis")).toMatch(/NLAY 2.*TOP\s+CONSTANT -2\s+BOTM LAYERED\s+CONSTANT -6\s+CONSTANT -10\n/s);
  expect(textOf(files, "k-0000.npf")).toMatch(/K33OVERK.*ICELLTYPE\s+CONSTANT 0.*K33\s+CONSTANT 0.1\n/s);
});

test("MODFLOW's cells can drain under a water table, and stand on its base", () => {
  const model = { boundaries: { west: { head: 12 } }, unconfined: { base: 10 } };
  const scenario = parseScenario({
    grid: { cells: [1, 1], size: [1, 1] },
    model,
    outputs: { h: { quantity: "head" } },
  });
  const files = realizationFiles(scenario, 0, [0]);
  expect(textOf(files, "grid.dis")).toMatch(/TOP\s+CONSTANT 30\s+BOTM\s+CONSTANT 10\n/);
  expect(textOf(files, "k-0000.npf")).toMatch(/ICELLTYPE\s+CONSTANT 1/);
});
