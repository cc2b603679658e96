import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ScenarioError } from "../definition/errors.ts";
import { siteScenario, siteWith } from "../testing/site.ts";
import { parseScenarioText } from "./json.ts";
import { scenarioJsonSchema } from "./jsonSchema.ts";
import { parseScenario } from "./parse.ts";

function refusal(parse) {
  try {
    parse();
    return "";
  } catch (error) {
    if (error instanceof ScenarioError) return error.message;
    throw error;
  }
}

test("fills in the defaults, and drops $schema", () => {
  const grid = { cells: [4, 2], size: [1, 1] };
  expect(parseScenario({ $schema: "./scenario.schema.json", grid, outputs: { y: { quantity: "logK" } } })).toEqual({
    version: 1,
    precision: "single",
    grid: { ...grid, origin: [0, 0] },
    field: { mean: 0, zones: [], data: [], kriging: "simple", generator: { method: "circulant" } },
    outputs: { y: { quantity: "logK" } },
    estimator: { method: "mc", samples: 1000, seed: 1 },
  });
});

test.each([
  ["field.covariance.lenght", 70, 'field.covariance.lenght: unknown key; did you mean "length"?'],
  ["grid.colour", 1, "grid.colour: unknown key; the keys here are cells, size, origin"],
  ["grid.__proto__", {}, "grid.__proto__: unknown key"],
  ["units", { length: { toString: 1 } }, 'has an object under a key "length"'],
  ["model.wells", { length: { toString: 1 } }, 'has an object under a key "length"'],
  [`grid.${"k".repeat(101)}`, 1, `grid.${"k".repeat(100)}…: unknown key`],
  ["grid.size", undefined, "grid.size: is missing; it must be a list"],
  ["grid.size", [1], "grid.size: must have at least 2 entries, not 1"],
  ["grid.cells", [200000, 2], "grid.cells[0]: must be at most 65536, not 200000"],
  ["grid.cells", [2.5, 2], "grid.cells[0]: must be a whole number, not 2.5"],
  ["grid.cells", [2, 2, 2], "grid.size: must have 3 entries, one for each axis of the grid"],
  ["model.porosity", "0,25", 'model.porosity: must be a number, not "0,25"'],
  ["model.porosity", 25, "model.porosity: must be at most 1, not 25"],
  ["model.thickness", 0, "model.thickness: must be more than 0, not 0"],
  ["model.recharge", Number.NaN, "model.recharge: must be a number, not NaN"],
  ["field.covariance.model", "Gausian", /model: must be "exponential", .*, not "Gausian"; did you mean "gaussian"\?/],
  ["field.covariance.length", [1, -2], "field.covariance.length[1]: must be more than 0, not -2"],
  ["field.covariance.length", "far", 'field.covariance.length: must be a number or a list, not "far"'],
  ["field.mean", [0, null], "field.mean[1]: must be a number, not null"],
  ["model.boundaries.west", {}, 'model.boundaries.west: needs "head" or "flux"'],
  ["model.boundaries.west", 3, "model.boundaries.west: must be an object, not 3"],
  ["model.boundaries.west", { flux: "1" }, 'model.boundaries.west.flux: must be a number, not "1"'],
  ["model.boundaries.west", { head: 1, flux: 0 }, /west.flux: cannot be given with "head"/],
  ["model.boundaries.west", { haed: 1 }, 'west.haed: unknown key; did you mean "head"?'],
  ["estimator.method", undefined, /estimator.method: is missing; it must be "mc"/],
  ["outputs.__proto__", { quantity: "head" }, 'outputs: an output cannot be named "__proto__"'],
  ["outputs.", { quantity: "head" }, 'outputs: the name "" must have at least 1 character, not 0'],
])("explains %s = %j", (path, value, message) => {
  expect(refusal(() => parseScenario(siteWith({ [path]: value })))).toMatch(message);
});

test("a newer version is the only complaint about keys that it may have added", () => {
  const message = refusal(() => parseScenario(siteWith({ version: 2, novelty: true })));
  expect(message).toBe("version: 2 needs a newer Darcyscope; this one reads version 1");
});

