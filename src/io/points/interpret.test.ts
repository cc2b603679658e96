import { describe, expect, test } from "vitest";
import { readSiteFile } from "../site/file.ts";
import { guessChoices } from "./guess.ts";
import { interpretPoints } from "./interpret.ts";

async function read(text, chosen = {}) {
  const { table } = await readSiteFile(Buffer.from(text), "wells", { kind: "table" });
  const choices = guessChoices(table, chosen);
  const result = interpretPoints(table, choices);
  return { ...result, choices, said: result.notes.join("\n"), values: result.points.map(({ value }) => value) };
}

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));

describe("guesses", () => {
  test.each([
    ["id,Northing (km),Easting (km),T m2/d", { x: 2, y: 1, value: 3, transform: "T", coordinateUnit: "km" }],
    ["X_ft,Y_ft,lnK,K_ft/d", { value: 3, transform: "K", valueUnit: "ft/d", coordinateUnit: "ft" }],
    ["x,y,Electrical conductivity,log10(K)", { value: 3, transform: "log10" }],
    ["well,east,north,Y", { x: 1, y: 2, value: 3 }],
    ["x,y,K,sd_lnK", { value: 2, error: 3, errorScale: "ln" }],
    ["Well ID,x,y,z", { value: 3 }],
    ["id,LAT,LONG,k", { x: 2, y: 1, coordinateUnit: "degrees" }],
  ])("%s", async (header, choices) => {
    expect((await read(`${header}\n1,2,3,4\n5,6,7,8`)).choices).toMatchObject(choices);
  });

  test.each([
    ["x,y,lead,zinc\n1,2,3,4", "value", '"lead" or "zinc"'],
    ["x,y,depth\n1,2,3", "value", "Which column"],
    ["x,y,screen,K\n1,2,3,\n4,5,6,", "value", 'row 2, "K" has no value'],
    ["x,y,K\n1 m,2,3\n4 m,5,6", "value", 'row 2, "x" is "1 m"'],
    ["x,y,logK\n1,2,3", "transform", "base 10"],
    ["x,y,K\n1,2,-3\n2,3,-4\n3,4,1", "transform", "2 of 3 values"],
    ["x (m),y (km),K\n1,2,3", "coordinateUnit", "different units"],
    ["x\ty\tK\n1\t2\t3\n4\t5\t1,500", "decimal", 'row 3, "K" is "1,500", which could be 1500 or 1.5'],
  ])("asks about %j", async (text, choice, message) => {
    expect(await read(text)).toMatchObject({
      points: [],
      needs: [{ choice, message: expect.stringContaining(message) }],
    });
  });

  test("follow a changed column, and yield to a choice", async () => {
    const text = "x,y,K (m/s),log10 T (m2/d),error\n1,2,3,2,1";
    expect((await read(text, { value: 3 })).values).toEqual(near([Math.log(100)]));
    expect((await read(text, { value: 3, transform: "ln", error: null })).points).toEqual([
      { at: [1, 2], value: 2, row: 2 },
    ]);
    expect((await read(text, { value: 0 })).needs[0].message).toContain("already in use");
  });

  test("say what they pass over", async () => {
    const { said } = await read("x,y,Z_m,K x 10^5,Kh\n1,2,3,4,5");
    expect(said).toMatch(/"Z_m" is ignored.*could also be "Kh".*factor in "K x 10\^5" is not applied/s);
    expect((await read("x;y;K\n1.250;2;3")).said).toContain("1.250 is read with a decimal point");
  });
});

test("lists every row left out, by its line in the file", async () => {
  const rows = [
    '1,1,2,"two\nlines"',
    "",
    "2,2,0",
    "3,3,<0.1",
    "4,4,-999.9999",
    "5,NA,1",
    "6,6,1,5,ok",
    "7,7",
    "#8,8,8",
  ];
  const { points, leftOut, said } = await read(["x,y,K,note", ...rows, "Mean,4,4", "y,x,T", "9,9,9"].join("\n"));
  expect(points).toEqual([{ at: [1, 1], value: Math.LN2, row: 2 }]);
  const causes = [
    "positive",
    "bound",
    "code",
    '"y" has no value',
    "5 cells",
    "2 cells",
    "comment",
    "sums",
    "header",
    "another table",
  ];
  expect(leftOut).toEqual(causes.map((cause, index) => ({ row: index + 5, reason: expect.stringContaining(cause) })));
  expect(said).toContain("biases the mean");
});

