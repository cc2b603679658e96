import { expect, test } from "vitest";
import { toResult } from "../../engine/result.ts";
import { decodeLink, encodeLink } from "../../scenario/link.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve, unitSquare, withEngine } from "../../testing/engine.ts";

const head = { quantity: "head", at: [0.3, 0.5], value: 0.7, error: 0.05 };
const site = { ...unitSquare(8, 1, 0.3), observations: [head], estimator: { method: "esmda", samples: 200, steps: 1 } };
const withField = (field: object) => ({ ...site, field: { ...site.field, ...field } });
const materials = [{ mean: 0 }, { mean: 2 }];

test.each([
  [{ ...head, at: [2, 0.5] }, /observations\[1\]\.at: .*outside/],
  [{ ...head, at: undefined }, /observations\[1\]: must be one number, not a map; say where/],
  [{ ...head, error: 0 }, /observations\[1\]\.error/],
  [{ ...head, value: undefined }, /observations\[1\]\.value/],
  [{ ...head, time: 3 }, /observations\[1\]\.time: the flow is steady/],
  [{ ...head, thresholds: [1] }, /observations\[1\]\.thresholds: unknown key/],
  [{ ...head, quantity: "concentration", time: 1 }, /observations\[1\]\.quantity: .*needs model\.solute/],
  [{ ...head, quantity: "concentration", times: [1, 2] }, /not a curve; give one "time"/],
  [{ ...head, quantity: "facies", material: 1 }, /observations\[1\]\.quantity: needs "field\.facies"/],
])("the observation %j is refused", (observation, message) => {
  expect(() => parseScenario({ ...site, observations: [head, observation] })).toThrow(message);
});

test.each([
  [{ ...site, observations: undefined }, /observations: a posterior method needs at least one/],
  [{ ...site, observations: Array(1001).fill(head) }, /observations: .*1,?000/],
  [{ ...site, field: {} }, /nothing is uncertain/],
  [withField({ facies: { geometry: "snesim", materials } }), /"snesim" cannot learn/],
  [withField({ generator: { method: "sequential" }, data: [{ at: [0, 0], value: 1 }] }), /with boreholes cannot/],
  [{ ...site, grid: { cells: [1024, 1024], size: [1, 1] } }, /estimator\.samples: must be at most 64 /],
])("scenario %# is refused", (scenario, message) => {
  expect(() => parseScenario(scenario)).toThrow(message);
});

test("observations survive a link, and another method says that it ignores them", async () => {
  const scenario = parseScenario({ ...site, estimator: { method: "mc", samples: 4 } });
  expect(decodeLink(encodeLink({ scenario }))?.scenario.observations).toEqual([head]);
  expect((await solve(scenario)).warnings).toEqual([expect.stringContaining("does not use the observations")]);
});

test.each([
  ["spectral sums", { generator: { method: "spectral" } }],
  ["uniform weights", { generator: { method: "kl", modes: 5, inputs: "uniform" } }],
  ["ordinary kriging", { kriging: "ordinary", data: [{ at: [0.4, 0.4], value: 2, error: 0.2 }] }],
  ["a contact", { facies: { geometry: "contact", position: 0.5, deviation: 0.2, materials } }],
  ["connected extremes", { facies: { geometry: "zinnHarvey" } }],
])("with %s, the states' prior is that of plain sampling", async (_, field) => {
  const scenario = { ...withField(field), outputs: { y: { quantity: "logK", at: [0.45, 0.7] } } };
  const [{ y: ours }, { y: plain }] = [
    (await solve(scenario)).posterior.prior,
    (await solve({ ...scenario, estimator: { method: "mc", samples: 2000 } })).outputs,
  ];
  expect(Math.abs(ours.mean - plain.mean)).toBeLessThan(4 * Math.hypot(ours.standardError, plain.standardError));
  expect(Math.abs(ours.variance / plain.variance - 1)).toBeLessThan(4 * Math.sqrt(2 / 200 + 2 / 2000));
});

test("a run can be cancelled, and the engine then runs the next", () =>
  withEngine(async (engine) => {
    const controller = new AbortController();
    const cancelled = async () => {
      for await (const { solves } of engine.run(parseScenario(site), { backend: "wasm", signal: controller.signal }))
        if (solves > 0) controller.abort();
    };
    await expect(cancelled()).rejects.toThrow();
    for await (const snapshot of engine.run(parseScenario(site), { backend: "wasm" }))
      if (snapshot.done) expect(toResult(snapshot).outputs).toEqual((await solve(site)).outputs);
  }));

test("WebGPU gives the posterior that WASM gives", async () => {
  const scenario = { ...site, estimator: { ...site.estimator, samples: 24 } };
  const [onWasm, onGpu] = [await solve(scenario), await solve(scenario, { backend: "webgpu" })];
  expect(onGpu.backend).toBe("webgpu");
  expect(onGpu.outputs.head.mean).toEqual(onWasm.outputs.head.mean.map((mean) => expect.closeTo(mean, 3)));
});
