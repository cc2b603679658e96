import { expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { scenarioSchema } from "../../scenario/schema.ts";
import { unitSquare } from "../../testing/engine.ts";
import { nearestWorking } from "./nearest.ts";

const square = unitSquare(32);
const discharge = { quantity: "discharge", side: "east" };
const drawnBy = (generator: object) => ({ field: { ...square.field, generator } });
const multilevel = { method: "mlmc", target: "discharge", tolerance: 0.1 };

test.each([
  [{ estimator: { method: "tensor" } }, ["use 5 Karhunen–Loève modes"]],
  [
    { estimator: { method: "smolyak", level: 3 }, ...drawnBy({ method: "kl", modes: 200 }) },
    ["use 6 Karhunen–Loève modes"],
  ],
  [
    { estimator: { method: "smolyak" }, outputs: { discharge: { ...discharge, dataWorth: {} } } },
    ["stop asking where to drill", "use 8 Karhunen–Loève modes"],
  ],
  [
    { estimator: { method: "smolyak", rule: "clenshawCurtis" }, ...drawnBy({ method: "kl", modes: 4 }) },
    ["let the rule suit the weights"],
  ],
  [{ estimator: multilevel }, ["aim at a probe in the centre"]],
  [
    { estimator: multilevel, outputs: { discharge }, ...drawnBy({ method: "sequential" }) },
    ["use circulant embedding"],
  ],
  [{ field: { covariance: { model: "wiener", length: 1 } } }, ["use Karhunen–Loève modes"]],
  [
    { grid: { cells: [80, 80], size: [1, 1] }, field: { covariance: { model: "brown", length: 1 } } },
    ["use Galerkin's Karhunen–Loève modes"],
  ],
])("a refused method is kept, and what is in its way changed: %#", (changes, steps) => {
  const refused = scenarioSchema.parse({ ...square, ...changes });
  expect(() => parseScenario(refused)).toThrow();
  const nearest = nearestWorking(refused);
  expect(nearest?.steps).toEqual(steps);
  expect(parseScenario(nearest?.scenario).estimator.method).toBe(refused.estimator.method);
});

const observed = { quantity: "head", at: [0.5, 0.5], value: 0.5, error: 0.01 };
const learning = (estimator: object) => ({ observations: [observed], estimator });

test.each([
  [learning({ method: "mcmc", proposal: "randomWalk" }), ["use 100 Karhunen–Loève modes"], "mcmc"],
  [learning({ method: "multilevelMcmc", levels: 6, screen: "msfem" }), ["reset estimator.levels"], "multilevelMcmc"],
  [
    { ...learning({ method: "esmda" }), outputs: { discharge: { ...discharge, dataWorth: {} } } },
    ["stop asking where to drill"],
    "esmda",
  ],
  [
    { observations: [observed, { ...observed, at: [5, 5] }], estimator: { method: "esmda" } },
    ["leave out observation 1"],
    "esmda",
  ],
  [
    {
      ...learning({ method: "hmc" }),
      observations: [{ quantity: "travelTime", from: [0.1, 0.5], value: 1, error: 0.1 }],
    },
    ["use the ensemble smoother"],
    "esmda",
  ],
  [{ estimator: { method: "esmda" } }, ["use Monte Carlo"], "mc"],
])("a refused posterior keeps its observations, if it can: %#", (changes, steps, method) => {
  const nearest = nearestWorking(scenarioSchema.parse({ ...square, ...changes }));
  expect(nearest?.steps).toEqual(steps);
  expect(parseScenario(nearest?.scenario).estimator.method).toBe(method);
});

test("nothing is offered where the method is not at fault", () => {
  const outputs = { probe: { quantity: "head", at: [5, 5] } };
  expect(nearestWorking(scenarioSchema.parse({ ...square, outputs, estimator: { method: "tensor" } }))).toBeUndefined();
});

const arrival = { quantity: "travelTime", from: [0.1, 0.5] };
const transient = {
  model: { ...square.model, storage: 0.1 },
  outputs: { head: { quantity: "head", time: 1 } },
};
const river = {
  path: [
    [0.5, 0],
    [0.5, 1],
  ],
  stage: 0.5,
  conductance: 1,
  depth: 0.1,
};
const flood = { grid: { cells: [20, 1], size: [1, 1] }, outputs: { s: { quantity: "saturation", time: 0.1 } } };

test.each([
  [{ estimator: { method: "galerkin" } }, ["use 6 Karhunen–Loève modes"]],
  [{ estimator: { method: "boundaryElements" } }, ["use 100 Karhunen–Loève modes"]],
  [
    {
      ...flood,
      field: undefined,
      model: { type: "columnFlood", dip: 90, randomRate: { law: "constant" } },
      estimator: { method: "cdfEquation" },
    },
    ["freeze the gravity number"],
  ],
  [{ estimator: { method: "moments" }, ...transient }, ["use 100 Karhunen–Loève modes"]],
  [{ estimator: { method: "moments" }, outputs: { arrival, discharge } }, ["leave out arrival"]],
  [
    { estimator: { method: "galerkin" }, outputs: { arrival } },
    ["use 6 Karhunen–Loève modes", "show the head in place of arrival"],
  ],
  [
    { estimator: { method: "moments", equations: "covariance" }, grid: { cells: [256, 256], size: [1, 1] } },
    ["use 128 × 128 cells"],
  ],
  [
    { estimator: { method: "cdfEquation" }, model: { ...square.model, rivers: [river] } },
    ["let no river lose touch with the aquifer"],
  ],
])("an equation-based method is kept, and what it costs is said: %#", (changes, steps) => {
  const refused = scenarioSchema.parse({ ...square, ...changes });
  const nearest = nearestWorking(refused);
  expect(nearest?.steps).toEqual(steps);
  expect(parseScenario(nearest?.scenario).estimator.method).toBe(refused.estimator.method);
});

test("equations that the model lacks give way to sampling", () => {
  const refused = scenarioSchema.parse({ ...flood, model: { type: "columnFlood" }, estimator: { method: "galerkin" } });
  expect(nearestWorking(refused)?.steps).toEqual(["use Quasi-Monte Carlo"]);
});
