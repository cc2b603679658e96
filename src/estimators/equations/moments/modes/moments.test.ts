import { expect, test } from "vitest";
import { parseScenario } from "../../../../scenario/parse.ts";
import { largest, largestGap } from "../../../../testing/devices.ts";
import { solve, unitSquare } from "../../../../testing/engine.ts";
import { momentSites } from "../../../../testing/momentSites.ts";

const moments = (order: number, options = {}) => ({ method: "moments", order, ...options });
const modes = (count: number, variance: number, options = {}) => ({
  covariance: { model: "exponential", variance, length: 6 },
  generator: { method: "kl", modes: count, ...options },
});
const list = (values) => [values].flat(2).flatMap((value) => (typeof value === "number" ? value : [...value]));
const data = [{ at: [5, 3], value: 0.4 }];

test.each([
  { name: "Gaussian weights", fieldOf: (variance) => modes(3, variance) },
  { name: "uniform weights", fieldOf: (variance) => modes(2, variance, { inputs: "uniform" }) },
  { name: "a borehole", fieldOf: (variance) => ({ ...modes(2, variance), mean: 0.2, data }) },
  { name: "a projection", fieldOf: (variance) => ({ ...modes(3, variance, { conditioning: "projection" }), data }) },
])("with $name, quadrature differs by σ⁴ in the mean and σ⁶ in the variance", async ({ fieldOf }) => {
  const errorsAt = async (variance: number) => {
    const scenario = { ...momentSites["a water table"], precision: "double", field: fieldOf(variance) };
    const ours = await solve({ ...scenario, estimator: moments(3) });
    const theirs = await solve({ ...scenario, estimator: { method: "tensor", points: 4 } });
    return (name, moment) => largestGap(list(ours.outputs[name][moment]), list(theirs.outputs[name][moment]));
  };
  const [far, near] = [await errorsAt(0.04), await errorsAt(0.02)];
  for (const name of ["head", "flux", "held"]) {
    expect.soft(Math.log2(far(name, "mean") / near(name, "mean")), name).toBeCloseTo(2, 0.5);
    expect.soft(Math.log2(far(name, "variance") / near(name, "variance")), name).toBeCloseTo(3, 0.5);
  }
});

const strip = {
  precision: "double",
  grid: { cells: [12, 4], size: [30, 10] },
  model: { unconfined: { base: 9 }, boundaries: { west: { head: 11 }, east: { head: 10 } } },
  outputs: { head: { quantity: "head" }, flux: { quantity: "darcyFlux" }, logK: { quantity: "logK", at: [1, 1] } },
};

test("a constant mode leaves Dupuit's parabola as it is, and scales the flux", async () => {
  const field = { ...modes(1, 0.3), covariance: { model: "gaussian", variance: 0.3, length: 1e9 } };
  const { outputs, warnings } = await solve({ ...strip, field, estimator: moments(3) });
  const depths = Array.from({ length: 48 }, (_, cell) => Math.sqrt(4 - (3 * ((cell % 12) + 0.5)) / 12));
  const fluxes = depths.map((depth) => 3 / 60 / depth);
  expect(
    largestGap(
      outputs.head.mean,
      depths.map((depth) => 9 + depth),
    ),
  ).toBeLessThan(1e-10);
  expect(largest(outputs.head.variance)).toBeLessThan(1e-16);
  expect(
    largestGap(
      outputs.flux.variance,
      fluxes.map((flux) => flux ** 2 * (0.3 + 1.5 * 0.09)),
    ),
  ).toBeLessThan(1e-12);
  expect(outputs.logK.variance).toBeCloseTo(0.3, 10);
  expect(warnings).toEqual([]);
});

test("order 2 corrects only the mean, for one more solve", async () => {
  const scenario = { ...strip, field: modes(12, 0.2) };
  const [first, second, third] = await Promise.all(
    [1, 2, 3].map((order) => solve({ ...scenario, estimator: moments(order, { pairedModes: 4 }) })),
  );
  const plain = await solve({ ...strip, estimator: moments(3) });
  expect(largestGap(first.outputs.head.mean, plain.outputs.head.mean)).toBeLessThan(1e-10);
  expect(largestGap(second.outputs.head.mean, first.outputs.head.mean)).toBeGreaterThan(1e-3);
  expect(largestGap(second.outputs.head.mean, third.outputs.head.mean)).toBeLessThan(1e-10);
  expect(second.outputs.head.variance).toEqual(first.outputs.head.variance);
  expect([second.solves - first.solves, third.solves - second.solves]).toEqual([1, 10 + 4]);
});

