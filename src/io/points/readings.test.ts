import { expect, test } from "vitest";
import { readDelimited } from "./delimited.ts";
import { type ReadingChoices, readReadings } from "./readings.ts";

const read = (text: string, choices?: ReadingChoices) => readReadings(readDelimited(text.split("\n")), choices);
const two = [
  { x: 10, t: 1.5, value: 0.25 },
  { x: 10, t: 3, value: 0.5 },
];

test.each<[string, ReadingChoices?]>([
  ["x,t,c\n10,1.5,0.25\n10,3,0.5"],
  ["Tracer test\n\nWell;Nitrate (mg/L);Time (d);Distance (m)\nW1;0,25;1,5;10\nW1;0,5;3;10"],
  ["x,t,c\nm,d,mg/L\n10,1.5,0.25\n10,3,0.5"],
  ["Days\tbromide\n1.5\t0.25\n3\t0.5", { sensors: [10] }],
  ["time,c at 10 m\n1.5,0.25\n3,0.5"],
  ["10 1.5 0.25\n10 3 0.5", { x: 0, timeColumn: 1 }],
])("%j gives the same readings", (text, choices) => {
  expect(read(text, choices)).toMatchObject({ measurements: two, needs: [], warnings: [] });
});

test("a column for each sensor, a snapshot, and errors are read", () => {
  expect(read("t,x=10,x=20\n1.5,0.25,7\n3,0.5,").measurements).toEqual([...two, { x: 20, t: 1.5, value: 7 }]);
  expect(read("t,x=10,x=20\n1.5,0.25,\n3,0.5,7").measurements).toEqual([...two, { x: 20, t: 3, value: 7 }]);
  expect(read("x,c,sd\n1,2,0.1\n3,4,", { time: 9 }).measurements).toEqual([
    { x: 1, t: 9, value: 2, error: 0.1 },
    { x: 3, t: 9, value: 4 },
  ]);
});

test("a second table is left out", () => {
  expect(read("x,t,c\n10,1.5,0.25\n10,3,0.5\n\nt,x,c\n4,10,1").measurements).toEqual(two);
});

test("what is no measurement is left out, and said", () => {
  const { measurements, warnings } = read("x,t,c\n10,1.5,0.25\n10,2,<0.01\n10,2.5,-999\n10,3,0.5");
  expect(measurements).toEqual(two);
  expect(warnings.join()).toMatch(/2 of the entries.*row 3.*a bound.*row 4.*a code for no value/);
});

test.each([
  ["1,2,3\n4,5,6", "timeColumn"],
  ["x,c\n1,2\n3,4", "time"],
  ["x,Date,c\n1,2024-03-01,2\n3,2024-03-02,4", "time"],
  ["t,W1,W2\n1,2,3\n4,5,6", "sensors"],
  ["x,t,TCE,PCE\n1,2,3,4\n4,5,6,7", "value"],
  ["x;t;c\n1;2;1,500\n4;5;2,500", "decimal"],
])("%j asks for %s", (text, choice) => expect(read(text).needs[0].choice).toBe(choice));
