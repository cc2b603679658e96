import { expect, test } from "vitest";
import { devices, largestGap } from "../../testing/devices.ts";
import { meanGap, roughField, runFlood } from "../../testing/floods.ts";

const centres = (cells: number) => Array.from({ length: cells }, (_, cell) => (cell + 0.5) / cells);
const mixture = { initialSaturation: 0.5, density: [1000, 600] };

test("capillarity spreads a front into the straight ramp of its travelling wave", async () => {
  const model = {
    exponents: [1, 1],
    viscosity: [3, 1],
    capillary: { curve: "power", head: 0.4 },
    boundaries: { west: { flux: 1 }, east: { head: 0 } },
  };
  const errors: number[] = [];
  for (const cells of [50, 100]) {
    const run = await runFlood({ cells: [cells, 1] }, model, { s: { quantity: "saturation", time: 0.7 } });
    // The slope is −q (μw − μo) / (K × the capillary head).
    const ramp = centres(cells).map((x) => Math.min(1, Math.max(0, 0.5 - 5 * (x - 0.7))));
    errors.push(meanGap(run.map("s"), ramp));
  }
  expect(errors[1]).toBeLessThan(0.01);
  expect(errors[0] / errors[1]).toBeGreaterThan(1.6);
});

test("water sinks through oil at the rate of their mobilities in series, until they have parted", async () => {
  const model = { ...mixture, exponents: [1, 1], viscosity: [1, 2], verticalRatio: 0.5, porosity: 0.5 };
  const run = await runFlood({ cells: [2, 1, 40] }, model, {
    below: {
      quantity: "saturation",
      over: [
        [0, 0, 0],
        [1, 1, 0.5],
      ],
      time: 0.5,
    },
    s: { quantity: "saturation", time: 100 },
  });
  const sinking = (0.5 * 0.4) / (1 / 0.5 + 2 / 0.5);
  expect(run.values("below")[0]).toBeCloseTo(0.5 + (sinking * 0.5) / (0.5 * 0.5), 5);
  expect(
    largestGap(
      run.map("s"),
      centres(80).map((z) => Number(z < 0.5)),
    ),
  ).toBeLessThan(1e-4);
  expect(run.samples[0].flow?.converged).toBe(true);
});

test.each([[[2, 1, 30]], [[4, 2, 20]]])("parted water and oil lie level on %j cells", async (cells) => {
  const model = { ...mixture, exponents: [1, 1], viscosity: [1, 2], verticalRatio: 0.5, porosity: 0.5 };
  const parted = (await runFlood({ cells }, model, { s: { quantity: "saturation", time: 100 } })).map("s");
  const level = centres(parted.length).map((z) => Number(z < 0.5));
  expect(largestGap(parted, level)).toBeLessThan(3e-5);
});

test.each([
  { capillary: { curve: "power", head: 0.8, exponent: 1.5 }, suction: (s: number) => 0.8 * (1 - s) ** 1.5 },
  { capillary: { curve: "brooksCorey", head: 0.5, poreSizeIndex: 2 }, suction: (s: number) => 0.5 / Math.sqrt(s) },
])("at rest in a rough field, $capillary.curve capillarity bears the buoyancy", async ({ capillary, suction }) => {
  const field = { covariance: { ...roughField.covariance, variance: 0.3 } };
  const run = await runFlood(
    { cells: [3, 2, 6], field },
    { ...mixture, capillary },
    {
      s: { quantity: "saturation", time: 40 },
      h: { quantity: "head", time: 40 },
    },
  );
  const heights = centres(6).flatMap((z) => new Array<number>(6).fill(z));
  const spread = (values: number[]) => Math.max(...values) - Math.min(...values);
  expect(spread(run.map("s").map((s, cell) => suction(s) - 0.4 * heights[cell]))).toBeLessThan(1e-4);
  expect(spread(run.map("h").map((head, cell) => head - 0.4 * heights[cell]))).toBeLessThan(1e-4);
  expect(run.imbalance).toBeLessThan(1e-5);
  expect(run.samples.map(({ flow }) => flow?.converged)).not.toContain(false);
});