test("a channel a billion times more open keeps its flux in single precision", async () => {
  const field = {
    ...modes(3, 0.2),
    zones: [
      {
        path: [
          [8, 5],
          [22, 5],
        ],
        radius: 3,
        shift: 20,
      },
    ],
  };
  const [single, double] = await Promise.all(
    ["single", "double"].map((precision) => solve({ ...strip, precision, field, estimator: moments(3) })),
  );
  const { variance } = double.outputs.flux;
  expect(largestGap(single.outputs.flux.variance, variance)).toBeLessThan(1e-4 * largest(variance));
});

const warned = async (change) => (await solve({ ...strip, estimator: moments(3), ...change })).warnings.join("\n");

test("it warns past its range, near kinks, and of what it leaves out", async () => {
  expect(await warned({ field: modes(6, 0.8), estimator: moments(1) })).toMatch(/order 1 hold to about.*Use order 3/);
  expect(await warned({ field: modes(6, 9) })).toMatch(/order 3 hold to about.*"head" has a negative variance/s);
  expect(await warned({ field: modes(6, 0.2), estimator: moments(3, { pairedModes: 1 }) })).toMatch(
    /raise pairedModes/,
  );
  const outputs = { head: { quantity: "head", thresholds: [10.5] } };
  expect(await warned({ field: modes(6, 0.2), outputs })).toMatch(/"head" has the chances and quantiles of a normal/);
  const rivers = [
    {
      path: [
        [16, 0],
        [16, 10],
      ],
      stage: 10.7,
      conductance: 0.01,
      depth: 0.15,
    },
  ];
  expect(await warned({ field: modes(6, 0.5), model: { ...strip.model, rivers } })).toMatch(/a river's bed/);
});

test("a well that sampling finds dry in a tenth of the aquifers is warned of", async () => {
  const change = { field: modes(6, 0.3), model: { ...strip.model, wells: [{ at: [16, 4], rate: -0.8 }] } };
  const sampled = await warned({ ...change, estimator: { method: "qmc", samples: 128 } });
  expect(sampled).toMatch(/In [12]\d of 128 realizations, a well/);
  expect(await warned(change)).toMatch(/dry out/);
});

test("a discharge that the balance fixes has no variance to warn of", async () => {
  const model = { boundaries: { west: { flux: 0.1 }, east: { head: 0 } } };
  const outputs = { out: { quantity: "discharge", side: "east" } };
  const result = await solve({
    ...strip,
    precision: "single",
    field: modes(30, 1),
    model,
    outputs,
    estimator: moments(3),
  });
  expect(result.outputs.out.mean).toBeCloseTo(1, 5);
  expect(Math.abs(result.outputs.out.variance)).toBeLessThan(1e-10);
  expect(result.warnings.join()).not.toContain('"out"');
});

test("a mean aquifer that cannot be expanded about is an error", async () => {
  const wells = [{ at: [16, 4], rate: -50 }];
  await expect(warned({ model: { ...strip.model, wells } })).rejects.toThrow(/runs dry/);
  const rivers = [
    {
      path: [
        [3, 0],
        [3, 10],
      ],
      stage: 10,
      conductance: 0.01,
      depth: 1,
    },
  ];
  await expect(warned({ model: { wells, rivers } })).rejects.toThrow(/more than the rivers can give/);
  const solver = { method: "jacobi", maxIterations: 1 };
  await expect(warned({ model: { ...strip.model, solver } })).rejects.toThrow(/raise maxIterations/);
});

test.each([
  [{ field: unitSquare(8).field, estimator: moments(2, { equations: "modes" }) }, /use the generator "kl"/],
  [{ outputs: { time: { quantity: "travelTime", from: [1, 1] } } }, /no equation for "travelTime"/],
  [{ field: { ...modes(3, 1, { inputs: "uniform", conditioning: "projection" }), data } }, /rediagonalise/],
  [{ grid: { cells: [512, 256], size: [30, 10] }, field: modes(100, 1) }, /cannot hold 332 terms/],
  [
    {
      grid: { cells: [400, 100], size: [30, 10] },
      field: modes(100, 1),
      model: { ...strip.model, solver: { method: "jacobi" } },
    },
    /over an hour/,
  ],
])("what it cannot do is refused: %#", (change, message) => {
  expect(() => parseScenario({ ...strip, field: modes(3, 1), estimator: moments(3), ...change })).toThrow(message);
});
