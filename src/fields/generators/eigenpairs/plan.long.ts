import { describe, expect, it } from "vitest";
import { cellCount } from "../../../math/grid.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { planOf } from "../../source.ts";
import type { FieldPlan } from "../generator.ts";
import type { Modes } from "../modes.ts";
import { cellCovariance } from "./cells.ts";
import { mapsOf } from "./views.ts";

const plane = { cells: [12, 8], size: [3, 2] };
const turned = { model: "gaussian", length: [2, 0.8], angle: 30 };
const ways = ["axisByAxis", "jointAxes", "galerkin"];

async function planned(generator: object, field: object = {}, box: object = plane) {
  const scenario = parseScenario({
    grid: box,
    field: { covariance: turned, generator: { method: "kl", modes: 40, ...generator }, ...field },
    outputs: { logK: { quantity: "logK" } },
  });
  const plan = (await planOf(scenario.grid, scenario.field)) as FieldPlan<Modes>;
  const maps = mapsOf(plan.data);
  const between = (a: number, b: number) =>
    plan.data.eigenvalues.reduce((sum, value, mode) => sum + value * maps[mode][a] * maps[mode][b], 0);
  return { ...scenario, plan, between };
}

function largestGap(cells: number, first: (a: number, b: number) => number, second: typeof first) {
  let largest = 0;
  for (let a = 0; a < cells; a++)
    for (let b = 0; b <= a; b++) largest = Math.max(largest, Math.abs(first(a, b) - second(a, b)));
  return largest;
}

describe.each(["matrix", ...ways])("%s", (eigenpairs) => {
  it.each([
    { box: plane, covariance: { ...turned, variance: 0.9, nugget: 0.1 } },
    { box: { cells: [5, 1, 9], size: [3, 1, 2] }, covariance: { model: "exponential", length: [2, 1, 0.5] } },
    { box: { cells: [5, 4, 3], size: [3, 2, 1] }, covariance: { ...turned, length: [3, 2, 2] } },
  ])("states its covariance error on $box.cells cells", async ({ box, covariance }) => {
    const { grid, field, plan, between } = await planned({ eigenpairs, modes: 12 }, { covariance }, box);
    const target = cellCovariance(grid, field.covariance as never);
    expect(plan.diagnostics.covarianceError).toBeCloseTo(largestGap(cellCount(grid), between, target), 9);
  });
});

it("names the bias of a turned model and its repair, which works", async () => {
  const { plan } = await planned({ eigenpairs: "axisByAxis", modes: 96 });
  expect(plan.diagnostics.keptVariance).toBeCloseTo(1, 9);
  expect(plan.data.bias).toBeGreaterThan(0.2);
  expect(plan.data.bias).toBeCloseTo(plan.diagnostics.covarianceError as number, 9);
  expect(plan.warnings).toEqual([expect.stringMatching(/biases the covariance.*"jointAxes"/)]);
  for (const eigenpairs of ["jointAxes", "galerkin"]) {
    const { diagnostics, warnings } = (await planned({ eigenpairs })).plan;
    expect(diagnostics.covarianceError).toBeLessThan(1e-3);
    expect(warnings).toEqual([]);
  }
});

it("finds no bias in a separable model", async () => {
  const { plan } = await planned({ eigenpairs: "axisByAxis" }, { covariance: { ...turned, angle: 0 } });
  expect(plan.data.bias).toBeLessThan(1e-9);
  expect(plan.warnings).toEqual([]);
});

describe.each(["rediagonalise", "projection"])("with boreholes, by %s", (conditioning) => {
  const data = [
    { at: [0.375, 0.625], value: 1 },
    { at: [2.375, 1.375], value: -0.5, error: 0.3 },
  ];
  const exactCell = 1 + 12 * 2;

  it.each(ways)("%s honours an exact one, however few its modes", async (eigenpairs) => {
    const { plan, between } = await planned({ eigenpairs, conditioning, modes: 5 }, { data });
    expect(plan.kriged?.[exactCell]).toBeCloseTo(1, 7);
    expect(between(exactCell, exactCell)).toBeLessThan(1e-12);
    expect(plan.diagnostics.covarianceError).toBeGreaterThan(0.03);
  });

  it.each(["simple", "ordinary"])("modes that converge give %s kriging", async (kriging) => {
    const full = await planned({ modes: 45 }, { data, kriging });
    for (const eigenpairs of ["jointAxes", "galerkin"]) {
      const { plan, between } = await planned({ eigenpairs, conditioning, modes: 45 }, { data, kriging });
      expect(largestGap(96, between, full.between)).toBeLessThan(1e-4);
      expect(plan.kriged?.[50]).toBeCloseTo(full.plan.kriged?.[50] as number, 4);
    }
  });

  it("conditions a Brownian field as kriging does", async () => {
    const field = { covariance: { model: "brown", length: 2 }, data: [{ at: [0.75, 0.5], value: 1 }] };
    const small = { cells: [6, 2], size: [3, 2] };
    const { grid, plan, between, ...rest } = await planned({ conditioning, modes: 12 }, field, small);
    const prior = cellCovariance(grid, rest.field.covariance as never);
    expect(largestGap(12, between, (a, b) => prior(a, b) - (prior(a, 1) * prior(1, b)) / prior(1, 1))).toBeLessThan(
      1e-8,
    );
    expect(plan.kriged?.[9]).toBeCloseTo(prior(9, 1) / prior(1, 1), 8);
    expect(plan.diagnostics.keptVariance).toBeCloseTo(1, 8);
  });

  it("refuses one outside the grid", async () => {
    const outside = { data: [{ at: [4, 1], value: 1 }] };
    await expect(planned({ eigenpairs: "jointAxes", conditioning }, outside)).rejects.toThrow(/outside the grid/);
  });
});

it.each([
  [{ eigenpairs: "axisByAxis", terms: 5 }, plane, /modes: must be at most 25.*"terms"/],
  [{ eigenpairs: "jointAxes", terms: 2 }, plane, /modes: must be at most 24/],
  [{ eigenpairs: "galerkin", terms: 65 }, plane, /terms: must be at most 64/],
  [{ eigenpairs: "jointAxes" }, { cells: [2000, 2], size: [1, 1] }, /at most 1,024 cells along an axis/],
])("refuses %j", async (generator, box, message) => {
  await expect(planned(generator, {}, box)).rejects.toThrow(message);
});