test("a million cells' map is read, or refused in a few lines", () => {
  const withMap = (value) => siteWith({ "grid.cells": [1024, 1024], "field.mean": Array(2 ** 20).fill(value) });
  expect(parseScenarioText(JSON.stringify(withMap(-2.5))).field.mean).toHaveLength(2 ** 20);
  const wrong = withMap(250);
  wrong.field.mean.fill(0, 0, 5000);
  const lines = refusal(() => parseScenario(wrong)).split("\n");
  expect(lines[0]).toBe("field.mean[5000]: must be at most 60, not 250");
  expect(lines.slice(12)).toEqual(["scenario: has more problems than these"]);
});

test.each([
  [" \n", "scenario: is empty"],
  ["[]", "scenario: must be an object, not []"],
  ['{\n  "grid": 1\n  "field": 2\n}', 'line 3, column 3: a comma was expected, at "\\"field\\""'],
  ['{\r\n"grid": [1, 2,]}', 'line 2, column 15: remove the comma before "]"'],
  ['{"grid": {', "line 1, column 11: a closing } was expected, but the text ends there"],
  ["{“grid”: 1}", "line 1, column 2: keys and text need straight double quotes"],
  ['{\u00a0"grid": 1}', "line 1, column 2: this is a no-break"],
  ["{} // mine", "line 1, column 4: JSON has no comments"],
  ['{"grid": NaN}', '"NaN" does not belong here'],
  ['{"outputs": {"h": {},\n"\\u0068": {}}}', "outputs.h: is given twice, the second time on line 2"],
  ["[".repeat(100_000), "is nested more than 64 deep"],
])("explains text %#", (text, message) => {
  expect(refusal(() => parseScenarioText(text))).toContain(message);
});

describe("mangled scenarios", () => {
  const full = parseScenario(siteScenario());
  const pathsIn = (node) =>
    typeof node === "object"
      ? Object.entries(node).flatMap(([k, v]) => [k, ...pathsIn(v).map((p) => `${k}.${p}`)])
      : [];
  const replacement = fc.oneof(fc.jsonValue(), fc.anything({ withBigInt: true }), fc.double(), fc.nat(1200));
  const mangled = fc
    .tuple(fc.constantFrom(...pathsIn(siteScenario())), replacement)
    .map(([path, value]) => siteWith({ [path]: value }));
  const fitsJsonSchema = new Ajv2020({ strict: false }).compile(scenarioJsonSchema);

  test("are refused, or parse to a scenario that parses to itself and fits the JSON Schema", () => {
    let accepted = 0;
    const property = fc.property(mangled, (input) => {
      const message = refusal(() => parseScenario(input));
      expect(message).not.toMatch(/is not valid$/m);
      if (message) return;
      accepted++;
      const scenario = parseScenario(input);
      expect(parseScenario(scenario)).toEqual(scenario);
      expect(fitsJsonSchema(scenario)).toBe(true);
    });
    fc.assert(property, { numRuns: 4000 });
    expect(accepted).toBeGreaterThan(50);
  });

  test("raise nothing but a ScenarioError as text", () => {
    const text = JSON.stringify(full, null, 1);
    const debris = fc.oneof(fc.string({ unit: "binary", maxLength: 2 }), fc.constantFrom(...'{}[],:"\\-.e0/\n\t\v'));
    const property = fc.property(fc.nat(text.length), fc.nat(3), debris, (at, cut, insert) => {
      refusal(() => parseScenarioText(text.slice(0, at) + insert + text.slice(at + cut)));
    });
    fc.assert(property, { numRuns: 3000 });
  });

  test("the JSON Schema takes a scenario without its defaults, and refuses wrong keys", () => {
    expect(fitsJsonSchema(siteWith({ $schema: "x" }))).toBe(true);
    expect(fitsJsonSchema(siteWith({ "field.covariance.lenght": 1 }))).toBe(false);
    expect(fitsJsonSchema(siteWith({ "grid.cells": [4] }))).toBe(false);
  });
});
