import { expect, test } from "vitest";
import { largestGap } from "../../testing/devices.ts";
import { buckleyLeverett, fiveSpot, meanGap, quarterFiveSpot, roughField, runFlood } from "../../testing/floods.ts";

const lineDrive = { west: { flux: 1 }, east: { head: 0 } };
const saturationAt = (time: number) => ({ s: { quantity: "saturation", time } });
const centres = (cells: number) => Array.from({ length: cells }, (_, cell) => (cell + 0.5) / cells);

test("a line drive converges to Buckley and Leverett's solution", async () => {
  const model = { porosity: 0.25, viscosity: [1, 4], residual: [0.2, 0.1], boundaries: lineDrive };
  const errors: number[] = [];
  for (const cells of [100, 200, 400, 800]) {
    const run = await runFlood({ cells: [cells, 1] }, model, saturationAt(0.08));
    const exact = centres(cells).map((x) => 0.2 + 0.7 * buckleyLeverett(1 / 4)((x * 0.7 * 0.25) / 0.08));
    errors.push(meanGap(run.map("s"), exact));
  }
  // First order, but for the logarithm that an upwind scheme has in a rarefaction.
  expect(Math.log2(errors[0] / errors[3]) / 3).toBeGreaterThan(0.75);
  expect(errors[3]).toBeLessThan(0.002);
});

test("the shock of Yang (2022) has the height 0.619615, and the speed 1.517806", async () => {
  const model = { viscosity: [1, 2], residual: [0.1, 0], endPoints: [0.81, 0.81], boundaries: lineDrive };
  const arrival = { quantity: "breakthroughTime", through: "east", limit: 0.4, time: 0.7, steps: 140 };
  const heights: number[] = [];
  for (const cells of [500, 2000]) {
    const run = await runFlood({ cells: [cells, 1] }, model, { ...saturationAt(0.5), arrival });
    const front = run.map("s").findIndex((saturation) => saturation < 0.36);
    expect(Math.abs(front / cells - 0.5 * 1.517806)).toBeLessThan(0.01);
    expect(Math.abs(run.values("arrival")[0] - 1 / 1.517806)).toBeLessThan(0.01);
    // The front is rounded over a few cells, so its height is read off the wave behind it.
    const [near, middle, far] = [0.05, 0.1, 0.15].map((gap) => run.map("s")[front - gap * cells]);
    heights.push(3 * near - 3 * middle + far);
  }
  // Richardson's extrapolation, for a first-order scheme.
  expect(Math.abs((4 * heights[1] - heights[0]) / 3 - 0.619615)).toBeLessThan(0.001);
});

test("production follows Welge's construction, on a clock of pore volumes", async () => {
  const model = { porosity: 0.2, thickness: 3, viscosity: [1, 4], residual: [0.2, 0.1], clock: "poreVolumes" };
  const quantities = ["waterCut", "oilRate", "oilProduced", "oilRecovery", "poreVolumesInjected", "elapsedTime"];
  const outputs = Object.fromEntries(quantities.map((quantity) => [quantity, { quantity, times: [0.2, 1.5] }]));
  const run = await runFlood({ cells: [400, 1], size: [10, 2] }, { ...model, boundaries: lineDrive }, outputs);
  const s = buckleyLeverett(1 / 4)(0.7 / 1.5);
  const cut = (s * s) / (s * s + (1 - s) ** 2 / 4);
  const swept = 0.7 * s + 1.5 * (1 - cut);
  const expected = [
    [0, cut],
    [6, 6 * (1 - cut)],
    [2.4, 12 * swept],
    [0.25, swept / 0.8],
    [0.2, 1.5],
    [0.4, 3],
  ];
  for (const [k, quantity] of quantities.entries()) {
    const [early, late] = run.values(quantity);
    expect(Math.abs(early - expected[k][0]), quantity).toBeLessThanOrEqual(1e-5 * expected[k][0]);
    expect(Math.abs(late / expected[k][1] - 1), quantity).toBeLessThan(quantity === "oilRate" ? 0.02 : 0.003);
  }
});

test("between two heads, the flow quickens as the mobile water advances", async () => {
  const model = { viscosity: [1, 10], boundaries: { west: { head: 7 }, east: { head: 5 } }, clock: "poreVolumes" };
  const run = await runFlood({ cells: [400, 1], field: { mean: Math.log(3) } }, model, {
    time: { quantity: "elapsedTime", time: 0.4 },
    out: { quantity: "discharge", side: "east", time: 0.4 },
  });
  // Before breakthrough the resistance falls linearly with the volume.
  const behind = centres(4000).map((x) => buckleyLeverett(0.1)(x / 0.4));
  const resistance = behind.reduce((sum, s) => sum + 1 / (s * s + (1 - s) ** 2 / 10), 0) / 4000;
  expect(Math.abs(run.values("out")[0] / (6 / resistance) - 1)).toBeLessThan(0.005);
  expect(Math.abs(run.values("time")[0] / ((0.4 * (10 + resistance)) / 12) - 1)).toBeLessThan(0.01);
});

