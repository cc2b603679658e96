import { describe, expect, test } from "vitest";
import { normalCdf } from "../../math/normal.ts";
import { inputValues } from "../../math/sampling/designs.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve } from "../../testing/engine.ts";
import { fluidImbalance } from "../balance.ts";
import { inputsOf } from "../inputs.ts";
import { Flood } from "./flood.ts";
import { speedBound } from "./fluids.ts";
import { FractionalFlow } from "./fractionalFlow.ts";
import { FloodInputs } from "./inputs.ts";
import { gammaMean } from "./laws.ts";
import { shockInto } from "./shocks.ts";

const randomPorosity = { law: "arctangent", variance: 0.5, length: 0.5, modes: 200 };
const inTime = { correlationTime: 0.5, duration: 1, modes: 40 };
const sealed = { rate: 0, dip: -90, buoyancy: 0.5, interface: 1 };
const normal = inputValues(undefined, "gaussian", 1);

function scenarioOf(model, cells = 100, length = 1) {
  return {
    grid: { cells: [cells, 1], size: [length, 1] },
    model: { type: "columnFlood", ...model },
    outputs: { s: { quantity: "saturation", time: 0.3 } },
  };
}

/** Each numbered realization of a flood. */
function floodsOf(...settings) {
  const { model, grid } = parseScenario(scenarioOf(...settings));
  const [inputs, bound] = [new FloodInputs(model, grid), speedBound(model)];
  return (realization = 0) => {
    const conditions = inputs.draw((input) => normal(realization, input));
    return new Flood(model, grid, conditions, bound);
  };
}

const flowAt = (gravityNumber) => new FractionalFlow(0.5, { rate: 1, gravity: gravityNumber });
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Osher's (1984) solution of water against oil: the saturation that maximises flux − speed × saturation. */
function exactState(flow, speed) {
  let best = 0;
  for (let s = 0; s <= 1; s += 1 / 2048) if (flow.flux(s) - speed * s > flow.flux(best) - speed * best) best = s;
  return best;
}

/** The mean absolute error of the water saturation, where the pore volume from the interface over the injected one is the speed. */
function errorOf(flood, flow, time, cellsWest = 0) {
  const { porosity, schedule } = flood.conditions;
  const volumes = porosity.map((share) => (0.8 * share) / porosity.length);
  let passed = -volumes.subarray(0, cellsWest).reduce((sum, volume) => sum + volume, 0);
  const gaps = flood.stateAt(time).saturation.map((s, cell) => {
    passed += volumes[cell];
    return 0.8 * Math.abs(s - exactState(flow, (passed - volumes[cell] / 2) / schedule.volumeAt(time)));
  });
  return average(gaps);
}

test.each([
  ["horizontal", "oil", flowAt(0), 0.56188, 1.707532],
  ["updip", "oil", flowAt(10), 0.861149, 1.281149],
  ["downdip", "oil", flowAt(-10), 0.389128, 6.857785],
  ["downdip", "water", flowAt(-10), 0.56094, -3.541714],
  ["sealed", "oil", new FractionalFlow(0.5, { rate: 0, gravity: -0.5 }), 0.366667, 0.277778],
  ["sealed", "water", new FractionalFlow(0.5, { rate: 0, gravity: -0.5 }), 0.530549, -0.210965],
])("the %s shock into the %s is the tangent to the flux", (_, fluid, flow, saturation, speed) => {
  const shock = shockInto(fluid, flow);
  expect(Math.abs(0.1 + 0.8 * shock.state - saturation)).toBeLessThan(1e-5);
  expect(Math.abs(shock.speed / 0.8 - speed)).toBeLessThan(1e-5);
  expect(flow.slope(shock.state)).toBeCloseTo(shock.speed, 8);
});

test("without gravity, no shock runs into the water", () => {
  expect(shockInto("water", flowAt(0))).toEqual({ state: 1, speed: 0 });
});

test.each([0, 0.7, 10, -0.3, -10])("at gravity number %f, a face has the extreme flux between its states", (number) => {
  const flow = flowAt(number);
  for (let west = 0; west <= 1; west += 0.125) {
    for (let east = 0; east <= 1; east += 0.125) {
      const fluxes = Array.from({ length: 1001 }, (_, step) => flow.flux(west + ((east - west) * step) / 1000));
      const extreme = west <= east ? Math.min(...fluxes) : Math.max(...fluxes);
      expect(flow.between(west, flow.flux(west), east, flow.flux(east))).toBeCloseTo(extreme, 4);
    }
  }
});

test("in random porosity, the flood is the exact profile of the pore volume", () => {
  const [coarse, fine] = [200, 400].map((cells) => {
    const floodAt = floodsOf({ randomPorosity }, cells);
    return average(Array.from({ length: 12 }, (_, realization) => errorOf(floodAt(realization), flowAt(0), 0.3)));
  });
  expect(fine).toBeLessThan(0.006);
  expect(coarse / fine).toBeGreaterThan(1.6);
});

