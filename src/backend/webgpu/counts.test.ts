import { expect, test } from "vitest";
import { requestNodeAdapter } from "../../engine/node/adapter.ts";
import { openingScenario } from "../../gallery/opening.ts";
import { unitSquare } from "../../testing/engine.ts";
import { countBatches } from "../../testing/gpuCounts.ts";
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

const flow = unitSquare(16);
const withField = (field: object) => ({ ...flow, field: { ...flow.field, ...field } });
const flood = {
  ...unitSquare(8),
  model: { type: "twoPhase", boundaries: flow.model.boundaries, viscosity: [1, 5], clock: "poreVolumes" },
  outputs: { saturation: { quantity: "saturation", time: 0.3 }, recovery: { quantity: "oilRecovery", time: 0.3 } },
};
const transient = {
  ...flow,
  model: { ...flow.model, storage: 1, initialHead: 0 },
  outputs: { head: { quantity: "head", time: 0.01 } },
};
const slow = { tags: ["slow"] };

/** The dispatches that a batch may take. */
const budgets: [name: string, scenario: object, most: number[], options?: object][] = [
  ["steady flow", flow, [640]],
  ["boreholes", withField({ data: [{ at: [0.3, 0.4], value: 1 }] }), [640], slow],
  ["modes", withField({ generator: { method: "kl", modes: 8 } }), [640], slow],
  ["a plume", { ...openingScenario, grid: { cells: [16, 8], size: [1200, 600] } }, [1500], slow],
  ["transient flow", transient, [7200], slow],
  ["a flood", flood, [8400], slow],
];

for (const [name, scenario, [dispatches], options = {}] of budgets) {
  test(`${name}: a batch keeps to its budget, and only the first allocates`, options, async () => {
    const [first, ...later] = await countBatches(scenario, { batch: 4, batches: 3, histograms: true });
    expect(first.allocations).toBeGreaterThan(0);
    expect(later.map(({ allocations }) => allocations)).toEqual([0, 0]);
    expect(Math.max(...later.map((counts) => counts.dispatches))).toBeLessThanOrEqual(dispatches);
  });
}

test("steady flow keeps to its budget of bytes", slow, async () => {
  const [, { traffic }] = await countBatches(unitSquare(32), { batch: 8, tracesShaders: true });
  const bytes = Object.values(traffic).reduce((sum, part) => sum + part.bytes, 0);
  expect(bytes / (8 * 32 ** 2)).toBeLessThan(2200);
});
