import { describe, expect, it } from "vitest";
import { BackendError, ScenarioError } from "../definition/errors.ts";
import type { NumberEstimate } from "../estimators/estimate.ts";
import { parseScenario } from "../scenario/parse.ts";
import { largestGap } from "../testing/devices.ts";
import { inlinePlatform, solve, unitSquare, withEngine } from "../testing/engine.ts";
import { toResult } from "./result.ts";

const scenario = {
  ...unitSquare([14, 10], 1, 0.3),
  outputs: {
    head: { quantity: "head", thresholds: [0.5], quantiles: [0.1] },
    time: { quantity: "travelTime", from: [0, 0.5], quantiles: [0.5] },
  },
  estimator: { method: "mc", samples: 70, seed: 9 },
};

function expectSameEnsemble(actual, expected) {
  expect(actual.solves).toBe(expected.solves);
  expect(largestGap(actual.outputs.head.mean, expected.outputs.head.mean)).toBeLessThan(1e-6);
  expect(largestGap(actual.outputs.head.variance, expected.outputs.head.variance)).toBeLessThan(1e-6);
  expect(largestGap(actual.outputs.head.cdf[0], expected.outputs.head.cdf[0])).toBeLessThan(1.5 / 70);
  expect(actual.outputs.time.mean / expected.outputs.time.mean).toBeCloseTo(1, 5);
  expect(actual.outputs.time.quantiles[0] / expected.outputs.time.quantiles[0]).toBeCloseTo(1, 4);
}

/** Passes the software adapter off as hardware, and hands over each device that it gives. */
function platformWithGpu(onDevice = (_device) => {}) {
  const requestAdapter = async () => {
    const adapter = await inlinePlatform.requestAdapter(true);
    const requestDevice = async (descriptor) => {
      const device = await adapter.requestDevice(descriptor);
      onDevice(device);
      return device;
    };
    return { limits: adapter.limits, info: { description: "Test GPU", isFallbackAdapter: false }, requestDevice };
  };
  return { ...inlinePlatform, requestAdapter };
}

describe("one seed", () => {
  it("gives the very same numbers on any number of threads", async () => {
    expect((await solve(scenario, { threads: 3 })).outputs).toEqual((await solve(scenario, { threads: 1 })).outputs);
  });

  it.each([4, 32])("gives the same ensemble on WebGPU in batches of %i", { tags: ["slow"] }, async (batch) => {
    const result = await solve(scenario, { backend: "webgpu", batch });
    expect(result.backend).toBe("webgpu");
    expectSameEnsemble(result, await solve(scenario));
  });

  it("gives the same ensemble in double precision, and another under another seed", async () => {
    const single = await solve(scenario);
    expectSameEnsemble(await solve({ ...scenario, precision: "double" }), single);
    const other = await solve({ ...scenario, estimator: { ...scenario.estimator, seed: 9 + 2 ** 32 } });
    expect(Math.abs(other.outputs.time.mean - single.outputs.time.mean)).toBeGreaterThan(1e-3);
  });

  it("replays the member that the ensemble names as its extreme", () =>
    withEngine(async (engine) => {
      const parsed = parseScenario(scenario);
      let time: NumberEstimate;
      for await (const { outputs } of engine.run(parsed, { backend: "wasm" })) time = outputs.time;
      const { numbers, paths, residuals } = await engine.realization(parsed, time.extremes.highest);
      expect(numbers.time).toBe(time.distribution.max);
      expect(paths.time.time).toBe(time.distribution.max);
      expect(residuals.at(-1)).toBeLessThan(1e-5 * residuals[0]);
    }));
});

