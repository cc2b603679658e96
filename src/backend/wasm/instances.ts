import parameters from "virtual:wasm-kernels/parameters";
import single from "virtual:wasm-kernels/single";
import { BackendError } from "../../definition/errors.ts";
import type { Precision } from "../device.ts";
import type { WasmKernels } from "../kernels.ts";

export type Instance = Record<keyof WasmKernels, (...args: number[]) => void> & {
  memory: WebAssembly.Memory;
  heapStart: WebAssembly.Global;
};

const modules: Partial<Record<Precision, WebAssembly.Module>> = {};
/** WASM memory never shrinks and is collected late, so instances are used again. */
const idle: Record<Precision, Instance[]> = { single: [], double: [] };

async function compile(precision: Precision): Promise<WebAssembly.Module> {
  const load = precision === "single" ? single : (await import("virtual:wasm-kernels/double")).default;
  const binary = await load();
  try {
    return await WebAssembly.compile(binary);
  } catch (cause) {
    throw new BackendError("WebAssembly with SIMD is not available here. A newer browser has it.", { cause });
  }
}

export async function takeInstance(precision: Precision): Promise<Instance> {
  modules[precision] ??= await compile(precision);
  return idle[precision].pop() ?? ((await WebAssembly.instantiate(modules[precision])).exports as Instance);
}

export function returnInstance(precision: Precision, instance: Instance): void {
  idle[precision].push(instance);
}

export function parametersOf(kernel: keyof WasmKernels): string[] {
  return parameters[kernel];
}
