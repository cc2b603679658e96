import { expect, test } from "vitest";
import { BackendError } from "../../definition/errors.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { inlinePlatform, unitSquare } from "../../testing/engine.ts";
import { benchmarkDevice } from "./benchmark.ts";
import { benchmarkText } from "./wording.ts";

const fields = { ...unitSquare(6), outputs: { y: { quantity: "logK" } }, estimator: { method: "mc", samples: 1e9 } };
const quick = { seconds: 0.01, cases: [{ name: "Fields", scenario: parseScenario(fields) }] };

async function finish(platform, options: object = quick) {
  const steps = [];
  for await (const step of benchmarkDevice(platform, options)) steps.push(step);
  const { report } = steps.at(-1);
  return { report, shares: steps.map(({ share }) => share), text: benchmarkText(report, "a test") };
}

/** The software adapter, whose devices `spoil` may alter. */
function spoilt(spoil) {
  const requestAdapter = async () => {
    const adapter = await inlinePlatform.requestAdapter(true);
    const requestDevice = async (descriptor) => {
      const device = await adapter.requestDevice(descriptor);
      spoil(device);
      return device;
    };
    return { limits: adapter.limits, info: adapter.info, requestDevice };
  };
  return { ...inlinePlatform, requestAdapter };
}

test("a sound adapter passes, and a software one is called so", async () => {
  const { report, shares, text } = await finish(inlinePlatform);
  const [{ wasm, webgpu, difference, compared }] = report.cases;
  expect(report.verdict).toBe("passed");
  expect(difference).toBeLessThan(1e-5);
  expect(compared).toBe(8);
  for (const figure of [...Object.values(wasm), ...Object.values(webgpu)]) expect(figure).toBeGreaterThan(0);
  expect(shares).toEqual([0, 0.4, 0.8, 1]);
  expect(text).toMatch(/software adapter.*says nothing of any GPU.*Fields .*Passed/s);
});

test("a GPU whose noise is 1% too large fails", async () => {
  const platform = spoilt((device) => {
    const create = device.createShaderModule.bind(device);
    const value = ({ code }) => create({ code: code.replace("let size = sqrt(", "let size = 1.01 * sqrt(") });
    Object.defineProperty(device, "createShaderModule", { value });
  });
  const { report, text } = await finish(platform);
  expect(report.verdict).toBe("failed");
  expect(report.cases[0].difference).toBeCloseTo(1.01 ** 2 - 1, 4);
  expect(text).toMatch(/Failed: do not use WebGPU.*\nFields: its answers differ/);
});

test("a GPU that is lost fails, and WASM is not timed in its name", async () => {
  const { report, text } = await finish(spoilt((device) => device.destroy()));
  expect(report.verdict).toBe("failed");
  expect(report.cases[0].webgpu).toBeUndefined();
  expect(text).toContain("Fields: The GPU was lost");
});

test("without WebGPU, WASM is timed and nothing passes", async () => {
  const requestAdapter = () => Promise.reject(new BackendError("No adapter."));
  const { report, text } = await finish({ ...inlinePlatform, requestAdapter });
  expect(report).toMatchObject({ adapter: null, verdict: "unchecked" });
  expect(report.cases[0].wasm.realizationsPerSecond).toBeGreaterThan(0);
  expect(text).toMatch(/no WebGPU here.*No adapter\..*Not checked/s);
});
