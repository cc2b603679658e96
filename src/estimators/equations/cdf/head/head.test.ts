import { expect, test } from "vitest";
import { openWasmDevice } from "../../../../backend/wasm/device.ts";
import { normalCdf } from "../../../../math/normal.ts";
import { networkOf } from "../../../../models/network/network.ts";
import { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import { parseScenario } from "../../../../scenario/parse.ts";
import { largestGap } from "../../../../testing/devices.ts";
import { solve, unitSquare } from "../../../../testing/engine.ts";
import { FirstOrder } from "../../moments/covariance/firstOrder.ts";
import { logKMomentsOf } from "../../moments/covariance/logK.ts";
import { momentsOfCurves } from "./curves.ts";
import { solveCdf } from "./equation.ts";
import { problemOf } from "./problem.ts";

const estimator = { method: "cdfEquation" };

async function finished(work) {
  for (;;) {
    const { done, value } = await work.next();
    if (done) return value;
  }
}

const evenly = (low: number, high: number, count: number) =>
  new Float64Array(count).map((_, k) => low + ((high - low) * k) / (count - 1));

test.each([
  [120, 0.0107],
  [240, 0.0054],
  [480, 0.0026],
])("a sloping head of even variance is normal, with %i levels to within %f", async (count, expected) => {
  const [heads, levels] = [evenly(1.1, 0.1, 35), evenly(-1, 2.2, count)];
  const mean = heads.slice(1, -1);
  const { chances } = await finished(
    solveCdf({
      mean,
      variance: mean.map(() => 0.04),
      levels,
      faces: Array.from({ length: 32 }, (_, low) => ({ low, high: low + 1, conductance: 1 })),
      held: [
        { cell: 0, conductance: 1, mean: 1.1, variance: 0.04 },
        { cell: 32, conductance: 1, mean: 0.1, variance: 0.04 },
      ],
    }),
  );
  const exact = [...mean].flatMap((head) =>
    [...levels].map((level) => normalCdf(Math.min(8, Math.max(-8, (level - head) / 0.2)))),
  );
  expect(Math.abs(largestGap(chances, exact) / expected - 1)).toBeLessThan(0.1);
});

test("in uniform flow F rises, and keeps the moments ever better as the levels close up", async () => {
  const experiment = parseScenario({
    ...unitSquare(33, 1, 0.3),
    model: { boundaries: { west: { head: 1.1 }, east: { head: 0.1 } } },
  });
  const [device, network] = [await openWasmDevice("single"), networkOf(experiment.grid, experiment.model)];
  const flow = await FirstOrder.open(new SharedMatrix(device, network), logKMomentsOf({ experiment, seed: 1 }));
  const { mean, variance } = await finished(flow.headMoments());
  device.dispose();
  expect(Math.abs(mean.heads[544] - 0.6)).toBeLessThan(1e-6);
  expect(Math.abs(variance[544] / 0.0243 - 1)).toBeLessThan(0.03);

  const mismatches: number[] = [];
  for (const count of [55, 109, 217]) {
    const levels = evenly(0.1, 1.1, count);
    const problem = { ...problemOf(network, flow.logK, { mean: mean.heads, variance }, count), levels };
    const { chances, converged } = await finished(solveCdf(problem));
    expect(converged).toBe(true);
    expect(chances.every((chance, at) => at % count === 0 || chance > chances[at - 1] - 1e-6)).toBe(true);
    const own = momentsOfCurves(
      [...variance.keys()].map((cell) => ({ levels, chances: chances.subarray(cell * count, (cell + 1) * count) })),
    );
    mismatches.push(variance.reduce((sum, wanted, cell) => sum + Math.abs(own.variance[cell] - wanted), 0) / 33 ** 2);
  }
  expect(mismatches[0]).toBeLessThan(1.6e-3);
  for (const finer of [1, 2]) expect(mismatches[finer] / mismatches[finer - 1]).toBeCloseTo(0.5, 1);
});

const thresholds = [0.2, 0.4, 0.5, 0.6, 0.8];
const map = { head: { quantity: "head", thresholds } };

test("facies that are alike give the CDF of the one field, whatever their shapes", async () => {
  // With only a nugget, independent materials are jointly one field.
  const field = { covariance: { model: "exponential", variance: 0, nugget: 0.8, length: 1 } };
  const facies = { geometry: "thresholded", length: 0.3, materials: [{ mean: 0 }, { mean: 0 }] };
  const site = { ...unitSquare(6), outputs: map, estimator: { ...estimator, faciesMaps: 3, levels: 400 } };
  const [plain, divided] = [await solve({ ...site, field }), await solve({ ...site, field: { ...field, facies } })];
  expect(divided.diagnostics.equations.figures.faciesMaps).toBe(3);
  expect(largestGap(divided.outputs.head.cdf.flat(), plain.outputs.head.cdf.flat())).toBeLessThan(1e-6);
});

test("even materials about an uncertain contact give the head's exact CDF", async () => {
  // West of a contact at p, the head is 1 − x / (p + (1 − p) / e²), which rises with p; p is uniform on 0.3 to 0.7.
  const facies = { geometry: "contact", position: 0.5, deviation: 0.4 / Math.sqrt(12) };
  const heads = [0.35, 0.5, 0.62].map((position) => 1 - 0.25 / (position + (1 - position) / Math.E ** 2));
  const { outputs } = await solve({
    ...unitSquare([10, 1]),
    field: { facies },
    outputs: { head: { quantity: "head", at: [0.25, 0.5], thresholds: heads } },
    estimator: { ...estimator, faciesMaps: 32 },
  });
  expect(largestGap(outputs.head.cdf, [0.125, 0.5, 0.8])).toBeLessThan(1 / 32);
});

test("at a small variance heads are normal, with the covariance equations' moments, under every kind of stress", async () => {
  const site = {
    ...unitSquare(8, 0.01, 0.3),
    model: {
      recharge: 0.2,
      boundaries: { west: { head: 1 }, east: { head: 0, leakance: 4 }, north: { flux: 0.1 } },
      wells: [
        { at: [0.3, 0.3], rate: -0.3 },
        { at: [0.7, 0.7], head: 0.2, radius: 0.001 },
      ],
      rivers: [
        {
          path: [
            [0.5, 0],
            [0.6, 1],
          ],
          stage: 0.5,
          conductance: 0.5,
        },
      ],
    },
    outputs: {
      head: { quantity: "head", quantiles: [0.159, 0.5, 0.841] },
      logK: { quantity: "logK", quantiles: [0.159, 0.5, 0.841] },
    },
  };
  const own = await solve({ ...site, estimator: { ...estimator, levels: 600 } });
  const normal = await solve({ ...site, estimator: { method: "moments" } });
  expect(own.warnings).toEqual([]);
  for (const [name, { mean, variance, quantiles }] of Object.entries(normal.outputs)) {
    expect(largestGap(own.outputs[name].mean, mean)).toBeLessThan(1e-6);
    const scores = (all: number[][]) =>
      all.flatMap((values) => values.map((value, cell) => value / Math.sqrt(variance[cell])));
    expect(largestGap(scores(own.outputs[name].quantiles), scores(quantiles))).toBeLessThan(0.15);
  }
  const coarse = await solve({ ...site, estimator: { ...estimator, levels: 12 } });
  expect(coarse.warnings).toEqual([expect.stringContaining('12 levels are too coarse for "head"')]);
});

test("the head beside a side leans away from it, and never passes it", async () => {
  const outputs = { head: { quantity: "head", at: [0.05, 0.5], quantiles: [0.05, 0.5, 0.95, 1] } };
  const [low, median, high, highest] = (await solve({ ...unitSquare(12, 1, 0.3), outputs, estimator })).outputs.head
    .quantiles;
  expect(median - low).toBeGreaterThan(1.2 * (high - median));
  expect(highest).toBeLessThanOrEqual(1);
});

test("a body a million times as permeable has one CDF throughout", async () => {
  const site = unitSquare(8, 0.5, 0.3);
  const zones = [
    {
      path: [
        [0.5, 0],
        [0.5, 1],
      ],
      radius: 0.15,
      shift: 14,
    },
  ];
  const { outputs, warnings } = await solve({ ...site, field: { ...site.field, zones }, outputs: map, estimator });
  const [south, north] = [3, 60].map((cell) => outputs.head.cdf.map((chances) => chances[cell]));
  expect(warnings).toEqual([]);
  expect(largestGap(south, north)).toBeLessThan(1e-3);
  expect(south[2]).toBeCloseTo(0.5, 2);
});

test("still water and a known aquifer have steps", async () => {
  const still = { ...unitSquare(3), model: { boundaries: { west: { head: 0.45 } } } };
  for (const site of [still, unitSquare([1, 3], 0)]) {
    const { outputs, warnings } = await solve({
      ...site,
      outputs: { head: { ...map.head, at: [0.5, 0.5], thresholds: [0.44, 0.51] } },
      estimator,
    });
    expect([outputs.head.cdf, warnings]).toEqual([[0, 1], []]);
    expect(outputs.head.variance).toBeLessThan(1e-20);
  }
});

test("it refuses averages, other quantities and too many unknowns", () => {
  const refusal = (change: object) => expect(() => parseScenario({ ...unitSquare(100), estimator, ...change }));
  refusal({
    outputs: {
      box: {
        quantity: "head",
        over: [
          [0, 0],
          [1, 1],
        ],
      },
    },
  }).toThrow("not its average");
  refusal({ outputs: { out: { quantity: "discharge", side: "east" } } }).toThrow("no equation");
  refusal({ estimator: { ...estimator, levels: 1000 } }).toThrow("allows 419 levels");
});
