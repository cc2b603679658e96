import { describe, expect, it } from "vitest";
import { axisNames } from "../../math/grid.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { largest, largestGap } from "../../testing/devices.ts";
import { solve, withEngine } from "../../testing/engine.ts";
import { busyBlock, dispersionTensor, momentsOfMap, uniformFlow } from "../../testing/plumes.ts";

const walk = (particles) => ({ method: "randomWalk", particles });
const finiteVolume = { method: "finiteVolume" };

it.each([finiteVolume, walk(600)])("$method balances mass in a block, and stays positive", async (scheme) => {
  const { outputs, diagnostics } = await solve(busyBlock(scheme));
  const { massBalance, worstImbalance } = diagnostics.solute;
  expect(worstImbalance).toBeLessThan(1e-5);
  expect(massBalance.entered / (4000 + 5 * 600 + 2 * 3 * 1500 + 2e-4 * 210 * 100 * 0.5 * 1500)).toBeCloseTo(1, 5);
  for (const mass of Object.values(massBalance)) expect(mass).toBeGreaterThan(0.02 * massBalance.entered);
  const [first, , last] = outputs.c.frames.map(({ mean }) => mean.reduce((a, b) => a + b) * 30 * 20 * 3 * 0.2 * 1.5);
  expect(first / 4000).toBeCloseTo(1, 5);
  expect(last / massBalance.stored).toBeCloseTo(1, 5);
  for (const { mean } of outputs.c.frames) expect(Math.min(...mean)).toBeGreaterThanOrEqual(-1e-7 * largest(mean));
});

it("walks particles to the moments of the plume in oblique flow", async () => {
  const [particles, time, velocity, at] = [8000, 8, [0.6, -0.5, 0.4], [13, 20.25, 10.25]];
  const solute = {
    dispersivity: [1, 0.4, 0.05],
    diffusion: 0.02,
    releases: [{ at, mass: 1 }],
    scheme: walk(particles),
  };
  const shapes = ["plumeCentre", "spreading"].flatMap((quantity) =>
    axisNames.map((axis) => [`${quantity} ${axis}`, { quantity, axis, time, steps: 1 }]),
  );
  const { outputs, scenario } = await solve({
    ...uniformFlow([18, 22, 50], [36, 33, 25], velocity, solute),
    outputs: { c: { quantity: "concentration", time }, ...Object.fromEntries(shapes) },
  });
  const { centre, covariance } = momentsOfMap(outputs.c.mean, scenario.grid);
  // Starting anywhere in a cell, and being counted by the cell, each add a twelfth of its width squared.
  const exact = dispersionTensor(solute, velocity).map((row, a) =>
    row.map((entry, b) => 2 * time * entry + (a === b ? [2, 1.5, 0.5][a] ** 2 / 6 : 0)),
  );
  axisNames.forEach((axis, a) => {
    expect(Math.abs(centre[a] - at[a] - velocity[a] * time)).toBeLessThan(4 * Math.sqrt(exact[a][a] / particles));
    exact[a].forEach((entry, b) => {
      const error = Math.sqrt((exact[a][a] * exact[b][b] + entry ** 2) / particles);
      expect(Math.abs(covariance[a][b] - entry)).toBeLessThan(4 * error);
    });
    expect(outputs[`plumeCentre ${axis}`].mean[1]).toBeCloseTo(centre[a], 3);
    expect(outputs[`spreading ${axis}`].mean[1]).toBeCloseTo(covariance[a][a], 3);
  });
});

it("keeps a walk well mixed over layers of unlike dispersion", async () => {
  const [particles, layers] = [15_000, [1, -1, -2, 1.5]];
  const over = (bottom, top) => [
    [0, 0, bottom],
    [60, 1, top],
  ];
  const { outputs } = await solve({
    grid: { cells: [60, 1, 4], size: [60, 1, 4] },
    field: { mean: layers.flatMap((logK) => new Array(60).fill(logK)) },
    model: {
      boundaries: { west: { head: 60 }, east: { head: 0 } },
      solute: {
        dispersivity: [0.2, 0, 0.5],
        releases: layers.map((_, k) => ({ at: [10.5, 0.5, k + 0.5], mass: 1 })),
        scheme: walk(particles),
      },
    },
    outputs: Object.fromEntries(
      layers.map((_, k) => [k, { quantity: "concentration", time: 4, over: over(k, k + 1) }]),
    ),
    estimator: { method: "mc", samples: 1 },
  });
  for (const { mean } of Object.values(outputs))
    expect(Math.abs(60 * mean - 1)).toBeLessThan(4 * Math.sqrt(3 / particles));
});

