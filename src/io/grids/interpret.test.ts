import { describe, expect, test } from "vitest";
import { readSiteFile } from "../site/file.ts";
import { interpretGrid } from "./interpret.ts";

async function read(content, choices = {}) {
  const result = interpretGrid((await readSiteFile(Buffer.from(content), "map", { kind: "grid" })).raster, choices);
  const k = result.mean?.map((value) => Number(Math.exp(value).toPrecision(9)));
  return { ...result, k, lacks: result.needs?.map(({ choice }) => choice) };
}

function npy(descr, order, shape, data) {
  const header = `{'descr': '${descr}', 'fortran_order': ${order}, 'shape': (${shape}), }`.padEnd(117);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, "latin1"), Buffer.from(data.buffer)]);
}

const ascending = [1, 2, 3, 4, 5, 6];

describe("ESRI ASCII", () => {
  const header = "NCOLS 3\nnrows 2\nXLLCENTER 105\nyllcorner 200\ncellsize 10\n";

  test.each(["4 5 6\n1 2 3", "4 5\n6 1 2 3\n\n", "4,0 5,0 6,0\n1,0 2,0 3,0"])(
    "runs from the north in %j",
    async (body) => {
      expect(await read(header + body)).toMatchObject({
        k: ascending,
        grid: { cells: [3, 2], size: [30, 20], origin: [100, 200] },
      });
    },
  );

  test("fills gaps only by a rule", async () => {
    const text = `${header}NODATA_value 7\n7 -9999 8\n2 0 8`;
    expect((await read(text)).needs).toEqual([{ choice: "fill", message: expect.stringContaining("3 of 6 cells") }]);
    expect((await read(text, { fill: 5 })).k).toEqual([2, 5, 8, 5, 5, 8]);
    expect((await read(text, { fill: "nearest" })).k).toEqual([2, 2, 8, 2, 8, 8]);
    expect((await read(text, { fill: "mean" })).k[1]).toBeCloseTo(Math.cbrt(128));
    expect((await read(text, { fill: 0 })).lacks).toEqual(["fill"]);
  });

  test("asks about degrees", async () => {
    const text = "ncols 1\nnrows 1\nxllcorner 30.5\nyllcorner 25\ncellsize 0.008333\n1";
    expect((await read(text)).lacks).toEqual(["coordinateUnit"]);
  });

  test.each([
    ["4 5 6\n1 2", "6 values, but 5 follow"],
    ["4 5 6\n1 2 3 4", "6 values, but 7 follow"],
    ["4 5 6\n1 2x 3", 'row 7 has "2x"'],
  ])("refuses %j", async (body, message) => {
    await expect(read(header + body)).rejects.toThrow(message);
  });
});

describe("a matrix", () => {
  test("asks for what it cannot say", async () => {
    expect((await read("1 2\n3 -4")).lacks).toEqual(["firstRow", "spacing", "transform"]);
    expect((await read("1\n2\n3\n4", { firstRow: "south", spacing: [1, 1] })).lacks).toEqual(["cells"]);
  });

  test.each([
    ["1 2 3\n4 5 6", { firstRow: "south" }],
    ["# K\n4, 5, 6,\n,,,\n1, 2, 3,", { firstRow: "north" }],
    ["Layer 1\n1,0;4\n2;5\n3;6", { firstRow: "west" }],
    ["1 2 3 4\n5 6", { firstRow: "south", cells: [3, 2] }],
    [npy("<f4", "False", "1, 2, 3", Float32Array.from(ascending)), { firstRow: "south" }],
    [npy("<i8", "True", "2, 3", BigInt64Array.of(1n, 4n, 2n, 5n, 3n, 6n)), { firstRow: "south" }],
  ])("is turned the right way up: %#", async (content, choices) => {
    expect(await read(content, { spacing: [2, 5], ...choices })).toMatchObject({
      k: ascending,
      grid: { cells: [3, 2], size: [6, 10] },
    });
  });

  test.each([
    ["row 2 has 2 values", "1 2 3\n4 5\n6 7 8"],
    ['"3*0.1"', "1 2 3\n3*0.1 1 1"],
    ["but 5 follow", npy("<f8", "False", "2, 3", new Float64Array(5))],
    ["one layer", npy("<f8", "False", "2, 2, 2", new Float64Array(8))],
    ["real numbers", npy("<c16", "False", "2, 2", new Float64Array(8))],
    ["little-endian", npy(">f8", "False", "2, 2", new Float64Array(4))],
  ])("is refused with: %s", async (message, content) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe("Eclipse keywords", () => {
  const arrays = "-- PERMX of a test\nPERMX\n 3*0.5 -- remark\n 1 2 3/ done\nPORO\n6*0.2 /\npermz\n6*9 /\n";

  test("ask for dimensions that fit", async () => {
    expect((await read(arrays)).lacks).toEqual(["cells", "spacing"]);
    expect((await read(arrays, { cells: [4, 2] })).needs[0].message).toContain("8 cells, but the file has 6");
    expect((await read(arrays, { cells: [3, 2], spacing: [1, 1], array: "PERMZ" })).k).toEqual(Array(6).fill(9));
  });

  test("a vertical section has its first layer on top", async () => {
    const field = await read(`FIELD\nDIMENS\n3 1 2 /\nDX\n6*100 /\nDY\n6*7 /\nDZ\n6*10 /\n${arrays}`);
    expect(field).toMatchObject({ k: [1, 2, 3, 0.5, 0.5, 0.5], grid: { size: [91.44, 6.096] }, valueUnit: "mD" });
  });

  test("a layer is chosen, and inactive and defaulted cells are gaps", async () => {
    const text = "SPECGRID\n2 2 2 1 F /\nACTNUM\n7*1 0 /\nPERMX\n4*1 2 1* 3 4 /\nCOPY\nPERMX PERMY /\n/";
    expect((await read(text, { spacing: [1, 1] })).lacks).toEqual(["layer"]);
    const { k, notes } = await read(text, { spacing: [1, 1], layer: 2, fill: 9 });
    expect(k).toEqual([2, 9, 3, 9]);
    expect(notes[0]).toContain("No COPY is applied");
  });

  test.each([
    ["PERMX\n1 2 3", "no closing slash"],
    ["PERMX\n1 /\nPERMX\n2 /", "row 3 gives PERMX a second time"],
    ["PERMX\n99999999999*1 /", "limit of 8,388,608 values"],
    ["PORO\n4*0.2 /", "no PERMX"],
  ])("refuses %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