test("a decimal mark is taken from the column, then from the table, unless it is chosen", async () => {
  expect((await read("x;y;K\n1.250;2;3,5")).points[0].at).toEqual([1250, 2]);
  expect((await read("x;y;K\n1.250;2;3,5\n0.5;2;3")).points[0].at).toEqual([1.25, 2]);
  expect((await read("x;y;K\n1,250;2;3", { decimal: "," })).points[0].at).toEqual([1.25, 2]);
});

test("converts coordinates and values into one set of units", async () => {
  const site = await read("x km,y km,K cm/s\n772.239,1,0.5", { timeUnit: "d" });
  expect(site).toMatchObject({
    points: [{ at: [772_239, 1000] }],
    units: { length: "m", time: "d" },
    valueUnit: "m/d",
  });
  expect(site.values).toEqual(near([Math.log(432)]));
});

test.each([
  ["K,error", "10,1", Math.sqrt(Math.log(1.01))],
  ["K,error %", "5,10", Math.sqrt(Math.log(1.01))],
  ["K,sd lnK", "10,0.3", 0.3],
  ["log10K,sd", "-4,0.5", 0.5 * Math.LN10],
])("turns the error of %s into that of ln K", async (header, cells, error) => {
  const { points } = await read(`x,y,${header}\n0,0,${cells}\n1,1,3,`);
  expect(points.map((point) => point.error)).toEqual([expect.closeTo(error, 12), undefined]);
});

describe("repeated locations", () => {
  const text = "x,y,lnK\n0,0,1\n5,5,7\n0,0,3";

  test("are kept, with their scatter or a chosen error", async () => {
    const { points, repeated } = await read(text);
    expect(repeated).toEqual([[2, 4]]);
    expect(points.map(({ error }) => error)).toEqual([Math.SQRT2, undefined, Math.SQRT2]);
    expect((await read(text, { repeatError: 0.2 })).points[0].error).toBe(0.2);
  });

  test("are averaged, by precision where they have errors", async () => {
    expect((await read(text, { repeats: "average" })).values).toEqual([2, 7]);
    const [{ value, error }] = (await read("x,y,lnK,sd\n0,0,0,1\n0,0,5,2", { repeats: "average" })).points;
    expect([value, error]).toEqual(near([1, Math.sqrt(0.8)]));
  });
});

describe("degrees", () => {
  // The expected metres are gdaltransform's, from EPSG:4326 to each zone.
  test.each([
    ["lat,lon,K\n25.5,30.75,1", "36N", [273843.768, 2822226.273]],
    ["lat;lon;K\n25,500;30,750;1", "36N", [273843.768, 2822226.273]],
    [`a\tb\tK\n25°30'00"N\t30°45'E\t1`, "36N", [273843.768, 2822226.273]],
    ["x,y,K\n-33.868,151.209,1", "56S", [334339.336, 6251036.579]],
    ["lon,lat,K\n99.5 W,68.25 N,1", "14N", [479323.516, 7570821.294]],
    ["lon,lat,K\n-179.5,-17,1\n179.2,-17,1\n179.4,-17,1", "60S", [872744.844, 8117113.385]],
  ])("%j", async (text, zone, at) => {
    const { points, projection } = await read(text, text.startsWith("a") ? { x: 0, y: 1 } : {});
    expect(projection.name).toContain(zone);
    expect(points[0].at).toEqual(near(at, 2));
  });

  test("a mistyped place is left out, and moves no other", async () => {
    const { points, leftOut } = await read("lon,lat,K\n-30.7,25,1\n30.75,25.5,1\n30.8,25,1\n30.7,255,1");
    expect(leftOut.map(({ row }) => row)).toEqual([2, 5]);
    expect(points[0].at).toEqual(near([273843.768, 2822226.273], 2));
  });

  test("a small plot in metres is not taken for degrees", async () => {
    expect((await read("x,y,K\n0.125,0.375,1\n1.875,1.625,2")).choices.coordinateUnit).toBe("none");
  });
});
