import { TooLargeError, WebGpuDevice } from "../backend/webgpu/device.ts";
import type { Gpu } from "../backend/webgpu/gpu.ts";
import { type Chunk, Sampler } from "../estimators/sampler.ts";
import type { Order } from "./wasmChunks.ts";
import { secondsPerRealization, valuesPerLane } from "./work.ts";

export { Gpu } from "../backend/webgpu/gpu.ts";

const mostLanes = 1024;
/** A batch's numbers in memory, and its work in seconds of one WASM thread. */
const budgets = { hardware: { values: 2 ** 26, seconds: 4 }, software: { values: 2 ** 23, seconds: 0.05 } };

function suitableLanes(gpu: Gpu, { job, first, end }: Order): number {
  const { values, seconds } = budgets[gpu.isSoftware ? "software" : "hardware"];
  const affordable = Math.min(values / valuesPerLane(job.experiment), seconds / secondsPerRealization(job.experiment));
  return Math.min(affordable, 2 * (end - first) - 1);
}

async function openSampler(gpu: Gpu, order: Order, lanes: number): Promise<{ device: WebGpuDevice; sampler: Sampler }> {
  const device = new WebGpuDevice(gpu, lanes, order.signal);
  try {
    return { device, sampler: await Sampler.open(device, order.job) };
  } catch (error) {
    device.dispose();
    if (error instanceof TooLargeError && lanes > 4) return openSampler(gpu, order, lanes / 2);
    throw error;
  }
}

/** A chunk is one batch. `batch` is rounded down to a power of two, and halved until it fits the device. */
export async function* gpuChunks(gpu: Gpu, batch: number | undefined, order: Order): AsyncGenerator<Chunk> {
  const wanted = Math.max(4, Math.min(mostLanes, batch ?? suitableLanes(gpu, order)));
  const { device, sampler } = await openSampler(gpu, order, 2 ** Math.floor(Math.log2(wanted)));
  try {
    for (let next = order.first; next < order.end; next += device.lanes) {
      yield await sampler.draw(next, Math.min(device.lanes, order.end - next), order.warn);
    }
  } finally {
    device.dispose();
  }
}
