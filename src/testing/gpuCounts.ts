import type { Platform } from "../engine/platform.ts";
import { parseScenario } from "../scenario/parse.ts";
import { inlinePlatform, withEngine } from "./engine.ts";
import { type GpuCounts, GpuMeter } from "./gpuMeter.ts";

export function meteredPlatform(meter: GpuMeter): Platform {
  return { ...inlinePlatform, requestAdapter: async () => meter.watch(await inlinePlatform.requestAdapter(true)) };
}

/** The counts of each batch of a Monte Carlo run on WebGPU. The first includes the start-up. */
export function countBatches(
  scenario: object,
  { batch = 8, batches = 2, tracesShaders = false, histograms = false } = {},
): Promise<GpuCounts[]> {
  const meter = new GpuMeter(tracesShaders);
  const parsed = parseScenario({ ...scenario, estimator: { method: "mc", samples: batch * batches } });
  return withEngine(async (engine) => {
    const counts: GpuCounts[] = [];
    for await (const { solves } of engine.run(parsed, { backend: "webgpu", batch, histograms }))
      if (solves === batch * (counts.length + 1)) counts.push(await meter.take());
    return counts;
  }, meteredPlatform(meter));
}
