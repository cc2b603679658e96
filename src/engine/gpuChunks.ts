import { TooLargeError, WebGpuDevice } from "../backend/webgpu/device.ts";
import type { Gpu } from "../backend/webgpu/gpu.ts";
import { type Chunk, Sampler } from "../estimators/sampler.ts";
import type { Recipe } from "../models/simulator.ts";
import type { Order } from "./wasmChunks.ts";
import { secondsPerRealization, valuesPerLane } from "./work.ts";

export { Gpu } from "../backend/webgpu/gpu.ts";

const mostLanes = 1024;
/** A batch's numbers in memory, and its work in seconds of one WASM thread. */
const budgets = { hardware: { values: 2 ** 26, seconds: 4 }, software: { values: 2 ** 23, seconds: 0.05 } };

type Demand = Pick<Order, "first" | "end" | "signal"> & { job: Recipe };

function suitableLanes(gpu: Gpu, { job, first, end }: Demand): number {
  const { values, seconds } = budgets[gpu.isSoftware ? "software" : "hardware"];
  const affordable = Math.min(values / valuesPerLane(job.experiment), seconds / secondsPerRealization(job.experiment));
  return Math.min(affordable, 2 * (end - first) - 1);
}

/** `batch` is rounded down to a power of two, and halved until what is opened fits the device. */
export async function openOnGpu<Opened>(
  gpu: Gpu,
  batch: number | undefined,
  demand: Demand,
  open: (device: WebGpuDevice) => Promise<Opened>,
): Promise<{ device: WebGpuDevice; opened: Opened }> {
  const wanted = Math.max(4, Math.min(mostLanes, batch ?? suitableLanes(gpu, demand)));
  const device = new WebGpuDevice(gpu, 2 ** Math.floor(Math.log2(wanted)), demand.signal);
  try {
    return { device, opened: await open(device) };
  } catch (error) {
    device.dispose();
    if (error instanceof TooLargeError && device.lanes > 4) return openOnGpu(gpu, device.lanes / 2, demand, open);
    throw error;
  }
}

/** A chunk is one batch. */
export async function* gpuChunks(gpu: Gpu, batch: number | undefined, order: Order): AsyncGenerator<Chunk> {
  const { device, opened: sampler } = await openOnGpu(gpu, batch, order, (on) => Sampler.open(on, order.job));
  try {
    for (let next = order.first; next < order.end; next += device.lanes) {
      yield await sampler.draw(next, Math.min(device.lanes, order.end - next), order.warn);
    }
  } finally {
    device.dispose();
  }
}
