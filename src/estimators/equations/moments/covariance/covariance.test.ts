import { describe, expect, test } from "vitest";
import { parseScenario } from "../../../../scenario/parse.ts";
import { largest, largestGap } from "../../../../testing/devices.ts";
import { solve, unitSquare } from "../../../../testing/engine.ts";

const estimator = { method: "moments", equations: "covariance" };

const stressed = {
  precision: "double",
  grid: { cells: [6, 4], size: [18, 9] },
  model: {
    thickness: 4,
    recharge: 0.001,
    boundaries: { west: { head: 12 }, east: { head: 10, leakance: 0.05 }, north: { flux: 0.002 } },
    wells: [
      { at: [7, 4], rate: -0.1 },
      { at: [13, 2], head: 9, radius: 0.05 },
    ],
    rivers: [
      {
        path: [
          [1, 8],
          [17, 5],
        ],
        stage: [12, 11],
        conductance: 0.02,
      },
    ],
  },
  outputs: {
    head: { quantity: "head" },
    probe: { quantity: "head", at: [10, 5] },
    flux: { quantity: "darcyFlux", axis: "y" },
    east: { quantity: "discharge", side: "east" },
    well: { quantity: "wellRate", well: 1 },
    river: { quantity: "riverLeakage" },
    logK: { quantity: "logK" },
    block: {
      quantity: "logK",
      over: [
        [0, 0],
        [9, 9],
      ],
    },
  },
};
const sealed = {
  precision: "double",
  grid: { cells: [4, 3, 2], size: [12, 9, 2] },
  model: {
    verticalRatio: 0.2,
    wells: [
      { at: [1, 1, 0.5], rate: 1 },
      { at: [11, 8, 1.5], rate: -1 },
    ],
  },
  outputs: { head: { quantity: "head" }, flux: { quantity: "darcyFlux", axis: "z" } },
};

const faint = { model: "exponential", variance: 1e-4, length: 6, nugget: 2e-5 };
const zones = [{ path: [[4, 4]], radius: 3, shift: 1.5 }];
const data = [
  { at: [3, 3], value: -2.99 },
  { at: [14, 7], value: -3.01, error: 0.005 },
];

const listOf = (values): number[] => [values].flat();

describe("at a small variance, the moments are those of a quadrature over every mode", () => {
  test.each([
    ["with every kind of stress", stressed, { mean: -3, zones, covariance: { ...faint, length: [9, 3], angle: 30 } }],
    ["with boreholes", stressed, { mean: -3, covariance: faint, data, kriging: "ordinary" }],
    ["in a sealed block", sealed, { covariance: faint }],
  ])("%s", async (_name, site, field) => {
    const first = await solve({ ...site, field, estimator: { ...estimator, order: 1 } });
    const second = await solve({ ...site, field, estimator });
    const modal = { ...field, generator: { method: "kl", modes: 24 } };
    const exact = await solve({ ...site, field: modal, estimator: { method: "smolyak", level: 1 } });
    for (const [name, { mean, variance }] of Object.entries(exact.outputs)) {
      const [own, expected] = [second.outputs[name], listOf(variance)];
      expect(largestGap(listOf(own.variance), expected), name).toBeLessThan(1e-3 * largest(expected));
      expect(first.outputs[name].variance).toEqual(own.variance);
      const secondOrder = largestGap(listOf(first.outputs[name].mean), listOf(mean));
      expect(largestGap(listOf(own.mean), listOf(mean)), name).toBeLessThan(1e-2 * secondOrder + 1e-12);
    }
  });
});

test("uniform flow has the head variance recomputed for Yang (2022), and a column has its closed form", async () => {
  const outputs = { centre: { quantity: "head", at: [0.5, 0.5] } };
  const plane = await solve({ ...unitSquare(33, 1, 0.3), outputs, estimator: { ...estimator, order: 1 } });
  expect(plane.outputs.centre.variance / 0.0243).toBeCloseTo(1, 2);
  expect(plane.solves).toBe(3);

  // The discharge is 1 over the mean of 1/K, so its variance is v, that of the average ln K, and its mean 1 + v − σ²/2.
  const discharge = { discharge: { quantity: "discharge", side: "east" } };
  const column = await solve({ ...unitSquare([100, 1], 0.2, 0.25), outputs: discharge, estimator });
  const ofAverage = 0.2 * 2 * 0.25 ** 2 * (4 - 1 + Math.exp(-4));
  expect(column.outputs.discharge.variance).toBeCloseTo(ofAverage, 3);
  expect(column.outputs.discharge.mean).toBeCloseTo(1 + ofAverage - 0.1, 3);
  expect(column.warnings).toEqual([]);
});

test("a cut cell blends its materials, as a quadrature over their modes finds", async () => {
  const materials = [{ mean: 0 }, { mean: 1, covariance: { model: "gaussian", variance: 2e-4, length: 0.3 } }];
  const site = { ...unitSquare([5, 2], 1e-4, 0.4), precision: "double" };
  const facies = { geometry: "contact", position: 0.47, deviation: 0, materials };
  const field = { ...site.field, facies, generator: { method: "kl", modes: 3 } };
  const own = (await solve({ ...site, field, estimator: { method: "moments" } })).outputs.head;
  const exact = (await solve({ ...site, field, estimator: { method: "smolyak", level: 1 } })).outputs.head;
  expect(largestGap(own.variance, exact.variance)).toBeLessThan(1e-3 * largest(exact.variance));
  expect(largestGap(own.mean, exact.mean)).toBeLessThan(1e-8);
});

test("it warns past its range, and refuses what it cannot do", async () => {
  const site = { ...unitSquare(4, 4), estimator };
  expect((await solve(site)).warnings).toEqual([expect.stringContaining("The variance of ln K is 4")]);
  const refusal = (change: object) => expect(() => parseScenario({ ...site, ...change }));
  refusal({ estimator: { ...estimator, order: 3 } }).toThrow("stops at order 2");
  refusal({ model: { ...site.model, unconfined: { base: -1 } } }).toThrow("confined flow only");
  refusal({ grid: { cells: [256, 256], size: [1, 1] } }).toThrow("use fewer cells");
  refusal({ outputs: { time: { quantity: "travelTime", from: [0.1, 0.1] } } }).toThrow("no equation");
});