test.each([
  ["updip", { dip: 90 }, 10, 0.3, 0],
  ["downdip", { dip: -90, interface: 0.3 }, -10, 0.06, 0.3],
  ["downdip, past the outlet", { dip: -90, interface: 0.7 }, -10, 0.15, 0.7],
  ["at a varying rate", { randomRate: { law: "square", ...inTime } }, 0, 0.3, 0],
  ["with gravity frozen", { dip: 30, gravityNumber: "frozen", randomRate: { law: "square", ...inTime } }, 5, 0.3, 0],
])("a flood %s converges to the exact profile", (_, model, gravityNumber, time, start) => {
  const [coarse, fine] = [100, 400].map((cells) => {
    const flood = floodsOf(model, cells)();
    // One time's error depends on where in its cell the shock is.
    const times = [0.96, 0.97, 0.98, 0.99, 1].map((share) => share * time);
    return average(times.map((moment) => errorOf(flood, flowAt(gravityNumber), moment, start * cells)));
  });
  expect(fine).toBeLessThan(0.006);
  expect(coarse / fine).toBeGreaterThan(2.5);
});

test("a gravity number that varies is that of the realization's own rate", () => {
  const flood = floodsOf({ dip: 90, randomRate: { law: "constant", variation: 1 } }, 400)(2);
  const rate = flood.conditions.schedule.rateAt(0);
  expect(Math.abs(Math.log(rate / 0.3))).toBeGreaterThan(0.3);
  expect(errorOf(flood, flowAt(3 / rate), 0.09 / rate)).toBeLessThan(0.004);
});

test("in a sealed column the shocks reach the walls on time, and the fluids change places", () => {
  const flood = floodsOf(sealed, 600, 3)();
  const arrivals = {};
  for (let time = 1; time < 2.5; time += 0.002) {
    const { saturation } = flood.stateAt(time);
    // Half way through each shock.
    if (saturation[0] < (1 + 0.5382) / 2) arrivals.top ??= time;
    if (saturation[599] > 0.3333 / 2) arrivals.bottom ??= time;
  }
  expect(Math.abs(arrivals.top / 1.422 - 1)).toBeLessThan(0.02);
  expect(Math.abs(arrivals.bottom / 2.16 - 1)).toBeLessThan(0.02);
  const last = flood.stateAt(60);
  expect(Math.abs(last.saturation.findIndex((s) => s > 0.5) / 200 - 2)).toBeLessThan(0.01);
  expect(average(last.saturation)).toBeCloseTo(1 / 3, 12);
});

test.each([{ dip: 60 }, { dip: -90, interface: 0.3 }])(
  "with %j, saturations keep their range, and both fluids balance",
  (model) => {
    const flood = floodsOf(
      { ...model, randomPorosity, randomRate: { law: "lognormal", variation: 1, ...inTime } },
      40,
    )();
    const state = flood.stateAt(1);
    expect(Math.min(...state.saturation)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...state.saturation)).toBeLessThan(1 + 1e-12);
    for (const report of Object.values(flood.balances(state))) expect(fluidImbalance(report)).toBeLessThan(1e-13);
  },
);

test("an earlier output does not change a later one", () => {
  const floodAt = floodsOf({ randomRate: { law: "square", ...inTime } });
  const interrupted = floodAt();
  interrupted.stateAt(0.1234);
  expect(interrupted.stateAt(0.3)).toEqual(floodAt().stateAt(0.3));
});

test("after breakthrough, the water cut and the oil displaced are Welge's", async () => {
  const outputs = Object.fromEntries(
    ["outletWaterCut", "displacedOil", "injectedVolume"].map((quantity) => [quantity, { quantity, time: 1.5 }]),
  );
  const run = await solve({ ...scenarioOf({}, 400), outputs, estimator: { method: "mc", samples: 1 } });
  const speed = (0.8 * 0.3) / 0.45;
  const outlet = exactState(flowAt(0), speed);
  const cut = flowAt(0).flux(outlet);
  expect(run.outputs.injectedVolume.mean).toBeCloseTo(0.45, 12);
  expect(run.outputs.outletWaterCut.mean).toBeCloseTo(cut, 2);
  expect(run.outputs.displacedOil.mean).toBeCloseTo((0.8 * (outlet + (1 - cut) / speed)) / 0.9, 2);
});

test("γ has the mean that gives the porosity its own", () => {
  expect(gammaMean(0.3, 0.5)).toBeCloseTo(0.7907, 4);
});

test.each([
  [{ randomPorosity }, undefined],
  [{ randomPorosity: { ...randomPorosity, law: "gaussian", variance: 0.001 } }, 0.001],
  [{ randomRate: { law: "lognormal", variation: 0.5, ...inTime } }, 0.15 ** 2],
  // The variance of ρ² is 4μ²σ² + 2σ⁴.
  [{ randomRate: { law: "square", variance: 0.5, ...inTime } }, 0.01 * 4.5],
])("%j has the mean and the variance asked for", (model, variance) => {
  const { model: parsed, grid } = parseScenario(scenarioOf(model, 4));
  const inputs = new FloodInputs(parsed, grid);
  const values = Array.from({ length: 2000 }, (_, realization) => {
    const { porosity, schedule } = inputs.draw((input) => normal(realization, input));
    return model.randomRate ? schedule.rateAt(0.4) : porosity[1];
  });
  const squares = values.map((value) => (value - 0.3) ** 2);
  expect(Math.abs(average(values) - 0.3)).toBeLessThan(4 * Math.sqrt(average(squares) / 2000));
  if (variance === undefined) return;
  const spread = Math.sqrt(average(squares.map((square) => (square - variance) ** 2)) / 2000);
  expect(Math.abs(average(squares) - variance)).toBeLessThan(4 * spread);
});