describe("a plane that is extruded", () => {
  const [columns, rows, layers] = [9, 7, 3];
  const logK = (i, j) => Math.sin(1.3 * i + j * j) + 0.5 * Math.cos(2 * j - i);

  /** `axes` are those of the grid that stand for the plane's x and y, and for the direction of extrusion. */
  function extruded(axes: number[]) {
    const placed = (...entries) => axes.map((_, axis) => entries[axes.indexOf(axis)]);
    const [cells, copies] = [placed(columns, rows, layers), axes.length === 3 ? layers : 1];
    const each = (make) => Array.from({ length: copies }, (_, k) => make(k + 0.5));
    const sideOf = (axis, isHigh) =>
      [
        ["west", "east"],
        ["south", "north"],
        ["bottom", "top"],
      ][axes[axis]][isHigh];
    const inPlane = (c) => {
      const cell = [c % cells[0], Math.floor(c / cells[0]) % cells[1], Math.floor(c / (cells[0] * cells[1]))];
      return [cell[axes[0]], cell[axes[1]]];
    };
    const scenario = {
      precision: "double",
      grid: { cells, size: placed(18, 10, layers) },
      field: { mean: Array.from({ length: columns * rows * copies }, (_, c) => logK(...inPlane(c))) },
      model: {
        boundaries: { [sideOf(0, 0)]: { head: 9 }, [sideOf(0, 1)]: { head: 0 }, [sideOf(1, 0)]: { flux: 0.2 } },
        wells: each((k) => ({ at: placed(13, 6.5, k), rate: -1 })),
        solute: {
          dispersivity: [0.8, 0.1],
          diffusion: 0.02,
          decay: 0.01,
          releases: each((k) => ({ at: placed(5, 5, k), mass: 4 })),
          inflow: { [sideOf(1, 0)]: 0.3 },
        },
      },
      // Frequent readings set the step, which would otherwise be shorter for the mixing along the third axis.
      outputs: {
        c: { quantity: "concentration", time: 12 },
        outflow: { quantity: "breakthrough", side: sideOf(0, 1), time: 12, steps: 100 },
        spread: { quantity: "spreading", axis: axisNames[axes[1]], time: 12, steps: 4 },
        time: { quantity: "travelTime", from: placed(1, 2, 1.2) },
      },
      estimator: { method: "mc", samples: 1 },
    };
    return { scenario, inPlane };
  }

  it.each([[[0, 1, 2]], [[2, 0, 1]], [[1, 2, 0]]])("along the axes %j gives the plane's results", async (axes) => {
    const plane = (await solve(extruded([0, 1]).scenario)).outputs;
    const { scenario, inPlane } = extruded(axes);
    const { outputs } = await solve(scenario);
    const expected = outputs.c.mean.map((_, c) => plane.c.mean[inPlane(c)[0] + columns * inPlane(c)[1]]);
    expect(largestGap(outputs.c.mean, expected)).toBeLessThan(1e-8 * largest(expected));
    for (const name of ["outflow", "spread", "time"]) {
      const [actual, wanted] = [outputs, plane].map((all) => [all[name].mean].flat());
      expect(largestGap(actual, wanted)).toBeLessThan(1e-8 * largest(wanted));
    }
  });
});

it("keeps a front that runs across all three axes between 0 and what enters", async () => {
  const solute = { dispersivity: [2, 0], inflow: { west: 3 } };
  const { outputs } = await solve({
    ...uniformFlow([10, 9, 8], [10, 9, 4], [1, -0.8, 0.5], solute),
    outputs: { c: { quantity: "concentration", times: [0.5, 3, 10] } },
  });
  for (const { mean } of outputs.c.frames) {
    expect(Math.min(...mean)).toBeGreaterThanOrEqual(-3e-7);
    expect(Math.max(...mean)).toBeLessThan(3 * (1 + 1e-4));
  }
});

// Just short of a whole number of the longest steps that keep concentrations positive.
it.each([
  { axes: 2, time: 5.99 },
  { axes: 3, time: 4.99 },
])("diffuses a spill in still water without a zigzag, in $axes dimensions", async ({ axes, time }) => {
  const [at, cells] = [7.5, 15].map((value) => new Array(axes).fill(value));
  const { outputs } = await solve({
    grid: { cells, size: cells },
    model: { solute: { diffusion: 1, releases: [{ at, mass: 1 }] } },
    outputs: { c: { quantity: "concentration", time, at } },
    estimator: { method: "mc", samples: 1 },
  });
  // Cells add about 1 / (16·D·t) an axis to the peak.
  expect(outputs.c.mean * (4 * Math.PI * time) ** (axes / 2)).toBeCloseTo(1 + axes / (16 * time), 1);
});

it("replays paths and an animation with their heights", () =>
  withEngine(async (engine) => {
    const flow = uniformFlow([8, 4, 16], [16, 8, 4], [2, 0, 0.25], { releases: [{ at: [3, 1, 1.1], mass: 1 }] });
    const scenario = parseScenario({
      ...flow,
      grid: { ...flow.grid, origin: [0, 0, -1] },
      outputs: { t: { quantity: "travelTime", from: [1, 3, 0.3] } },
    });
    const { paths, streamlines } = await engine.realization(scenario, 0);
    expect(paths.t).toMatchObject({ fate: "leftGrid", time: expect.closeTo(7.5, 4) });
    expect(
      largestGap(
        paths.t.z,
        paths.t.x.map((x) => 0.3 + (x - 1) / 8),
      ),
    ).toBeLessThan(1e-4);

    // Two thirds of the water enter from the west, and the starts are spread over that side.
    const fromWest = streamlines.filter(({ x }) => x[0] === 0);
    expect(Math.abs(fromWest.length - (32 * 2) / 3)).toBeLessThan(1);
    expect(streamlines.filter(({ z }) => z[0] === -1)).toHaveLength(32 - fromWest.length);
    expect(new Set(fromWest.map(({ y, z }) => `${Math.floor(y[0] / 2)} ${z[0] > 1}`)).size).toBe(8);

    const { frames, z } = await engine.animate(scenario, 0, { until: 8, frames: 3, particles: 5 });
    expect(frames[0]).toHaveLength(15);
    for (const height of z[0]) expect(Math.floor(4 * height)).toBe(8);
    expect(
      largestGap(
        z[1],
        z[0].map((height) => height + 1),
      ),
    ).toBeLessThan(1e-4);
    expect([...z[2]]).toEqual(new Array(5).fill(Number.NaN));
  }));
