import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cellCentre } from "../math/grid.ts";
import { runBatch } from "../testing/batches.ts";
import { devices, largest, largestGap } from "../testing/devices.ts";
import { unitSquare } from "../testing/engine.ts";
import { plainFlow, plainTravel } from "../testing/plainFlow.ts";
import { framedIndex } from "./frame.ts";

const site = {
  grid: { cells: [13, 9], size: [650, 180], origin: [431_000, 5_200_000] },
  field: { mean: -9, covariance: { model: "exponential", variance: 2, length: [150, 60] } },
  model: {
    boundaries: { west: { head: 1002 }, east: { head: 1000.5 }, north: { flux: 3e-8 }, south: { flux: -1e-8 } },
    thickness: 12,
    porosity: 0.2,
    recharge: 1e-9,
    wells: [
      { at: [431_470, 5_200_090], rate: -2e-4 },
      { at: [431_120, 5_200_030], rate: 5e-5 },
    ],
  },
  outputs: {
    head: { quantity: "head" },
    east: { quantity: "discharge", side: "east" },
    north: { quantity: "discharge", side: "north" },
    box: {
      quantity: "head",
      over: [
        [431_100, 5_200_040],
        [431_200, 5_200_080],
      ],
    },
    time: { quantity: "travelTime", from: [431_033, 5_200_101] },
    zone: { quantity: "capture", well: 0, times: [5e7, 2e8] },
    lateZone: { quantity: "capture", well: 0, time: 2e8 },
  },
};

describe.each(devices)("$name", ({ name, open, epsilon }) => {
  const lengthy = { tags: name === "WebGPU" ? ["slow"] : [] };
  // The solver stops at an imbalance of 1e-6 in single precision, and 1e-11 in double.
  const accuracy = epsilon > 1e-10 ? 2e-5 : 2e-10;

  it.each(["multigrid", "cg", "jacobi"])("solves a site like dense elimination with %s", lengthy, async (method) => {
    const { scenario, samples, logK, maps } = await runBatch(await open(), {
      ...site,
      model: { ...site.model, solver: { method } },
    });
    samples.forEach(({ readings, flow }, lane) => {
      const plain = plainFlow(scenario.grid, scenario.model, logK[lane]);
      const span = Math.max(...plain.heads) - Math.min(...plain.heads);
      const east = Array.from({ length: 9 }, (_, j) => plain.outflows(12, j)[1]).reduce((a, b) => a + b);
      expect(flow.converged).toBe(true);
      expect(largestGap(maps.head[0][lane], plain.heads)).toBeLessThan(accuracy * span);
      expect(Math.abs(readings.east.values[0] - east)).toBeLessThan(accuracy * 1e-3);
      expect(readings.north.values[0] / (-3e-8 * 650 * 12)).toBeCloseTo(1, 6);
      const box = [28, 29, 41, 42].reduce((sum, c) => sum + plain.heads[c] / 4, 0);
      expect(Math.abs(readings.box.values[0] - box)).toBeLessThan(accuracy * span);
    });
  });

  it("tracks particles like small time steps", async () => {
    const { scenario, samples, logK, maps } = await runBatch(await open(), site);
    const { grid, model, outputs } = scenario;
    samples.slice(-2).forEach(({ readings }, k) => {
      const lane = samples.length - 2 + k;
      const plain = plainFlow(grid, model, logK[lane]);
      const { time, well } = plainTravel(grid, model, plain, outputs.time.from);
      expect(readings.time.values[0] / time).toBeCloseTo(1, 3);
      expect(readings.time.fate).toBe(well === 0 ? "reachedWell" : "leftGrid");

      const journeys = plain.heads.map((_, c) =>
        plainTravel(grid, model, plain, cellCentre(grid, [c % 13, Math.floor(c / 13)])),
      );
      outputs.zone.times.forEach((limit, frame) => {
        const captured = journeys.map((journey) => Number(journey.well === 0 && journey.time <= limit));
        expect(captured.filter(Boolean).length).toBeGreaterThan(1);
        expect([...maps.zone[frame][lane]]).toEqual(captured);
      });
      expect(maps.lateZone[0][lane]).toEqual(maps.zone[1][lane]);
    });
  });

  it("solves any small grid with any sides", lengthy, async () => {
    const boundary = fc.constantFrom(undefined, { head: 3 }, { head: -1 }, { flux: 0.2 });
    const cells = fc.integer({ min: 1, max: 11 });
    await fc.assert(
      fc.asyncProperty(
        cells,
        cells,
        fc.constantFrom(0.02, 1, 30),
        fc.tuple(boundary, boundary, boundary, boundary),
        async (nx, ny, height, [west, east, south, north]) => {
          const inflow =
            [west, east].reduce((sum, side) => sum + (side?.flux ?? 0) * height, 0) +
            (south?.flux ?? 0) +
            (north?.flux ?? 0);
          const wells = [
            { at: [0, 0], rate: 1 },
            { at: [1, height], rate: -1 - inflow },
          ];
          const { scenario, samples, logK, maps } = await runBatch(await open(), {
            ...unitSquare(1, 2, 0.3),
            grid: { cells: [nx, ny], size: [1, height] },
            model: { boundaries: { west, east, south, north }, wells },
          });
          const { heads } = plainFlow(scenario.grid, scenario.model, logK[1]);
          expect(samples.every(({ flow }) => flow.converged)).toBe(true);
          expect(largestGap(maps.head[0][1], heads)).toBeLessThanOrEqual(accuracy * Math.max(1, largest(heads)));
        },
      ),
      { seed: 11, numRuns: 40 },
    );
  });

  it("balances each cell at variance 9 with heads near 1000", async () => {
    const model = { boundaries: { west: { head: 1001 }, east: { head: 1000 } } };
    const {
      samples,
      fluxes: [qx, qy],
      site: { shape },
    } = await runBatch(await open(), { ...unitSquare([48, 40], 9), model });
    samples.forEach((_, lane) => {
      const at = (faces, i, j) => faces[framedIndex(shape, i, j) * samples.length + lane];
      const throughflow = Array.from({ length: 40 }, (_, j) => at(qx, 0, j)).reduce((a, b) => a + b);
      const imbalances = Array.from({ length: 48 * 40 }, (_, c) => {
        const [i, j] = [c % 48, Math.floor(c / 48)];
        return at(qx, i + 1, j) - at(qx, i, j) + at(qy, i, j + 1) - at(qy, i, j);
      });
      expect(largest(imbalances) / throughflow).toBeLessThan(1e-6);
    });
  });
});
