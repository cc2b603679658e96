import { BackendError } from "../../definition/errors.ts";
import {
  type ArrayOf,
  type Device,
  type DeviceBuffer,
  type ElementType,
  type Launch,
  type Precision,
  type Reals,
  wholeOf,
} from "../device.ts";
import type { WasmKernels } from "../kernels.ts";
import { type Instance, parametersOf, returnInstance, takeInstance } from "./instances.ts";

const vectorBytes = 16;
const pageBytes = 65_536;
const cacheLineBytes = 64;
const millisecondsBetweenBreaths = 8;

interface WasmBuffer<Type extends ElementType = ElementType> extends DeviceBuffer<Type> {
  address: number;
}

/** Lets waiting messages in, without the 4 ms that a browser adds to a timer. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

export class WasmDevice implements Device {
  readonly lanes: number;
  readonly workingSet = 64 * 1024;
  readonly iterationsPerRead = 1;
  private readonly realArray: Float32ArrayConstructor | Float64ArrayConstructor;
  private top: number;
  private lastBreath = performance.now();

  constructor(
    readonly precision: Precision,
    private readonly instance: Instance,
    private readonly signal?: AbortSignal,
  ) {
    this.realArray = precision === "single" ? Float32Array : Float64Array;
    this.lanes = vectorBytes / this.realArray.BYTES_PER_ELEMENT;
    this.top = instance.heapStart.value;
  }

  allocate<Type extends ElementType = "real">(length: number, type = "real" as Type): DeviceBuffer<Type> {
    // The odd gap keeps arrays of one size from competing for the same sets of the cache.
    const address = (Math.ceil(this.top / cacheLineBytes) + 5) * cacheLineBytes;
    this.top = address + length * (type === "real" ? this.realArray.BYTES_PER_ELEMENT : 4);
    const { memory } = this.instance;
    const missing = this.top - memory.buffer.byteLength;
    try {
      if (missing > 0) memory.grow(Math.ceil(missing / pageBytes));
    } catch (cause) {
      const megabytes = Math.ceil(this.top / 1e6);
      throw new BackendError(`A thread cannot get ${megabytes} MB of memory. Use fewer cells or outputs.`, { cause });
    }
    const buffer: WasmBuffer<Type> = { type, length, address };
    this.clear(buffer);
    return buffer;
  }

  write(buffer: DeviceBuffer<ElementType>, data: ArrayLike<number>): void {
    this.view(buffer).set(data);
  }

  clear(buffer: DeviceBuffer<ElementType>): void {
    const { buffer: memory, byteOffset, byteLength } = this.view(buffer);
    new Uint8Array(memory, byteOffset, byteLength).fill(0);
  }

  copy(source: DeviceBuffer, destination: DeviceBuffer, { from, to, length } = wholeOf(source)): void {
    this.view(destination).set(this.view(source).subarray(from, from + length), to);
  }

  bind<Name extends keyof WasmKernels>(kernel: Name, args: WasmKernels[Name]): Launch {
    const named = args as unknown as Record<string, number | WasmBuffer | undefined>;
    const values = parametersOf(kernel)
      .filter((name) => name !== "counter")
      .map((name) => {
        const value = named[name];
        if (value === undefined) throw new Error(`The kernel ${kernel} needs ${name}`);
        return typeof value === "number" ? value : value.address;
      });
    // The counter is always the last parameter, and a kernel without one ignores it.
    const launch = this.instance[kernel].bind(undefined, ...values);
    return (counter = 0) => launch(counter);
  }

  async read<Type extends ElementType>(buffer: DeviceBuffer<Type>): Promise<ArrayOf<Type>> {
    const contents = this.view(buffer).slice() as ArrayOf<Type>;
    await this.breathe();
    return contents;
  }

  async breathe(): Promise<void> {
    if (performance.now() - this.lastBreath < millisecondsBetweenBreaths) return;
    await nextTask();
    this.lastBreath = performance.now();
    this.signal?.throwIfAborted();
  }

  dispose(): void {
    returnInstance(this.precision, this.instance);
  }

  private view(buffer: DeviceBuffer<ElementType>): Reals | Uint32Array {
    const { type, address, length } = buffer as WasmBuffer;
    return new (type === "real" ? this.realArray : Uint32Array)(this.instance.memory.buffer, address, length);
  }
}

/** A device that runs on the calling thread, one SIMD vector of realizations at a time. */
export async function openWasmDevice(precision: Precision, signal?: AbortSignal): Promise<WasmDevice> {
  return new WasmDevice(precision, await takeInstance(precision), signal);
}
