import { describe, expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { solve, withEngine } from "../../testing/engine.ts";
import { drained, fed, rainOnGardner, uniform } from "../../testing/soils.ts";
import { inputsOf } from "../inputs.ts";

const surface = { quantity: "endPressureHead" };
const covariance = { model: "exponential", variance: 0.1, length: 1 };
const column = {
  grid: { cells: [16, 1], size: [1, 1] },
  field: { covariance, generator: { method: "kl", modes: 2 } },
  model: { ...rainOnGardner, randomAlpha: { variance: 0.1, length: 1, modes: 2 } },
  outputs: { surface },
  estimator: { method: "mc", samples: 4 },
};

describe("with K and α that are each one lognormal number, the surface head has its exact mean", () => {
  let exact = 0;
  const density = (score) => (0.25 * Math.exp((-score * score) / 2)) / Math.sqrt(2 * Math.PI);
  for (let y = -7; y <= 7; y += 0.25) {
    for (let b = -7; b <= 7; b += 0.25) {
      const [share, alpha] = [0.1 * Math.exp(-Math.sqrt(0.1) * y), 7.5 * Math.exp(0.2 * b)];
      exact += (density(y) * density(b) * Math.log(share + (1 - share) * Math.exp(-alpha))) / alpha;
    }
  }
  const scenario = {
    ...column,
    field: { covariance: { ...covariance, length: 1e9 }, generator: { method: "kl", modes: 1 } },
    model: { ...rainOnGardner, randomAlpha: { variance: 0.04, length: 1e9, modes: 1 } },
  };
  test.each([
    { method: "mc", samples: 400 },
    { method: "qmc", samples: 256 },
    { method: "mlmc", target: "surface", tolerance: 0.02 },
    { method: "mlqmc", target: "surface", tolerance: 0.02 },
    { method: "mlcdf", target: "surface", tolerance: 0.1, strata: 2, levels: 2 },
    { method: "tensor", points: 6 },
    { method: "smolyak", level: 4 },
    { method: "stroud" },
    { method: "hdmr" },
    { method: "anova" },
  ])("by $method", async (estimator) => {
    const { outputs, diagnostics } = await solve({ ...scenario, estimator });
    const { mean, standardError = 0 } = outputs.surface;
    // The rules of low degree are within a hundredth of the standard deviation, 0.07.
    const allowed = 4 * standardError || (["tensor", "smolyak"].includes(estimator.method) ? 1e-6 : 7e-4);
    expect(Math.abs(mean - exact)).toBeLessThan(allowed);
    expect(diagnostics.water.worstImbalance).toBeLessThan(1e-9);
  });
});

test("ln α has its covariance, and is independent of ln K", async () => {
  const at = (x) => [x, 0.5];
  const outputs = { y: { quantity: "logK", at: at(0.5) }, b: { quantity: "logAlpha", over: [at(0), at(1)] } };
  const model = { ...rainOnGardner, randomAlpha: { variance: 0.1, length: 0.5, modes: 8 } };
  const run = await solve({ ...column, model, outputs, estimator: { method: "smolyak", level: 1 } });
  expect(run.diagnostics.collocation.modes).toBe(10);
  expect(run.outputs.b.mean).toBeCloseTo(Math.log(7.5), 6);
  // The variance of an exponential process's mean over two correlation lengths.
  expect(run.outputs.b.variance).toBeCloseTo((0.1 * (1 + Math.exp(-2))) / 2, 3);
  expect(run.warnings.join()).toMatch(/model.randomAlpha keep 9\d/);
  await withEngine(async (engine) => {
    const numbersAt = async (weights) =>
      (await engine.realizationAt(parseScenario({ ...column, model, outputs }), [...weights, ...Array(7).fill(0)]))
        .numbers;
    const [ofK, ofAlpha] = [await numbersAt([1, 1, 0]), await numbersAt([0, 0, 1])];
    expect([ofK.b - Math.log(7.5), ofAlpha.y].map((value) => Math.abs(value) < 1e-12)).toEqual([true, true]);
    expect(Math.min(Math.abs(ofK.y), Math.abs(ofAlpha.b - Math.log(7.5)))).toBeGreaterThan(0.1);
  });
});

test("every level has the same soil, and a borehole holds in it", async () => {
  const field = { covariance, data: [{ at: [0.5, 0.5], value: 1 }] };
  const outputs = { surface, y: { quantity: "logK", at: [0.5, 0.5] } };
  const run = await solve({
    ...column,
    field,
    outputs,
    estimator: { method: "mlmc", target: "surface", tolerance: 0.02 },
  });
  const { variance, correction } = run.diagnostics.multilevel.levels.at(-1);
  expect(correction.variance).toBeLessThan(0.02 * variance);
  expect(Math.abs(run.outputs.y.mean - 1)).toBeLessThan(0.1);
});

test("a contact between two soils may be uncertain", async () => {
  const materials = [{ mean: 0 }, { mean: -4 }];
  const { outputs } = await solve({
    grid: { cells: [64, 1], size: [1, 1] },
    field: { facies: { geometry: "contact", position: 0.5, deviation: 0.05, materials } },
    model: { ...column.model, top: fed(2) },
    outputs: {
      surface,
      lower: {
        quantity: "facies",
        material: 1,
        over: [
          [0, 0],
          [1, 1],
        ],
      },
    },
    estimator: { method: "smolyak", level: 1 },
  });
  // It is saturated throughout, so the head is linear in the depth of the contact.
  expect(outputs.lower.mean).toBeCloseTo(0.5, 5);
  expect(outputs.surface.mean / Math.exp(4)).toBeCloseTo(1, 2);
  expect(Math.sqrt(outputs.surface.variance) / (0.05 * 2 * Math.expm1(4))).toBeCloseTo(1, 1);
});

test("the outputs of a transient run agree with one another, and WebGPU is declined", async () => {
  const whole = {
    over: [
      [0, 0],
      [1, 1],
    ],
    times: [0, 0.5],
  };
  const outputs = {
    content: { quantity: "waterContent", ...whole },
    saturation: { quantity: "saturation", ...whole },
    drained: { quantity: "endVolume", end: "bottom", time: 0.5 },
    rain: { quantity: "endFlux", time: 0.5 },
    flux: { quantity: "downwardFlux", time: 100 },
  };
  const model = { ...column.model, initial: uniform(-0.1) };
  const run = await solve({ ...column, model, outputs }, { backend: "webgpu" });
  const { content, saturation, drained, rain, flux } = run.outputs;
  expect(content.mean[1] - content.mean[0]).toBeCloseTo(0.05 - drained.mean, 9);
  expect(saturation.mean[1]).toBeCloseTo(content.mean[1] / 0.4, 12);
  expect(rain.mean).toBe(0.1);
  for (const value of flux.mean) expect(value).toBeCloseTo(0.1, 6);
  expect(run.warnings.join()).toContain("WebGPU was not used");
});

test("rain that is forced in is reported, and a failure names its realization", async () => {
  const { warnings } = await solve({ ...column, model: { ...rainOnGardner, top: fed(10) } });
  expect(warnings.join()).toContain("In 4 of 4 realizations, the surface ended under pressure");
  await expect(solve({ ...column, model: { ...rainOnGardner, top: fed(-1) } })).rejects.toThrow(
    "realization 0 could not be solved. It has no steady state",
  );
});

test("a fixed α takes no inputs", () => {
  const model = { ...rainOnGardner, randomAlpha: { variance: 0, length: 1 } };
  expect([column, { ...column, model }].map((scenario) => inputsOf(parseScenario(scenario)).count)).toEqual([4, 2]);
});

test.each([
  [{ model: { ...rainOnGardner, bottom: fed(-0.1) } }, "model.bottom: a given flux at both ends"],
  [{ model: { type: "richards", bottom: drained } }, "model.bottom: with no rain"],
  [{ model: { ...rainOnGardner, bottom: drained, initial: { state: "steady" } } }, "model.initial: with no rain"],
  [{ model: { ...rainOnGardner, residualContent: 0.5 } }, "model.residualContent: must be less than the porosity"],
  [{ model: { ...rainOnGardner, initial: uniform(-1) } }, 'outputs.surface: needs "time" or "times"'],
  [{ outputs: { u: { ...surface, time: 1 } } }, "outputs.u.time: the flow is steady"],
  [{ outputs: { v: { quantity: "endVolume" } } }, 'outputs.v.quantity: the flow is steady: use "endFlux"'],
  [{ estimator: { method: "stroud", modesShare: 0.5 } }, "estimator.modesShare: cannot rank the model's own"],
  [{ grid: { cells: [8, 1, 1], size: [1, 1, 1] } }, 'grid.cells: the model "richards" needs a column'],
  [
    {
      field: {
        covariance,
        data: [{ at: [0, 0], value: 1 }],
        generator: { method: "kl", modes: 4, conditioning: "projection" },
      },
    },
    'use "rediagonalise"',
  ],
])("%j is refused", (change, message) => {
  expect(() => parseScenario({ ...column, ...change })).toThrow(message);
});
