import { expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { readSiteFile } from "../site/file.ts";
import { interpretObservations } from "./observations.ts";

const grid = { cells: [10, 10], size: [1000, 1000] };
const boundaries = { west: { head: 60 }, east: { head: 50 } };
const outputs = { y: { quantity: "logK" } };
const solute = { dispersivity: [10, 1], releases: [{ at: [100, 500], mass: 1 }] };
const aquifer = parseScenario({ grid, outputs, model: { boundaries, solute } });
const wells = [
  { at: [0, 0], rate: 1 },
  { at: [900, 900], rate: -1 },
];
const flood = parseScenario({ grid, outputs, model: { type: "twoPhase", wells } });

async function read(text: string, choices = {}, scenario = aquifer) {
  const { table } = await readSiteFile(new TextEncoder().encode(text), "wells.csv", { kind: "table" });
  return interpretObservations(table, scenario, choices);
}

const head = { quantity: "head", at: [120.5, 300], value: 58.25, error: 0.05 };

test.each([
  ["x,y,head,error\n120.5,300,58.25,0.05", {}],
  ["\ufeffRound of May\r\n\r\nEasting (m);Northing (m);Water level (m);SD\r\n120,5;300;58,25;0,05\r\n", {}],
  ["X\tY\tValue\n120.5\t300\t58.25", { quantity: "head", error: 0.05 }],
  ["type,x,y,time,observed,head error\nHead,120.5,300,12,58.25,", { error: 0.05 }],
])("%j is one head", async (text, choices) => {
  expect((await read(text, choices)).observations).toEqual([head]);
});

test("quantities may be mixed, by rows or by columns", async () => {
  const concentration = { quantity: "concentration", at: head.at, time: 365, value: 2, error: 0.05 };
  const byRows =
    "quantity,x,y,side,time,value,error\nhead,120.5,300,,,58.25,0.05\nconc,120.5,300,,365,2,0.05\ndischarge,,,East,,10,1";
  const discharge = { quantity: "discharge", side: "east", value: 10, error: 1 };
  expect((await read(byRows)).observations).toEqual([head, concentration, discharge]);
  const byColumns = "x,y,days,head,Conc (mg/L)\n120.5,300,0,58.25,\n120.5,300,365,,2";
  expect((await read(byColumns, { error: 0.05 })).observations).toEqual([head, concentration]);
});

test("percentages become shares", async () => {
  const { observations } = await read("well,time,water cut (%),error\n1,30,45,2", {}, flood);
  expect(observations).toMatchObject([{ quantity: "waterCut", well: 1, time: 30, value: 0.45, error: 0.02 }]);
  const relative = await read("x,y,time,concentration,error (%)\n1,2,30,8,25");
  expect(relative.observations[0].error).toBe(2);
});

test("rows that give nothing are listed with their causes", async () => {
  const rows = ["A,120.5,300,58.25,0.05", "B,5000,300,55,0.05", "C,1,2,dry,0.05", "D,1,2,-9999,0.05", "E,1,2,55,0"];
  const { observations, leftOut } = await read(["well,x,y,head,error", ...rows].join("\n"));
  expect(observations).toEqual([{ ...head, name: "A" }]);
  expect(leftOut).toEqual(
    [/outside/, /"dry"/, /code for no value/, /^error: /].map((cause, index) => ({
      row: index + 3,
      reason: expect.stringMatching(cause),
    })),
  );
});

test.each([
  ["x,y,head\n1,2,55", /no column "error"/],
  ["x,y,value,error\n1,2,55,1", /does not say what was measured/],
  ["x,y,depth to water level,error\n1,2,5,1", /no header names what was measured/],
  ["lon,lat,head,error\n1,2,55,1", /degrees/],
  ["x,y,head 2020,head 2021,error\n1,2,55,56,1", /"head 2020" or "head 2021"/],
  ["x,y,concentration,error\n1,2,5,1", /in row 2, needs "time"/],
  ['x,y,head,error\n1,2,"55,125",1', /choose the decimal mark/],
  [`x,y,head,error\n${"1,2,55,1\n".repeat(1001)}`, /limit of 1,000/],
])("table %# is refused", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
