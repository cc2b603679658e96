import { expect, test } from "vitest";
import { parseScenario } from "../../../scenario/parse.ts";
import { elementSites, gapsOf, inModes, relativeGap } from "../../../testing/elementSites.ts";
import { solve } from "../../../testing/engine.ts";
import { addInfluences, elementsAround, nodesOf } from "./elements.ts";

const estimator = { method: "boundaryElements", nodes: 120 };
const plain = { ...elementSites["two fixed heads"], outputs: { head: { quantity: "head" } }, estimator };
const zoned = (shift: number) => ({ ...plain.field, zones: [{ path: [[0.7, 0.5]], radius: 0.2, shift }] });

test.each([0.2, 1e-3, 1e-7])("Green's identity gives a harmonic quadratic and its slope, %f from a side", (y) => {
  const elements = elementsAround([0.8, 0.5], [30, 3], [{ at: [0, 0], reach: 0.01 }]);
  const nodes = elements.flatMap(nodesOf);
  const exact = ([x, y], value, [u, v]) => value * (x * x - y * y + x * y + 1) + u * (2 * x + y) + v * (x - 2 * y);
  const [ofValues, ofSlopes] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  addInfluences(elements, [0.31, y], { value: 2, slope: [0.3, -0.7] }, ofValues, ofSlopes);
  const parts = nodes.map(
    ({ at, normal }, i) => ofValues[i] * exact(at, 1, [0, 0]) + ofSlopes[i] * exact(at, 0, normal),
  );
  expect(parts.reduce((sum, part) => sum + part)).toBeCloseTo(exact([0.31, y], 2, [0.3, -0.7]), 8);
});

// The long tests take every site.
const sites = ["boreholes, one at a well", "recharge, inflow and leakance", "a river and a held well"];

test.each(sites)("with %s, it has the finite volumes' first order to 3 in 100", async (site) => {
  const { gaps } = await gapsOf(elementSites[site], { nodes: 300 });
  for (const { name, mean, deviation } of gaps) expect.soft(Math.max(mean, deviation), name).toBeLessThan(0.03);
});

test("recharge between two ditches gives its parabola, which a constant mode scales", async () => {
  const { outputs } = await solve({
    grid: { cells: [5, 2], size: [10, 3] },
    field: { ...inModes(1, 1), mean: Math.log(2), covariance: { model: "gaussian", variance: 0.09, length: 1e9 } },
    model: { boundaries: { west: { head: 7 }, east: { head: 7 } }, thickness: 4, recharge: 0.16 },
    outputs: { head: { quantity: "head", at: [3, 1] }, east: { quantity: "discharge", side: "east" } },
    estimator,
  });
  expect(outputs.head.mean).toBeCloseTo(7.21, 7);
  expect(Math.sqrt(outputs.head.variance)).toBeCloseTo(0.3 * 0.21, 7);
  expect(outputs.east.mean).toBeCloseTo(2.4, 6);
  expect(outputs.east.variance).toBeLessThan(1e-12);
});

test("neither the units nor the datum matter", async () => {
  const inUnits = async (metre: number, datum: number) => {
    const { outputs } = await solve({
      grid: { cells: [12, 8], size: [3 * metre, 2 * metre] },
      field: { ...inModes([metre, 0.7 * metre], 3), mean: Math.log(metre) },
      model: {
        boundaries: { west: { head: datum * metre }, north: { flux: 0.1 * metre } },
        thickness: metre,
        wells: [{ at: [2.1 * metre, 1.1 * metre], rate: -(metre ** 3) }],
      },
      outputs: { head: { quantity: "head", at: [2.6 * metre, 0.3 * metre] } },
      estimator: { ...estimator, nodes: 100 },
    });
    return [outputs.head.mean / metre - datum, outputs.head.variance / metre ** 2];
  };
  const wanted = await inUnits(1, 0);
  for (const metre of [1e-6, 1e6]) expect(relativeGap(await inUnits(metre, 1e4), wanted)).toBeLessThan(1e-8);
});

test.each([
  [{ field: inModes(0.5, 3, 1) }, /variance of ln K in the modes is .* hold to about 0.25/],
  [{ field: zoned(-1) }, /mean of ln K changes by 1 between/],
  [{ field: inModes(0.03, 60), outputs: { flux: { quantity: "darcyFlux", axis: "y" } } }, /"flux" is not resolved/],
  [{ outputs: { head: { quantity: "head", thresholds: [0.5] } } }, /"head" has the chances .* of a normal law/],
  [
    {
      model: { boundaries: { west: { head: 1 }, north: { head: 0 } } },
      outputs: { out: { quantity: "discharge", side: "north" } },
    },
    /"out" has no finite value/,
  ],
])("it warns of what it gets wrong: %#", async (change, warning) => {
  const { warnings } = await solve({ ...plain, grid: { ...plain.grid, cells: [18, 12] }, ...change });
  expect(warnings.join("\n")).toMatch(warning);
});

test("a smooth field of small variance has no such warning", async () => {
  expect((await solve({ ...plain, estimator: { ...estimator, nodes: 200 } })).warnings.join()).not.toMatch(
    /boundary elements|"head"/i,
  );
});

test.each([
  [{ field: { covariance: plain.field.covariance } }, /field.generator.method.*"kl"/],
  [{ model: { ...plain.model, randomRecharge: { deviation: 1, length: 1 } } }, /cannot take model.randomRecharge/],
  [{ grid: { cells: [4, 4, 4], size: [1, 1, 1] } }, /2-D only/],
  [{ grid: { cells: [40, 1], size: [1e6, 1] } }, /times as long as wide/],
  [{ model: { ...plain.model, unconfined: { base: -5 } } }, /confined flow only/],
  [{ model: { ...plain.model, storage: 1 }, outputs: { head: { quantity: "head", time: 1 } } }, /steady flow only/],
  [{ outputs: { arrival: { quantity: "travelTime", from: [0.1, 0.5] } } }, /no equation for "travelTime"/],
  [
    { grid: { cells: [1400, 1400], size: [1, 1] }, field: inModes(1, 17), estimator: { ...estimator, nodes: 4000 } },
    /too long/,
  ],
])("what it cannot solve is refused: %#", (change, reason) => {
  expect(() => parseScenario({ ...plain, ...change })).toThrow(reason);
});

test("a sharp zone, or a crowd of wells, is refused before any solve", async () => {
  await expect(solve({ ...plain, field: zoned(-4) })).rejects.toThrow(/field: .* needs a smooth mean/);
  const wells = Array.from({ length: 1001 }, () => ({ at: [1, 0.5], rate: -1e-3 }));
  await expect(solve({ ...plain, model: { ...plain.model, wells } })).rejects.toThrow(/takes 1,000 wells/);
});
