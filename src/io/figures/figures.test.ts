import { expect, test } from "vitest";
import { rasterize } from "../../cli/rasterize.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solidExportable } from "../../testing/exportable.ts";
import { cornerColours, sampleFigures } from "../../testing/figures.ts";
import { figuresOf } from "./figures.ts";

const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

test("a map has north at the top, and its colour bar runs from its lowest value to its highest", async () => {
  const svg = sampleFigures()["head.mean"];
  const { map, bar } = cornerColours(svg, await rasterize(svg));
  expect(map).toEqual({ topRight: "fde725", bottomLeft: "440154" });
  expect([bar.topRight[0], bar.bottomLeft[0]]).toEqual(["f", "4"]);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["head: mean", "Head (m)", "x (m)", "512010", "20"]));
});

test("figures say what they show", () => {
  const figures = sampleFigures();
  expect(textsOf(figures["plume.t2.variance"])).toContain("plume: variance, at time 2 d");
  expect(textsOf(figures["head.variance"])).toContain("Variance (m²)");
  expect(textsOf(figures["head.cdf_12.5"])).toContain("head: probability of at most 12.5 m");
  expect(textsOf(figures["atSide.curve"])).toContain("Time (d)");
  expect(figures["arrival.distribution"]).toContain("1 never arrived");
  expect(figures["head.mean"]).not.toContain("Not to scale");
  expect(sampleFigures({ size: [3000, 10] })["head.mean"]).toContain("Not to scale");
});

test("names stay text, and an output without values still has a figure", async () => {
  const figures = sampleFigures({ numberName: '<script>"\u0007&', never: 4 });
  expect(Object.values(figures).join()).not.toMatch(/<script|<A>|NaN|Infinity/);
  expect((await rasterize(figures["_script_.distribution"])).length).toBeGreaterThan(1000);
});

test("a 3-D map is drawn in slices, on the scale of the whole, with the wells that lie in each", async () => {
  const slices = [{ axis: "z", at: -9 }, { axis: "y", at: 2010 }, { axis: "x" }] as const;
  const figures = [...figuresOf(solidExportable(), {}, [...slices])].slice(0, 3);
  expect(figures.map(({ stem }) => stem)).toEqual(["head.mean.z-9", "head.mean.y2010", "head.mean.x"]);
  const [plan, section] = figures.map(({ svg }) => svg);
  expect(textsOf(section)).toEqual(
    expect.arrayContaining(["y = 2050 m · vertical exaggeration ×10 · 4 realizations", "x (m)", "z (m)"]),
  );
  expect(figures.map(({ svg }) => svg.includes("<circle"))).toEqual([false, true, false]);
  // The highest value is in the top layer, so that the bottom one stays dark.
  const [inPlan, inSection] = await Promise.all(
    [plan, section].map(async (svg) => cornerColours(svg, await rasterize(svg)).map),
  );
  expect([inPlan.bottomLeft, inSection.bottomLeft]).toEqual(["440154", "440154"]);
  expect([inPlan.topRight[0], inSection.topRight[0]]).toEqual(["4", "c"]);
});

test("a map along a column is a profile", () => {
  const outputs = { u: { quantity: "profile", time: 1 } };
  const scenario = parseScenario({ grid: { cells: [3, 1], size: [3, 1] }, model: { type: "burgers" }, outputs });
  const [{ svg }] = figuresOf({ scenario, solves: 2, outputs: { u: { mean: [1, 2, 3], variance: [4, 4, 4] } } }, {});
  expect(svg).not.toContain("<image");
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["± 1 standard deviation", "5"]));
});
