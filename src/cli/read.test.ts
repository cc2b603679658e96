import { expect, test } from "vitest";
import { darcyscope } from "../testing/command.ts";

const wells = "Well,East km,North km,Lead ppm,Zinc ppm\nA,1,2,3,4\nB,5,6,7,n/a\x1b[2J";
const map = "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 500\n2 6";

const read = (text, ...flags) => darcyscope(["read", "-", ...flags], Buffer.from(text));

test.each(["zinc", "ZINC PPM", "5"])("takes the column %s", (column) => {
  expect(JSON.parse(read(wells, "--value", column, "--transform", "LN", "--json").stdout)).toMatchObject({
    points: [{ at: [1000, 2000], value: 4, row: 2 }],
    leftOut: [{ row: 3 }],
  });
});

test("previews the points and what is left out, as plain text", () => {
  const { stdout } = read(wells, "--value", "zinc");
  expect(stdout).toMatch(/1 from 2 rows.*row 2: at 1000, 2000, ln 1.3863.*Left out +row 3: "Zinc ppm"/s);
  expect(stdout).not.toContain("\x1b");
});

test.each([
  [wells, [], '--value: Which column holds the value? It could be "Lead ppm" or "Zinc ppm".'],
  [wells, ["--value", "zinc", "--error-column", "zinc"], '--error-column: "Zinc ppm" is already in use'],
  [wells, ["--value", "iron"], '--value: "iron" is not a column'],
  [wells, ["--scenario"], "--scenario is for a grid"],
  ["1 2\n3 4", ["--spacing", "1"], "--first-row: Is the first row"],
  ["", [], "Cannot read standard input: it is empty."],
])("exits with 2 and says what to do: %#", (text, flags, message) => {
  expect(read(text, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a grid becomes a scenario that runs", () => {
  const scenario = JSON.parse(read(map, "--scenario", "--transform", "T", "--thickness", "10").stdout);
  const { outputs } = JSON.parse(darcyscope(["run", "-", "--json", "--backend", "wasm"], scenario).stdout);
  // Transmissivities of 2 and 6 in series give 3, over a width of 500 and under a gradient of 0.001.
  expect(outputs.discharge.mean).toBeCloseTo(1.5, 4);
});