test.each([
  { compressibility: 0.05, precision: "double" as const },
  { compressibility: 1e-7, precision: "single" as const },
])("with water alone, the density diffuses: c = $compressibility", async ({ compressibility: c, precision }) => {
  const model = {
    initialSaturation: 1,
    initialHead: 110,
    compressibility: [c, c / 3],
    porosity: 0.5,
    viscosity: [2, 1],
  };
  // ρ = exp(c h) obeys the heat equation exactly, with the diffusivity K / (φ μ c).
  const exact = centres(100).map((x) => {
    let left = 0;
    for (let n = 0.5; n < 20; n++)
      left += (2 / (n * Math.PI)) * Math.sin(n * Math.PI * x) * Math.exp(-0.2 * (n * Math.PI) ** 2);
    return 100 + Math.log1p(Math.expm1(10 * c) * left) / c;
  });
  const errors: number[] = [];
  for (const timeTolerance of [0.01, 0.0025]) {
    const boundaries = { west: { head: 100 } };
    const run = await runFlood(
      { cells: [100, 1], precision },
      { ...model, boundaries, timeTolerance },
      {
        h: { quantity: "head", time: 0.2 * c },
      },
    );
    errors.push(largestGap(run.map("h"), exact) / 10);
  }
  expect(errors[0]).toBeLessThan(0.005);
  expect(errors[0] / errors[1]).toBeGreaterThan(3);
});

test("water pumped into a sealed reservoir squeezes both phases, each by its own compressibility", async () => {
  const model = {
    initialSaturation: 0.3,
    initialHead: 50,
    compressibility: [0.001, 0.004],
    wells: [{ at: [0, 0], rate: 0.02 }],
  };
  const over = [
    [0, 0],
    [1, 1],
  ];
  const run = await runFlood({ cells: [8, 8], field: { mean: 6 } }, model, {
    h: { quantity: "head", over, time: 5 },
    s: { quantity: "saturation", over, time: 5 },
  });
  const rise = run.values("h")[0] - 50;
  const [water, oil] = [0.4 * Math.exp(-0.001 * rise), 0.7 * Math.exp(-0.004 * rise)];
  expect(Math.abs(water + oil - 1)).toBeLessThan(2e-4);
  expect(Math.abs(run.values("s")[0] - water)).toBeLessThan(2e-4);
});

const everything = {
  viscosity: [1, 3],
  residual: [0.1, 0.15],
  exponents: [2.5, 3],
  endPoints: [0.6, 0.9],
  initialSaturation: 0.2,
  density: [1000, 800],
  capillary: { curve: "brooksCorey", head: 0.002 },
  wells: [
    { at: [0, 0, 0], head: 13, radius: 0.01 },
    { at: [1, 1, 1], rate: -0.2 },
  ],
  boundaries: { east: { head: 9, leakance: 1 }, top: { flux: 0.05 } },
  clock: "poreVolumes",
};
const compressible = { ...everything, initialHead: 10, compressibility: [0.002, 0.01] };
const solid = { cells: [5, 4, 3], field: roughField };
const readings = (time: number) => ({
  s: { quantity: "saturation", time },
  h: { quantity: "head", time },
  oil: { quantity: "oilProduced", through: "east", time },
  cut: { quantity: "waterCut", well: 1, time },
});

test.each([everything, compressible])("each phase balances to 10⁻⁸ in double precision (%#)", async (model) => {
  const run = await runFlood({ ...solid, precision: "double" }, model, readings(0.8));
  expect(run.samples[0].water?.entered).toBeCloseTo(0.8, 10);
  expect(run.samples[0].water?.left).toBeGreaterThan(0.1);
  expect(run.imbalance).toBeLessThan(1e-8);
});

test("a realization does not depend on its batch", async () => {
  const outputs = { ...readings(0.4), early: { quantity: "waterCut", time: 0.1 } };
  for (const model of [everything, compressible]) {
    const [one, other] = [
      await runFlood(solid, model, outputs),
      await runFlood({ ...solid, first: 3 }, model, outputs),
    ];
    for (const name of ["s", "h"]) expect(one.map(name, 0, 3)).toEqual(other.map(name));
    expect(one.samples[3]).toEqual(other.samples[0]);
  }
});

test.each([everything, compressible])("the devices agree (%#)", { tags: ["slow"] }, async (physics) => {
  const [model, outputs] = [{ ...physics, timeTolerance: 0.2 }, readings(0.06)];
  const runs = [];
  for (const { open } of devices) runs.push(await runFlood({ ...solid, device: await open() }, model, outputs));
  const [single, double, gpu] = runs.map(({ map, values }) => [
    ...map("s", 0, 1),
    ...map("h", 0, 1),
    ...values("oil", 1),
    ...values("cut", 1),
  ]);
  expect(largestGap(single, double)).toBeLessThan(1e-4);
  expect(largestGap(gpu, double)).toBeLessThan(1e-4);
  expect(runs[2].imbalance).toBeLessThan(1e-5);
});
