import { expect, test } from "vitest";
import { shelves } from "./presets.ts";
import { presetsMatching } from "./shelf.ts";

const found = (query: string) => shelves.flatMap((shelf) => presetsMatching(shelf, query)).map(({ name }) => name);

test.each([
  ["LANDF", ["landfill"]],
  ["thirty loeve", ["few-modes"]],
  ["Tchelepi, sealed (CDF)", ["cdf-gravity-column"]],
  ["taverniers", ["burgers"]],
  ["hmc", ["gradient-chains"]],
  ["andfill", []],
])("a search for %s finds %j", (query, names) => expect(found(query)).toEqual(names));