describe("the back end", () => {
  it("is WASM under auto where the adapter is software or missing, and WebGPU where it is hardware", async () => {
    const software = { ...inlinePlatform, requestAdapter: () => inlinePlatform.requestAdapter(true) };
    const missing = { ...inlinePlatform, requestAdapter: () => Promise.reject(new BackendError("No adapter.")) };
    expect((await solve(scenario, { backend: "auto" }, software)).backend).toBe("wasm");
    expect((await solve(scenario, { backend: "auto" }, missing)).backend).toBe("wasm");
    expect((await solve(scenario, { backend: "auto" }, platformWithGpu())).backend).toBe("webgpu");
    expect((await solve({ ...scenario, precision: "double" }, { backend: "auto" }, platformWithGpu())).backend).toBe(
      "wasm",
    );
    await expect(solve(scenario, { backend: "webgpu" }, missing)).rejects.toThrow("No adapter.");
    await expect(solve({ ...scenario, precision: "double" }, { backend: "webgpu" })).rejects.toThrow(/double/);
  });

  it("goes on with WASM when the GPU is lost, and keeps the finished samples", async () => {
    let device: GPUDevice;
    const result = await withEngine(
      async (engine) => {
        for await (const snapshot of engine.run(parseScenario(scenario), { batch: 8 })) {
          if (snapshot.solves === 24 && snapshot.backend === "webgpu") device.destroy();
          if (snapshot.done) return toResult(snapshot);
        }
      },
      platformWithGpu((given) => {
        device = given;
      }),
    );
    expect(result.backend).toBe("wasm");
    expect(result.warnings).toEqual([expect.stringMatching(/GPU was lost.*after 24 realizations/)]);
    expectSameEnsemble(result, await solve(scenario));
  });

  it("reports a worker that dies", async () => {
    const spawn = () => ({ ...inlinePlatform.spawn(), death: Promise.reject(new BackendError("A worker failed")) });
    await expect(solve(scenario, {}, { ...inlinePlatform, spawn })).rejects.toThrow("A worker failed");
  });
});

describe("a run", () => {
  const endless = parseScenario({ ...scenario, estimator: { method: "mc", samples: 1e9 } });

  it("stops when it is cancelled, and leaves its threads clean for the next", async () => {
    let spawned = 0;
    const spawn = () => {
      spawned++;
      return inlinePlatform.spawn();
    };
    const result = await withEngine(
      async (engine) => {
        const controller = new AbortController();
        const cancelled = async () => {
          for await (const { solves } of engine.run(endless, { backend: "wasm", signal: controller.signal })) {
            if (solves > 20) controller.abort(new Error("Enough"));
          }
        };
        await expect(cancelled()).rejects.toThrow("Enough");
        for await (const snapshot of engine.run(parseScenario(scenario), { backend: "wasm" }))
          if (snapshot.done) return toResult(snapshot);
      },
      { ...inlinePlatform, spawn },
    );
    expect(result.outputs).toEqual((await solve(scenario)).outputs);
    expect(spawned).toBe(1);
  });

  it("stops at the accuracy asked for, or says that it fell short", async () => {
    const goal = (samples) =>
      solve({ ...scenario, estimator: { method: "mc", samples, target: "time", tolerance: 0.04 } });
    const { outputs, solves, warnings } = await goal(1e6);
    expect(outputs.time.standardError).toBeLessThanOrEqual(0.04);
    expect(solves).toBeLessThan((1.5 * outputs.time.variance) / 0.04 ** 2);
    expect(warnings).toEqual([]);
    expect((await goal(120)).warnings).toEqual([expect.stringContaining("too few")]);
  });

  it("reports the variance that KL keeps, and the spectrum that an embedding clips", async () => {
    const outputs = { y: { quantity: "logK" } };
    const field = { ...scenario.field, generator: { method: "kl", modes: 5 } };
    const kl = await solve({ ...scenario, field, outputs, estimator: { method: "mc", samples: 4000 } });
    const { keptVariance } = kl.diagnostics.field;
    // The sample variance of each of the five weights has a standard error of √(2/n).
    expect(Math.abs(kl.outputs.y.variance.reduce((a, b) => a + b) / 140 / keptVariance - 1)).toBeLessThan(
      4 * Math.sqrt(2 / 4000),
    );
    expect(kl.warnings).toEqual([expect.stringContaining(`${(100 * keptVariance).toFixed(1)}%`)]);

    const smooth = { covariance: { model: "matern", smoothness: 3, length: 20 } };
    const clipped = await solve({ ...unitSquare(40), field: smooth, outputs });
    expect(clipped.diagnostics.field.clippedShare).toBeGreaterThan(1e-6);
    expect(clipped.warnings).toEqual([expect.stringContaining("clipped")]);
  });

  it("refuses a field that overflows, by name", async () => {
    const field = {
      mean: Array.from({ length: 400 }, (_, c) => (c < 380 ? -20 : 20)),
      covariance: { model: "exponential", variance: 36, length: 0.1 },
    };
    const failure = await solve({ ...unitSquare(20), field, estimator: { method: "mc", samples: 40 } }).catch(
      (error) => error,
    );
    expect(failure).toBeInstanceOf(ScenarioError);
    expect(failure.message).toMatch(/^field: .*overflowed.*"double"/);
  });
});
