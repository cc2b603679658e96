import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { workbook } from "../../testing/workbook.ts";
import { readSiteFile } from "../site/file.ts";
import { siteLimits } from "../site/rules.ts";
import { guessChoices } from "./guess.ts";
import { interpretPoints } from "./interpret.ts";

const sheets = {
  Map: [
    [1, 2, 3, 4, 5],
    [6, 7, 8, 9, 10],
  ],
  Wells: [["Survey"], [], ["x", "y", "lnK"], [1.234, 2, "0,5"], [3, 4, "1,500"]],
};

test("takes the sheet with boreholes, and doubts only its text", async () => {
  const formattedCorner = '<row r="1048576"><c r="XFD1048576" s="0"/></row>';
  const { table, ...file } = await readSiteFile(workbook(sheets, formattedCorner), "site.xlsx");
  expect(file).toMatchObject({ format: "xlsx", sheet: "Wells", sheets: ["Map", "Wells"] });
  expect(interpretPoints(table, guessChoices(table)).needs[0].message).toContain('row 5, "lnK" is "1,500"');
  expect(interpretPoints(table, guessChoices(table, { decimal: "," })).points).toEqual([
    { at: [1.234, 2], value: 0.5, row: 4 },
    { at: [3, 4], value: 1.5, row: 5 },
  ]);
});

test.each(["map", "1"])("reads sheet %s as a grid", async (sheet) => {
  const { raster } = await readSiteFile(workbook(sheets), "site.xlsx", { sheet });
  expect([raster.shape, [...raster.arrays[0].values]]).toEqual([[2, 5], sheets.Map.flat()]);
});

test.each([
  ['choose "Map" or "Wells"', () => workbook(sheets), { sheet: "Tests" }],
  ["damaged", () => workbook(sheets).subarray(0, 300)],
  ["damaged", () => workbook(sheets, `<${"a".repeat(2 ** 19)}/>`)],
  ["no .xlsx workbook", () => zipSync({ "wells.csv": strToU8("1,2,3") })],
  ["limit of 100,000 rows", () => workbook(sheets, '<row r="900000"><c r="Z900000"><v>1</v></c></row>')],
  ["unpacks to more than", () => zipSync({ "xl/workbook.xml": new Uint8Array(siteLimits.bytes + 1) }, { level: 1 })],
])("refuses with: %s", async (message, make, options = {}) => {
  await expect(readSiteFile(make(), "site.xlsx", options)).rejects.toThrow(message);
});
