import { expect, test } from "vitest";
import { estimators } from "../../estimators/estimators.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve } from "../../testing/engine.ts";

const randomRecharge = { deviation: 0.01, length: 4 };
const site = {
  grid: { cells: [6, 4], size: [12, 6] },
  model: { boundaries: { east: { head: 10 } }, recharge: 0.005, randomRecharge },
  outputs: { east: { quantity: "discharge", side: "east" } },
};

test("only sampling and Green's functions take random recharge", () => {
  const others = estimators.filter(({ name }) => !["mc", "qmc", "moments"].includes(name));
  const goal = { target: "east", tolerance: 0.1 };
  const refused = [
    ...others.map(({ name, options }) => ({
      method: name,
      ...Object.fromEntries(Object.entries(goal).filter(([key]) => key in options)),
    })),
    ...["modes", "covariance"].map((equations) => ({ method: "moments", equations })),
  ];
  for (const estimator of refused)
    expect(() => parseScenario({ ...site, estimator })).toThrow(/cannot take model.randomRecharge/);
});

test("a sealed aquifer cannot take it in steady flow", () => {
  expect(() => parseScenario({ ...site, model: { randomRecharge } })).toThrow(/needs a way out/);
});

test("all of it leaves a steady water table, and all of it is stored in a sealed box", async () => {
  const estimator = { method: "mc", samples: 8 };
  const valuesOf = async (model, outputs = site.outputs) => {
    const result = await solve({ ...site, model, outputs, estimator });
    expect(result.warnings).toEqual([]);
    return Object.values(result.outputs)[0];
  };
  const [confined, free] = [await valuesOf(site.model), await valuesOf({ ...site.model, unconfined: {} })];
  const over = [[0, 0], site.grid.size];
  const rise = await valuesOf(
    { ...site.model, boundaries: {}, storage: 0.5, initialHead: 0 },
    { rise: { quantity: "head", over, time: 3 } },
  );
  const perRate = 3 / (0.5 * 72);
  expect(confined.variance).toBeGreaterThan(0.01);
  expect(free.variance / confined.variance).toBeCloseTo(1, 3);
  expect(rise.variance / perRate ** 2 / confined.variance).toBeCloseTo(1, 3);
  expect(rise.mean / perRate).toBeCloseTo(confined.mean, 4);
});

test("Sobol points reach it where K is known", async () => {
  const { east } = (await solve({ ...site, estimator: { method: "qmc", samples: 512, replicates: 8 } })).outputs;
  expect(east.standardError).toBeLessThan(Math.sqrt(east.variance / 512) / 4);
  expect(Math.abs(east.mean - 0.36)).toBeLessThan(4 * east.standardError);
});