test("round a well, where the cells take substeps, the flood is the radial one", async () => {
  const errors: number[] = [];
  for (const cells of [24, 48]) {
    const run = await runFlood({ cells: [cells, cells] }, { wells: quarterFiveSpot }, saturationAt(0.15));
    const exact = centres(cells).flatMap((y) =>
      centres(cells).map((x) => buckleyLeverett(1)((Math.PI * (x * x + y * y)) / 4 / 0.15)),
    );
    errors.push(meanGap(run.map("s"), exact));
    // Without substeps, the well's cell would need twice 0.15 × the cells of them.
    expect(run.samples[0].water?.steps).toBeLessThan(0.15 * cells ** 2);
    expect(run.imbalance).toBeLessThan(2e-6);
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(0.6);
});

test("a five-spot has the symmetries of the square, and its producer's cut is the field's", async () => {
  const run = await runFlood(
    { cells: [21, 21] },
    { wells: fiveSpot, viscosity: [1, 5] },
    {
      ...saturationAt(0.5),
      all: { quantity: "waterCut", time: 0.7 },
      one: { quantity: "waterCut", well: 4, time: 0.7 },
      cell: { quantity: "saturation", at: [0.5, 0.5], time: 0.7 },
    },
  );
  const map = run.map("s");
  const turned = (place: (i: number, j: number) => number) => map.map((_, c) => map[place(c % 21, Math.floor(c / 21))]);
  expect(
    largestGap(
      map,
      turned((i, j) => 20 - i + 21 * j),
    ),
  ).toBeLessThan(2e-5);
  expect(
    largestGap(
      map,
      turned((i, j) => j + 21 * i),
    ),
  ).toBeLessThan(2e-5);
  const [s] = run.values("cell");
  expect(run.values("one")[0]).toBeCloseTo((s * s) / (s * s + (1 - s) ** 2 / 5), 5);
  expect(run.values("all")).toEqual(run.values("one"));
});

test.each([
  { exponents: [1, 1], viscosity: [1, 1] },
  { exponents: [2, 2], viscosity: [1, 100] },
  { exponents: [3.5, 1.5], viscosity: [20, 1] },
])("saturations keep their bounds in a rough field, with %j", async (fluids) => {
  const field = { covariance: { ...roughField.covariance, variance: 4 } };
  const model = { ...fluids, residual: [0.15, 0.25], wells: quarterFiveSpot };
  const run = await runFlood({ cells: [16, 16], field }, model, { s: { quantity: "saturation", times: [0.2, 2] } });
  const all = [0, 1, 2, 3].flatMap((lane) => [...run.map("s", 0, lane), ...run.map("s", 1, lane)]);
  expect(Math.min(...all)).toBeGreaterThanOrEqual(0.15 - 1e-7);
  expect(Math.max(...all)).toBeLessThan(0.75 + 1e-6);
  expect(run.imbalance).toBeLessThan(1e-5);
});

test("a held well and a leaky side are resistances in series with the rock", async () => {
  const model = {
    viscosity: [1e-3, 4e-3],
    thickness: 5,
    wells: [{ at: [0, 0], head: 1030, radius: 0.1 }],
    boundaries: { east: { head: 1000, leakance: 0.5 } },
  };
  const run = await runFlood({ cells: [10, 1], size: [20, 2], field: { mean: Math.log(0.02) } }, model, {
    out: { quantity: "discharge", side: "east", times: [0, 5000] },
  });
  const rock = Math.log((0.14 * Math.hypot(2, 2)) / 0.1) / (2 * Math.PI * 5) + 19 / 10;
  const [ofOil, ofWater] = [4e-3, 1e-3].map((viscosity) => 30 / ((rock * viscosity) / 0.02 + 1 / (0.5 * 10)));
  expect(run.values("out")[0] / ofOil).toBeCloseTo(1, 5);
  expect(run.values("out")[1] / ofWater).toBeCloseTo(1, 1);
});

test("a flood is the same along every axis, either way", async () => {
  const model = { viscosity: [1, 3], capillary: { curve: "power", head: 0.2 } };
  const along = async (cells: number[], inlet: string, outlet: string) => {
    const boundaries = { [inlet]: { flux: 1 }, [outlet]: { head: 0, leakance: 2 } };
    const run = await runFlood(
      { cells },
      { ...model, boundaries },
      { ...saturationAt(0.7), h: { quantity: "head", time: 0.7 } },
    );
    return [run.map("s"), run.map("h")];
  };
  const expected = await along([20, 1], "west", "east");
  expect(largestGap((await along([1, 1, 20], "bottom", "top")).flat(), expected.flat())).toBeLessThan(1e-4);
  const southward = await along([1, 20], "north", "south");
  expect(
    largestGap(
      southward.flatMap((map) => map.reverse()),
      expected.flat(),
    ),
  ).toBeLessThan(1e-4);
});
