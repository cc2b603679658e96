import { describe, expect, it } from "vitest";
import { fluidImbalance } from "../models/balance.ts";
import { runBatch } from "../testing/batches.ts";
import { devices, largest, largestGap } from "../testing/devices.ts";
import { plainImbalances } from "../testing/plainAquifer.ts";

const [single, double, gpu] = devices;
const roughMean = (cells) => Array.from({ length: cells }, (_, cell) => 1.5 * Math.sin(7 * cell ** 1.3));
const plane = {
  grid: { cells: [9, 7], size: [180, 70] },
  field: { covariance: { model: "exponential", variance: 1.5, length: 40 } },
};
const block = { grid: { cells: [7, 5, 3], size: [140, 50, 9], origin: [0, 0, 100] }, field: { mean: roughMean(105) } };
const head = { head: { quantity: "head" } };
const sides = {
  west: { head: 108 },
  east: { head: 104.5, leakance: 0.2 },
  north: { flux: 0.004 },
  south: { flux: -0.002 },
};
const wellsAt = (...z) => [
  { at: [50, 25, ...z], rate: -1.5 },
  { at: [110, 35, ...z], head: 103.8, radius: 0.2 },
];

const steady = {
  "a leaky side and a held well": { ...plane, model: { boundaries: sides, thickness: 6, wells: wellsAt() } },
  "a water table": {
    ...plane,
    model: { boundaries: sides, recharge: 1e-3, unconfined: { base: 100 }, wells: wellsAt() },
  },
  "flat cells in 3-D": {
    ...block,
    model: { boundaries: { ...sides, bottom: { flux: 1e-4 } }, verticalRatio: 0.1, wells: wellsAt(101).slice(0, 1) },
  },
  "a leaky top": {
    ...block,
    model: { boundaries: { top: { head: 3, leakance: 0.01 }, bottom: { head: 0 } }, wells: wellsAt(104) },
  },
  "a water table across layers": {
    ...block,
    model: { boundaries: sides, recharge: 1e-3, verticalRatio: 0.3, unconfined: {}, wells: wellsAt(101) },
  },
};

const times = [3, 4];
const river = {
  path: [
    [3, 2],
    [70, 31],
    [130, 48],
  ],
  stage: [107, 106],
  conductance: 0.1,
  depth: 0.6,
};
const stressed = (...z) => ({
  boundaries: sides,
  rivers: [river],
  wells: [{ at: [50, 25, ...z], rate: -3, periods: [{ start: 3, rate: 1 }] }, wellsAt(...z)[1]],
  rechargeAreas: [
    {
      over: [
        [15, 5],
        [66, 33],
      ],
      rate: 0,
      periods: [{ start: 3, rate: 0.01 }],
    },
  ],
});
const overTime = {
  head: { quantity: "head", times },
  flux: { quantity: "darcyFlux", times },
  east: { quantity: "discharge", side: "east", times },
  well: { quantity: "wellRate", well: 1, times },
  river: { quantity: "riverLeakage", times },
};
const transient = {
  "confined flow": { ...plane, model: { ...stressed(), thickness: 6, storage: 1e-3 } },
  "a water table across layers": {
    ...block,
    model: { ...stressed(101), unconfined: { specificYield: 0.05 }, storage: 1e-4, initialHead: 106.4 },
  },
  "a compressible fluid": {
    ...block,
    model: {
      ...stressed(101),
      porosity: 0.2,
      compressible: { compressibility: 0.02, referenceHead: 2 },
      initialHead: 106,
    },
  },
};

describe.each(Object.entries(steady))("steady flow with %s", (_name, parts) => {
  const scenario = { ...parts, outputs: head };

  it("meets the plain equations in every cell", async () => {
    const batch = await runBatch(await double.open(), scenario);
    batch.samples.forEach(({ water }, lane) => {
      const { grid, model } = batch.scenario;
      expect(largest(plainImbalances(grid, model, batch.logK[lane], batch.maps.head[0][lane]))).toBeLessThan(
        1e-8 * water.entered,
      );
      expect(fluidImbalance(water)).toBeLessThan(1e-9);
    });
  });

  it.each([single, gpu])("is the same on $name", async ({ open }) => {
    const [exact, batch] = [await runBatch(await double.open(), scenario), await runBatch(await open(), scenario)];
    for (const lane of [0, 1]) {
      expect(largestGap(batch.maps.head[0][lane], exact.maps.head[0][lane])).toBeLessThan(1e-4 * 4);
      expect(fluidImbalance(batch.samples[lane].water)).toBeLessThan(2e-5);
    }
  });
});

describe.each(Object.entries(transient))("%s through time", (_name, parts) => {
  // A loose tolerance keeps the steps few, for the software GPU.
  const scenario = { ...parts, model: { ...parts.model, timeTolerance: 0.1 }, outputs: overTime };

  it.each([single, gpu])(
    "is the same on $name as in double precision, and balances",
    { tags: ["slow"] },
    async ({ open }) => {
      const [exact, batch] = [await runBatch(await double.open(), scenario), await runBatch(await open(), scenario)];
      for (const lane of [0, 1]) {
        const [ours, theirs] = [batch.samples[lane], exact.samples[lane]];
        times.forEach((_, frame) => {
          expect(largestGap(batch.maps.head[frame][lane], exact.maps.head[frame][lane])).toBeLessThan(1e-4 * 4);
          const flux = exact.maps.flux[frame][lane];
          expect(largestGap(batch.maps.flux[frame][lane], flux)).toBeLessThan(1e-3 * largest(flux));
        });
        for (const name of ["east", "well", "river"]) {
          const { values } = theirs.readings[name];
          expect(largestGap(ours.readings[name].values, values), name).toBeLessThan(1e-3 * largest(values));
        }
        expect(fluidImbalance(theirs.water)).toBeLessThan(1e-8);
        expect(fluidImbalance(ours.water)).toBeLessThan(1e-4);
      }
    },
  );
});

it("gives a realization the same steps and heads in any lane of any batch", async () => {
  const scenario = {
    ...plane,
    model: { ...stressed(), unconfined: { base: 103, specificYield: 0.02 } },
    outputs: overTime,
  };
  const [early, late] = [
    await runBatch(await single.open(), scenario),
    await runBatch(await single.open(), scenario, 3),
  ];
  expect(late.samples[0]).toEqual(early.samples[3]);
  expect(late.maps.head[1][0]).toEqual(early.maps.head[1][3]);
});