test("a constant lognormal rate gives the exact law of the saturation", () => {
  const { model, grid } = parseScenario(scenarioOf({ randomRate: { law: "constant", variation: 1 / 3 } }));
  const inputs = new FloodInputs(model, grid);
  const [width, front] = [0.002, shockInto("oil", flowAt(0))];
  const sums = { dry: 0, mean: 0, square: 0 };
  for (let score = -6; score < 6; score += width) {
    const volume = inputs.draw(() => score + width / 2).schedule.volumeAt(0.3);
    const speed = (0.8 * 0.3 * 0.5) / volume;
    const saturation = 0.1 + 0.8 * exactState(flowAt(0), speed);
    const chance = normalCdf(score + width) - normalCdf(score);
    sums.dry += speed > front.speed ? chance : 0;
    sums.mean += chance * saturation;
    sums.square += chance * saturation ** 2;
  }
  expect(Math.abs(sums.dry - 0.53493)).toBeLessThan(1e-3);
  expect(Math.abs(sums.mean - 0.3344)).toBeLessThan(1e-3);
  expect(Math.abs(Math.sqrt(sums.square - sums.mean ** 2) - 0.2522)).toBeLessThan(1e-3);
});

describe("before breakthrough, the mean saturation follows from the mean rate", () => {
  const model = {
    randomRate: { law: "constant", variation: 0.2 },
    randomPorosity: { law: "gaussian", variance: 1e-6, length: 1, modes: 2 },
  };
  const outputs = {
    mean: {
      quantity: "saturation",
      time: 0.05,
      over: [
        [0, 0],
        [1, 1],
      ],
    },
  };
  test.each([
    { method: "mc", samples: 400 },
    { method: "qmc", samples: 256 },
    { method: "mlmc", target: "mean", tolerance: 0.005 },
    { method: "mlqmc", target: "mean", tolerance: 0.005 },
    { method: "mlcdf", target: "mean", tolerance: 0.1, strata: 2, levels: 2 },
    { method: "tensor", points: 3 },
    { method: "smolyak", level: 2 },
    { method: "stroud" },
    { method: "hdmr" },
    { method: "anova" },
  ])("by $method", async (estimator) => {
    const {
      outputs: { mean },
      diagnostics,
    } = await solve({ ...scenarioOf(model, 16), outputs, estimator });
    // Stroud's rule is of degree 2 in uniform variables, and is within 1% of the rise.
    const allowed = 4 * (mean.standardError ?? 0) + (estimator.method === "stroud" ? 1e-3 : 1e-5);
    expect(Math.abs(mean.mean - 0.15)).toBeLessThan(allowed);
    expect(diagnostics.water.worstImbalance).toBeLessThan(1e-13);
  });
});

test("the inputs are the modes of the rate and of the porosity, and a warning gives what they leave out", async () => {
  const model = { randomPorosity: { ...randomPorosity, modes: 1 }, randomRate: { law: "square", ...inTime, modes: 3 } };
  expect(inputsOf(parseScenario(scenarioOf(model, 8))).count).toBe(4);
  const { warnings } = await solve({ ...scenarioOf(model, 8), estimator: { method: "mc", samples: 1 } });
  // The first eigenvalue of e^(−2|x − y|) on the unit interval is 0.5747.
  expect(warnings[0]).toMatch(/model.randomPorosity keep 57(\.\d)?%/);
  expect(warnings[1]).toContain("model.randomRate keep");
});

test("a porosity below 0 names its realization", async () => {
  const model = { porosity: 0.05, randomPorosity: { law: "gaussian", variance: 0.01, length: 1 } };
  await expect(solve(scenarioOf(model, 8))).rejects.toThrow(
    /realization \d+ could not be solved. Its porosity reaches -/,
  );
});

test.each([
  [{ residual: [0.5, 0.5] }, "model.residual: must add up to less than 1"],
  [{ viscosity: [1, 1e5] }, "model.viscosity: one may be at most"],
  [{ interface: 2 }, "model.interface: 2 is outside the grid"],
  [{ porosity: 0.45, randomPorosity }, 'model.porosity: the law "arctangent" with this variance has a mean between'],
  [{ rate: 0, randomRate: { law: "constant" } }, "model.randomRate: a column with the rate 0 is sealed"],
  [{ randomRate: { law: "square", ...inTime, duration: 0.2 } }, "model.randomRate.duration: must reach the last"],
  [{ rate: 1e9 }, "cells × time steps"],
])("%j is refused", (model, message) => {
  expect(() => parseScenario(scenarioOf(model))).toThrow(message);
});
