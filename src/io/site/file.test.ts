import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { interpretGrid } from "../grids/interpret.ts";
import { guessChoices } from "../points/guess.ts";
import { interpretPoints } from "../points/interpret.ts";
import { readSiteFile } from "./file.ts";
import { SiteFileError, siteLimits } from "./rules.ts";

const pointsOf = ({ table }) => interpretPoints(table, guessChoices(table));

const tables = {
  csv: "well,x,y,K\nA,10,20,0.5\nB,30,40,2",
  bare: "10 20 0.5\n30 40 2",
  comment: "# Made in 2024\n# x y K\n10 20 5e-1\n30 40 2",
  aligned: "Well name  X (m)  Y (m)  K value\nOld farm   10     20     0.5\nB          30     40     2",
  units: "sep=;\nx;y;K\nm;m;m/d\n10;20;0,5\n;;\n30;40;2",
  markdown: "| x | y | K |\n|---|---|---|\n| 10 | 20 | 0.5 |\n| 30 | 40 | 2 |",
  geoEas: "Two wells\n3\nX m    east of the gate\nY m\nPerm\n10 20 .5\n30 40 2\n\x1a",
};
const grids = {
  esriAscii: "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4",
  matrix: "1 2 3 4 5\n6 7 8 9 10",
  eclipse: "DIMENS\n2 2 1 /\nPERMX\n3*0.5 2 /",
};

test.each(Object.entries(tables))("reads the same points from %s", async (_, text) => {
  const file = structuredClone(await readSiteFile(Buffer.from(text), "misleading.asc"));
  expect(pointsOf(file).points).toMatchObject([
    { at: [10, 20], value: -Math.LN2 },
    { at: [30, 40], value: Math.LN2 },
  ]);
});

test.each(Object.entries(grids))("recognises %s, gzipped", async (format, text) => {
  expect(await readSiteFile(gzipSync(text), "misleading.csv")).toMatchObject({ kind: "grid", format });
});

test("the kind can be forced, where the format allows it", async () => {
  const { table } = await readSiteFile(Buffer.from(grids.matrix), "a", { kind: "table" });
  expect(table.rows[1].cells).toEqual(["6", "7", "8", "9", "10"]);
  const forced = readSiteFile(Buffer.from(grids.esriAscii), "a", { kind: "table" });
  await expect(forced).rejects.toThrow("Cannot read a: it is an ESRI ASCII grid, where a table is wanted.");
});

test.each([
  ["it is empty", () => " \n"],
  ["no rows of numbers", () => "x,y,K\n"],
  ["row 3 opens a quotation mark", () => 'x,y,K\n1,2,3\n"4,5,6\n7,8,9'],
  ["save it as .xlsx", () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0)],
  ["damaged or cut short", () => gzipSync(tables.csv).subarray(0, -6)],
  ["larger than the limit of 64 MiB", () => new Uint8Array(siteLimits.bytes + 1)],
  ["unpacks to more than", () => gzipSync(new Uint8Array(siteLimits.bytes + 1), { level: 1 })],
  ["100,000 rows", () => `x,y,K\n${"1,2,3\n".repeat(101_000)}`],
  ["1,000 columns", () => `x,y,K\n${"1,".repeat(1001)}`],
  ["8,388,608 values", () => "ncols 100000\nnrows 100000\n1"],
])("refuses with: %s", async (message, make) => {
  await expect(readSiteFile(Buffer.from(make()), "a")).rejects.toThrow(message);
});

test("however a table is saved, it gives the same points", async () => {
  const number = fc.integer({ min: 1, max: 1e7 }).map((whole) => (10 * whole + 1) / 1e4);
  const saved = fc.record({
    wells: fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 6 }),
    dialect: fc.constantFrom(
      [",", "."],
      [";", ","],
      [";", "."],
      ["\t", ","],
      ["\t", "."],
      ["  ", "."],
      [" ", ","],
      [", ", "."],
    ),
    quote: fc.constantFrom("", '"'),
    title: fc.subarray(["Brunnen Süd, 2024", "", "# 12 tests"]),
    newline: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
    encoding: fc.constantFrom("utf8", "utf16le", "latin1"),
    gzipped: fc.boolean(),
  });
  const property = fc.asyncProperty(
    saved,
    async ({ wells, dialect: [delimiter, mark], quote, title, newline, encoding, gzipped }) => {
      const rows = [["X_m", "y_M", "k"], ...wells.map((well) => well.map((value) => String(value).replace(".", mark)))];
      const text = [...title, ...rows.map((cells) => cells.map((cell) => quote + cell + quote).join(delimiter))].join(
        newline,
      );
      const bytes = Buffer.from(encoding === "latin1" ? text : `\uFEFF${text}`, encoding);
      const { points } = pointsOf(await readSiteFile(gzipped ? gzipSync(bytes) : bytes, "a"));
      expect(points.map(({ at, value }) => [...at, value])).toEqual(wells.map(([x, y, k]) => [x, y, Math.log(k)]));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 400 });
});

test("a mangled file gives finite numbers with every row accounted for, a question, or a refusal", async () => {
  const insertion = fc.constantFrom(
    "",
    "\n",
    '"',
    ",",
    ";",
    " ",
    "-",
    "*",
    "/",
    "#",
    "e999",
    "0",
    "\0",
    "NaN",
    "°",
    "x,y\n",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), insertion), { minLength: 1, maxLength: 4 });
  const originals = fc.constantFrom(
    ...Object.values(tables),
    ...Object.values(grids),
    "lat,lon,T\n25.1,30.2,5\n25.2,30.3,6",
  );
  const property = fc.asyncProperty(originals, edits, async (original, changes) => {
    const text = changes.reduce((whole, [place, cut, inserted]) => {
      const at = place % (whole.length + 1);
      return whole.slice(0, at) + inserted + whole.slice(at + cut);
    }, original);
    const file = await readSiteFile(Buffer.from(text), "a").catch(
      (error) => void expect(error).toBeInstanceOf(SiteFileError),
    );
    if (!file) return;
    const result =
      file.kind === "table"
        ? pointsOf(file)
        : interpretGrid(file.raster, { firstRow: "north", spacing: [1, 1], fill: "nearest" });
    if (result.needs?.length > 0) return;
    const numbers = result.mean ?? result.points.flatMap(({ at, value }) => [...at, value]);
    expect(numbers.length > 0 && numbers.every(Number.isFinite)).toBe(true);
    if (result.grid) expect(numbers).toHaveLength(result.grid.cells[0] * result.grid.cells[1]);
    else expect(result.points.length + result.leftOut.length).toBe(file.table.rows.length);
  });
  await fc.assert(property, { seed: 4, numRuns: 1500 });
});
