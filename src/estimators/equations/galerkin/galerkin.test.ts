import { describe, expect, test } from "vitest";
import { normalCdf } from "../../../math/normal.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { largest, largestGap } from "../../../testing/devices.ts";
import { solve, unitSquare } from "../../../testing/engine.ts";
import { stresses } from "../../../testing/networkSites.ts";

const discharge = { quantity: "discharge", side: "east" };
const head = { quantity: "head" };

function square(cells: number, variance: number, modes: number, options = {}, length = 0.3) {
  const { field, ...rest } = unitSquare(cells, variance, length);
  return {
    ...rest,
    field: { ...field, generator: { method: "kl", modes } },
    estimator: { method: "galerkin", ...options },
  };
}

const ownWarnings = ({ warnings }): string[] => warnings.filter((warning) => !warning.includes("KL"));
const listed = (value): number[] => (typeof value === "number" ? [value] : Array.from(value));

test("the maps match those of 8³ Gauss–Hermite points", async () => {
  const scenario = square(10, 0.25, 3, { degree: 5 });
  const [ours, theirs] = [
    await solve(scenario),
    await solve({ ...scenario, estimator: { method: "tensor", points: 8 } }),
  ];
  for (const moment of ["mean", "variance"]) {
    const [actual, expected] = [ours, theirs].map(({ outputs }) => listed(outputs.head[moment]));
    expect(Math.hypot(...actual.map((value, k) => value - expected[k])) / Math.hypot(...expected)).toBeLessThan(1e-5);
  }
  expect(ownWarnings(ours)).toEqual([]);
});

const covariance = { model: "exponential", variance: 0.3, length: 5 };
const generator = { method: "kl", modes: 2 };
const sites = {
  "every kind of stress, a zone and boreholes": {
    grid: { cells: [9, 6], size: [18, 9] },
    field: {
      mean: -3,
      covariance,
      zones: [{ path: [[9, 4]], radius: 2, shift: -2 }],
      data: [{ at: [3, 3], value: -2 }],
      generator: { ...generator, modes: 3, conditioning: "projection" },
    },
    model: stresses,
    outputs: {
      head,
      discharge,
      logK: { quantity: "logK" },
      flux: { quantity: "darcyFlux", axis: "y" },
      held: { quantity: "wellRate", well: 1 },
      river: { quantity: "riverLeakage" },
    },
  },
  "a block": {
    grid: { cells: [5, 4, 3], size: [10, 6, 3] },
    field: { covariance, generator },
    model: { verticalRatio: 0.2, recharge: 0.01, boundaries: { south: { head: 1 }, bottom: { head: 0 } } },
    outputs: { head, flux: { quantity: "darcyFlux", axis: "z" } },
  },
  "a sealed box": {
    grid: { cells: [7, 5], size: [7, 5] },
    field: { covariance, generator },
    model: {
      wells: [
        { at: [1, 1], rate: 1 },
        { at: [6, 4], rate: -1 },
      ],
    },
    outputs: { head },
  },
};

test.each(Object.entries(sites))("it converges to the model itself with %s", async (_name, site) => {
  const run = (estimator) => solve({ ...site, precision: "double", estimator });
  const ours = await run({ method: "galerkin", degree: 8, residual: 1e-10, checks: 8 });
  const theirs = await run({ method: "tensor", points: 10 });
  for (const name of Object.keys(site.outputs)) {
    const [actual, expected] = [ours.outputs[name], theirs.outputs[name]];
    const variance = largest(listed(expected.variance));
    expect(largestGap(listed(actual.mean), listed(expected.mean)), name).toBeLessThan(1e-7 * Math.sqrt(variance));
    expect(largestGap(listed(actual.variance), listed(expected.variance)), name).toBeLessThan(1e-7 * variance);
  }
  expect(ownWarnings(ours)).toEqual([]);
});

describe("one level mode", () => {
  const level = (options, outputs) => ({ ...square(6, 0.25, 1, options, 1e15), precision: "double", outputs });

  test.each([1, 4])("leaves the head certain at degree %i", async (degree) => {
    const { outputs, ...result } = await solve(level({ degree }, { head }));
    const line = listed(outputs.head.mean).map((_, cell) => 1 - ((cell % 6) + 0.5) / 6);
    expect(largestGap(outputs.head.mean, line)).toBeLessThan(1e-9);
    expect(largest(outputs.head.variance)).toBeLessThan(1e-16);
    expect(ownWarnings(result)).toEqual([]);
  });

  test("makes the discharge lognormal, also in a weighted basis", async () => {
    const asked = { ...discharge, thresholds: [2], quantiles: [0.5] };
    const { flow } = (await solve(level({ basis: "weighted", terms: 9 }, { flow: asked }))).outputs;
    expect(flow.mean).toBeCloseTo(Math.exp(0.125), 9);
    expect(flow.variance).toBeCloseTo(Math.exp(0.25) * Math.expm1(0.25), 9);
    // Sobol points along one mode leave a chance off by at most 1 / 16,384.
    expect(Math.abs(flow.cdf[0] - normalCdf(2 * Math.LN2))).toBeLessThan(1e-4);
    expect(flow.quantiles[0]).toBeCloseTo(1, 3);
    expect(flow.sobol.total[0]).toBeCloseTo(1, 12);
  });
});

