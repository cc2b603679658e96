import { describe, expect, it } from "vitest";
import { cellAt, cellCentre, cellNumbered } from "../math/grid.ts";
import { massImbalance } from "../models/solute/budget.ts";
import { runBatch } from "../testing/batches.ts";
import { devices, largest, largestGap } from "../testing/devices.ts";
import { steppedJourney } from "../testing/plainPaths.ts";
import { busyBlock } from "../testing/plumes.ts";

const period = { time: 300, steps: 2 };
const outputs = {
  c: { quantity: "concentration", time: period.time },
  bottom: { quantity: "breakthrough", side: "bottom", ...period },
  east: { quantity: "breakthrough", side: "east", ...period },
  height: { quantity: "plumeCentre", axis: "z", ...period },
  time: { quantity: "travelTime", from: [512, 738, -8.5] },
  depth: { quantity: "spreading", axis: "z", ...period },
};

/** The top layer is dry, and a river drains the block. */
function drainedBlock(scheme: object) {
  const block = busyBlock(scheme, period.time);
  const model = {
    ...block.model,
    boundaries: { west: { head: -12 }, east: { head: -14.5 }, bottom: { flux: -2e-4 } },
    unconfined: {},
    rivers: [
      {
        path: [
          [690, 700],
          [690, 750],
        ],
        stage: -15,
        conductance: 0.1,
      },
    ],
    solute: { ...block.model.solute, inflow: { west: 0.5 } },
  };
  return { ...block, model, outputs };
}

describe.each(devices)("in three dimensions, on $name", ({ open }) => {
  it("tracks particles like small time steps", async () => {
    const [from, time] = [[512, 738, -11.3], 2500];
    const { scenario, samples, maps, site, fluxes } = await runBatch(await open(), {
      ...busyBlock({ method: "finiteVolume" }),
      outputs: { time: { quantity: "travelTime", from }, zone: { quantity: "capture", well: 0, time } },
    });
    const { grid, model } = scenario;
    samples.forEach(({ readings }, lane) => {
      const journey = steppedJourney(grid, site, fluxes, lane, from);
      expect(readings.time.values[0] / journey.time).toBeCloseTo(1, 3);
      expect(readings.time.fate).toBe(journey.hasLeft ? "leftGrid" : "reachedWell");
    });
    const captured = [...maps.zone[0][1]].map((_, c) => {
      const journey = steppedJourney(grid, site, fluxes, 1, cellCentre(grid, cellNumbered(grid, c)));
      return Number(String(journey.cell) === String(cellAt(grid, model.wells[0].at)) && journey.time <= time);
    });
    expect(captured.filter(Boolean).length).toBeGreaterThan(10);
    expect([...maps.zone[0][1]]).toEqual(captured);
  });
});

describe.each(devices.filter(({ epsilon }) => epsilon > 1e-10))(
  "a solute under a water table, on $name",
  ({ open }) => {
    // The walks share their noise, so they part only where rounding puts a particle on the other side of a face.
    it.each([
      { scheme: { method: "finiteVolume" }, tolerance: 5e-5 },
      { scheme: { method: "randomWalk", particles: 60 }, tolerance: 1e-3 },
    ])("follows double precision under $scheme.method", async ({ scheme, tolerance }) => {
      const scenario = drainedBlock(scheme);
      const exact = await runBatch(await devices[1].open(), scenario);
      const { samples, maps } = await runBatch(await open(), scenario);
      exact.samples.forEach(({ readings }, lane) => {
        const pairs = Object.keys(readings).map((name) => [samples[lane].readings[name].values, readings[name].values]);
        for (const [actual, expected] of [...pairs, [maps.c[0][lane], exact.maps.c[0][lane]]])
          expect(largestGap(actual, expected)).toBeLessThanOrEqual(tolerance * largest(expected));
        expect(massImbalance(samples[lane].solute.budget)).toBeLessThan(1e-5);
      });
    });
  },
);
