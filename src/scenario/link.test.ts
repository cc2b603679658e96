import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { siteScenario, siteWith } from "../testing/site.ts";
import { decodeLink, encodeLink, LinkError, largestLinkContent, longestLink, pack } from "./link.ts";
import { linkDictionary } from "./linkDictionary.ts";
import { parseScenario } from "./parse.ts";

const scenario = parseScenario(siteScenario());
const link = encodeLink({ scenario });
const packed = (text) => `#s=${pack(Buffer.from(text))}`;

test("a link is short, needs no escaping, and gives back the scenario and any view", () => {
  expect(link).toMatch(/^#s=[\w.-]{1,400}$/);
  expect(decodeLink(link)).toStrictEqual({ scenario });
  const property = fc.property(fc.string({ unit: "binary" }), fc.jsonValue(), (title, view) => {
    const content = { scenario: { ...scenario, title }, view };
    expect(JSON.stringify(decodeLink(encodeLink(content)))).toBe(JSON.stringify(content));
  });
  fc.assert(property);
});

test("links of version 1 keep opening", () => {
  expect(createHash("sha1").update(linkDictionary).digest("hex")).toBe("b9bc42bdac68a85b96bc36f31f78fc0398f2665f");
  expect(
    decodeLink(
      "#s=1.2s.1whkq7g.I5zbgg_vAdlLVC4yM9ExNiIrExkCiyLC2Qip6sSah4xBvhyIXGRqhJGNTCzw5SMgB1cmIj2foCYrcC2InnAoTii5icDEDzS7thYA",
    ),
  ).toMatchObject({
    scenario: {
      title: "Süd",
      grid: { cells: [64, 32], size: [2000, 1000], origin: [0, 0] },
      field: { mean: 1.5, covariance: { model: "gaussian", variance: 1, length: 300 } },
      model: { boundaries: { west: { head: 52 }, east: { head: 48 } }, porosity: 1 },
      outputs: { h: { quantity: "head" } },
      estimator: { method: "mc", samples: 1000, seed: 1 },
    },
    view: { map: "h" },
  });
});

test("other parameters and trailing punctuation change nothing", () => {
  for (const fragment of [`${link}&embed=1&controls=a,b`, `#embed&controls=%&${link.slice(1)}`, `${link}).`]) {
    expect(decodeLink(fragment)).toEqual({ scenario });
  }
  for (const fragment of ["", "#", "#embed=1&controls=s"]) expect(decodeLink(fragment)).toBeUndefined();
});

test("percent-encoded JSON opens", () => {
  const input = siteWith({ title: "A & B = 100% + #1" });
  const fragment = `#scenario=${encodeURIComponent(JSON.stringify(input))}`;
  expect(decodeLink(`${fragment}&embed=1`)).toEqual({ scenario: parseScenario(input) });
  expect(() => decodeLink(fragment.slice(0, -1))).toThrow("cut short");
  expect(() => decodeLink(fragment.slice(0, -3))).toThrow("the text ends there");
  expect(() => decodeLink("#scenario=%zz1")).toThrow("garbled");
});

test("a link that is cut anywhere says so", () => {
  for (let end = 2; end < link.length; end++) expect(() => decodeLink(link.slice(0, end))).toThrow("cut short");
});

test("no changed character goes unseen", () => {
  for (let at = 3; at < link.length; at++) {
    for (const other of [..."a0_!"].filter((character) => character !== link[at])) {
      expect(() => decodeLink(link.slice(0, at) + other + link.slice(at + 1))).toThrow(LinkError);
    }
  }
  expect(() => decodeLink(`${link.slice(0, -9)}!${link.slice(-8)}`)).toThrow("garbled");
});

test.each([
  ["a newer link", "#s=2.anything", "newer version"],
  ["a newer scenario", packed('{"scenario": {"version": 2}}'), "newer Darcyscope"],
  ["a bad scenario", packed(JSON.stringify({ scenario: siteWith({ grid: 1 }) })), "grid: must be an object"],
  ["content that is not JSON", packed("null and void"), "garbled"],
  [
    "a view nested too deep",
    packed(`{"scenario":${JSON.stringify(scenario)},"view":${"[".repeat(1e5)}${"]".repeat(1e5)}}`),
    "garbled",
  ],
  ["a link that inflates past the cap", packed(" ".repeat(8 * largestLinkContent)), "too big to open"],
  ["an overlong link", link + "a".repeat(longestLink), "too big to open"],
])("refuses %s", (_, fragment, message) => {
  expect(() => decodeLink(fragment)).toThrow(LinkError);
  expect(() => decodeLink(fragment)).toThrow(message);
});

test("what could not be opened is not made", () => {
  const noise = Array.from({ length: 5000 }, (_, index) => Math.sin(index));
  for (const view of [noise, " ".repeat(largestLinkContent)]) {
    expect(() => encodeLink({ scenario, view })).toThrow("too big for a link");
  }
});
