import { expect, test } from "vitest";
import { requestNodeAdapter } from "../../engine/node/adapter.ts";
import { openingScenario } from "../../gallery/opening.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { unitSquare, withEngine } from "../../testing/engine.ts";
import { countBatches, meteredPlatform } from "../../testing/gpuCounts.ts";
import { GpuMeter } from "../../testing/gpuMeter.ts";
import { allocateLanes } from "../device.ts";
import { WebGpuDevice } from "./device.ts";
import { Gpu } from "./gpu.ts";

test("the meter counts what kernels touch, and not what they are bound to", async () => {
  const meter = new GpuMeter(true);
  const gpu = await Gpu.on(meter.watch(await requestNodeAdapter(true)));
  const device = new WebGpuDevice(gpu, 8);
  const [source, destination] = [0, 1].map(() => allocateLanes(device, 100));
  const add = device.bind("addInto", { source, destination, count: 30 });
  const fill = device.bind("broadcast", { pattern: source, destination, count: 50 });
  expect((await meter.take()).allocations).toBeGreaterThanOrEqual(7);

  for (const launch of [add, fill, add]) launch();
  await device.read(destination);
  const { traffic, ...counts } = await meter.take();
  gpu.device.destroy();
  expect(counts).toMatchObject({ dispatches: 3, submissions: 1, readBacks: 1, allocations: 1 });
  // Two loads and a store of 32 bytes for each entry; then a store, and 4 bytes that both packs load.
  expect(traffic.addInto).toEqual({ calls: 2, bytes: 2 * 30 * 96, accessedBytes: 2 * 30 * 96 });
  expect(traffic.broadcast).toEqual({ calls: 1, bytes: 50 * (32 + 4), accessedBytes: 50 * (32 + 8) });
  expect(traffic["(read-back)"].bytes).toBe(100 * 32);
});

test("writes and reads keep their turn within one submission and one read-back", async () => {
  const meter = new GpuMeter(false);
  const gpu = await Gpu.on(meter.watch(await requestNodeAdapter(true)));
  const device = new WebGpuDevice(gpu, 4);
  const [source, destination, empty] = [1, 1, 0, 5000].map((entries) => allocateLanes(device, entries));
  const add = device.bind("addInto", { source, destination, count: 1 });
  const sumsUpTo = async (last: number) => {
    const reads = Array.from({ length: last }, (_, k) => {
      device.write(source, [k + 1]);
      add();
      return device.read(destination);
    });
    device.clear(destination);
    const [nothing, ...sums] = await Promise.all([device.read(empty), ...reads]);
    expect(nothing).toHaveLength(0);
    expect(sums.map(([sum]) => sum)).toEqual(reads.map((_, k) => ((k + 1) * (k + 2)) / 2));
    return meter.take();
  };
  expect(await sumsUpTo(10)).toMatchObject({ submissions: 1, readBacks: 1 });
  expect(await sumsUpTo(300)).toMatchObject({ submissions: 3, readBacks: 1, allocations: 0 });
  expect(await device.read(empty)).toHaveLength(0);
  gpu.device.destroy();
});

test("reads that overfill a staging buffer go on in another, and both are used again", async () => {
  const meter = new GpuMeter(false);
  const gpu = await Gpu.on(meter.watch(await requestNodeAdapter(true)));
  const device = new WebGpuDevice(gpu, 4);
  const buffer = device.allocate(1024);
  const readTwice = async () => {
    const reads = [1, 2].map((value) => {
      device.write(buffer, new Array(1024).fill(value));
      return device.read(buffer);
    });
    expect((await Promise.all(reads)).map((values) => [...new Set(values)])).toEqual([[1], [2]]);
    return meter.take();
  };
  await readTwice();
  expect(await readTwice()).toMatchObject({ readBacks: 2, allocations: 0 });
  gpu.device.destroy();
});

const flow = unitSquare(32);
const withField = (field: object) => ({ ...flow, field: { ...flow.field, ...field } });
const flood = {
  ...unitSquare(6),
  model: { type: "twoPhase", boundaries: flow.model.boundaries, viscosity: [1, 5], clock: "poreVolumes" },
  outputs: { saturation: { quantity: "saturation", time: 0.1 }, recovery: { quantity: "oilRecovery", time: 0.1 } },
};
const transient = {
  ...unitSquare(6),
  model: { ...flow.model, storage: 1, initialHead: 0 },
  outputs: { head: { quantity: "head", time: 0.01 } },
};
const slow = { tags: ["slow"] };

/** The dispatches, submissions and read-backs that a batch may take. */
const budgets: [name: string, scenario: object, most: number[], options?: object][] = [
  ["steady flow", flow, [280, 8, 8]],
  ["boreholes", withField({ data: [{ at: [0.3, 0.4], value: 1 }] }), [290, 8, 8], slow],
  ["modes", withField({ generator: { method: "kl", modes: 8 } }), [190, 7, 7], slow],
  ["a plume", { ...openingScenario, grid: { cells: [16, 8], size: [1200, 600] } }, [900, 18, 10], slow],
  ["transient flow", transient, [1150, 105, 105], slow],
  ["a flood", flood, [980, 58, 58], slow],
];

for (const [name, scenario, [dispatches, submissions, readBacks], options = {}] of budgets) {
  test(`${name}: a batch keeps to its budget, and only the first allocates`, options, async () => {
    const [first, ...later] = await countBatches(scenario, { batch: 4, batches: 3, histograms: true });
    expect(first.allocations).toBeGreaterThan(0);
    expect(later.map(({ allocations }) => allocations)).toEqual([0, 0]);
    for (const counts of later) {
      expect(counts.dispatches).toBeLessThanOrEqual(dispatches);
      expect(counts.submissions).toBeLessThanOrEqual(submissions);
      expect(counts.readBacks).toBeLessThanOrEqual(readBacks);
    }
  });
}

test("chains allocate nothing once they are under way", slow, async () => {
  const meter = new GpuMeter(false);
  const scenario = parseScenario({
    ...unitSquare(6, 1, 0.3),
    observations: [{ quantity: "head", at: [0.5, 0.5], value: 0.6, error: 0.1 }],
    estimator: { method: "mcmc", samples: 1e6 },
  });
  const allocations = await withEngine(async (engine) => {
    const made = [];
    for await (const { solves } of engine.run(scenario, { backend: "webgpu" })) {
      if (solves > 0) made.push((await meter.take()).allocations);
      if (made.length === 4) return made;
    }
  }, meteredPlatform(meter));
  expect(allocations[0]).toBeGreaterThan(0);
  expect(allocations.slice(1)).toEqual([0, 0, 0]);
});

test("steady flow keeps to its budget of bytes", slow, async () => {
  const [, { traffic }] = await countBatches(unitSquare(32), { batch: 8, tracesShaders: true });
  const bytes = Object.values(traffic).reduce((sum, part) => sum + part.bytes, 0);
  expect(bytes / (8 * 32 ** 2)).toBeLessThan(2000);
});
