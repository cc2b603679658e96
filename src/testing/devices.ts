import type { Device } from "../backend/device.ts";
import { openWasmDevice } from "../backend/wasm/device.ts";
import { WebGpuDevice } from "../backend/webgpu/device.ts";
import { Gpu } from "../backend/webgpu/gpu.ts";
import { requestNodeAdapter } from "../engine/node/adapter.ts";

let gpu: Promise<Gpu> | undefined;

export async function closeGpu(): Promise<void> {
  const open = gpu;
  gpu = undefined;
  (await open)?.device.destroy();
}

/** Every kind of device, with the relative size of its rounding errors. A missing adapter fails the test. */
export const devices: { name: string; epsilon: number; open: () => Promise<Device> }[] = [
  { name: "WASM", epsilon: 2 ** -23, open: () => openWasmDevice("single") },
  { name: "WASM in double precision", epsilon: 2 ** -52, open: () => openWasmDevice("double") },
  {
    name: "WebGPU",
    epsilon: 2 ** -23,
    async open() {
      gpu ??= requestNodeAdapter(true).then(Gpu.on);
      return new WebGpuDevice(await gpu, 8);
    },
  },
];

export function largestGap(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (actual.length !== expected.length) throw new Error(`${actual.length} values, not ${expected.length}`);
  return Array.from(actual).reduce((gap, value, k) => Math.max(gap, Math.abs(value - expected[k])), 0);
}

export function largest(values: ArrayLike<number>): number {
  return Array.from(values).reduce((size, value) => Math.max(size, Math.abs(value)), 0);
}