test("assemblies and preconditioners give one answer, and the double blocks soonest", async () => {
  const variants = [{}, { assembly: "tensor" }, { preconditioner: "spatialBlocks" }, { preconditioner: "chaosBlocks" }];
  const results = [];
  for (const variant of variants) results.push(await solve(square(8, 1, 2, { ...variant, residual: 1e-9, checks: 8 })));
  for (const { outputs } of results)
    expect(largestGap(outputs.head.variance, results[0].outputs.head.variance)).toBeLessThan(1e-9);
  const [both, , spatial, chaos] = results.map(({ diagnostics }) => diagnostics.equations.figures.iterations);
  expect(both).toBeLessThan(Math.min(spatial, chaos));
});

test("the first mode is the largest, but the next three are more uneven", async () => {
  const { diagnostics } = await solve(square(32, 1, 6, { degree: 1, checks: 8 }));
  const tabled = [0.105, 0.322, 0.322, 0.232, 0.199, 0.199];
  expect(largestGap(diagnostics.equations.indicators.unevenness, tabled)).toBeLessThan(0.002);
});

test("with one mode, the indicators are errors that whole runs measure", async () => {
  const run = async (options) => (await solve(square(6, 1, 1, options))).diagnostics.equations;
  const [{ figures, indicators }, lower] = [
    await run({ degree: 2, indicators: "sensitivity" }),
    await run({ degree: 1 }),
  ];
  expect(indicators.errorAlone[0]).toBeCloseTo(figures.errorH1, 12);
  expect(indicators.errorRise[0]).toBeCloseTo(lower.figures.errorH1 - figures.errorH1, 6);
  expect(indicators.errorDrop[0]).toBeLessThan(figures.errorH1);
  expect(indicators.varianceShare).toEqual([1]);
});

test("an aquifer without variance has one term", async () => {
  const { outputs, warnings } = await solve({ ...square(4, 0, 1), field: {}, outputs: { discharge } });
  expect(outputs.discharge.mean).toBeCloseTo(1, 9);
  expect([outputs.discharge.variance, warnings]).toEqual([0, []]);
});

test.each([
  [square(6, 1, 2, { maxIterations: 2 }), "did not converge: after 2 iterations"],
  [square(6, 4, 2, { degree: 5, assembly: "tensor", conductanceDegree: 1 }), "cut short is not positive"],
  [square(6, 4, 3, { degree: 1 }), 'they miss "head" by'],
  [
    // Half of this variance is missing, and all of that in a tail which plain samples seldom reach.
    {
      ...square(6, 4, 3, { degree: 4 }),
      model: { boundaries: { west: { head: 0 } }, wells: [{ at: [0.7, 0.5], rate: -1 }] },
    },
    "The basis is too small",
  ],
])("a doubtful result is reported (%#)", async (scenario, words) => {
  expect(ownWarnings(await solve(scenario)).join()).toContain(words);
});

const plain = square(32, 1, 4);
const river = {
  path: [
    [0, 0],
    [1, 1],
  ],
  stage: 1,
  conductance: 1,
  depth: 1,
};

test.each([
  [square(32, 1, 100), /176,851 terms in 100 modes is too large for memory.*"degree": 2/],
  [square(32, 1, 6, { degree: 6, assembly: "tensor" }), /924 terms.*"assembly": "exact"/],
  [square(32, 1, 8, { basis: "tensor" }), /at most 20, not 24/],
  [square(32, 1, 4, { terms: 9 }), /estimator.terms: needs "basis": "weighted"/],
  [square(32, 1, 4, { conductanceDegree: 2 }), /needs "assembly": "tensor"/],
  [square(32, 1, 65, { degree: 1, indicators: "errors" }), /more than 64 modes/],
  [{ ...plain, field: unitSquare(32).field }, /use the generator "kl"/],
  [{ ...plain, field: { ...plain.field, generator: { ...generator, inputs: "uniform" } } }, /Gaussian weights/],
  [{ ...plain, model: { ...plain.model, storage: 1 }, outputs: { head: { ...head, time: 1 } } }, /steady flow only/],
  [{ ...plain, model: { ...plain.model, unconfined: { base: -1 } } }, /water table/],
  [{ ...plain, model: { ...plain.model, rivers: [river] } }, /river with a "depth"/],
  [{ ...plain, outputs: { time: { quantity: "travelTime", from: [0.1, 0.5] } } }, /no equation for "travelTime"/],
])("what it cannot do is refused (%#)", (scenario, words) => {
  expect(() => parseScenario(scenario)).toThrow(words);
});
