import { BackendError } from "../../definition/errors.ts";
import { type ArrayOf, type Device, type DeviceBuffer, type ElementType, type Launch, wholeOf } from "../device.ts";
import type { KernelName, Kernels } from "../kernels.ts";
import { type Gpu, usage } from "./gpu.ts";
import { parameterBytes, Queue } from "./queue.ts";
import { ReadBacks } from "./readBacks.ts";
import type { Shader } from "./shaders.ts";
import { phases, threads } from "./threads.ts";

interface GpuBuffer<Type extends ElementType = ElementType> extends DeviceBuffer<Type> {
  storage: GPUBuffer;
}

/** The batch does not fit the device; a smaller one may. */
export class TooLargeError extends BackendError {}

function encodeParameters({ parameters }: Shader, values: Record<string, unknown>): Uint32Array {
  const words = new Uint32Array(parameters.length);
  const reals = new Float32Array(words.buffer);
  parameters.forEach(({ name, type }, index) => {
    // The kernels of one file share a struct, and each uses a part of it.
    (type === "f32" ? reals : words)[index] = Number(values[name] ?? 0);
  });
  return words;
}

export class WebGpuDevice implements Device {
  readonly precision = "single";
  readonly workingSet = 128 * 2 ** 20;
  readonly iterationsPerRead: number;
  private readonly queue: Queue;
  private readonly readBacks: ReadBacks;
  private readonly owned: GPUBuffer[];
  private heldBytes = 0;
  private earlierWork: Promise<unknown> = Promise.resolve();

  /** `lanes` is 4 times a power of two. */
  constructor(
    private readonly gpu: Gpu,
    readonly lanes: number,
    private readonly signal?: AbortSignal,
  ) {
    this.iterationsPerRead = gpu.isSoftware ? 1 : 3;
    this.queue = new Queue(gpu);
    this.readBacks = new ReadBacks(gpu, this.queue, () => this.heldBytes);
    this.owned = [this.queue.parameterBuffer];
  }

  allocate<Type extends ElementType = "real">(length: number, type = "real" as Type): DeviceBuffer<Type> {
    const size = Math.max(16, 4 * length);
    const limit = this.gpu.device.limits.maxStorageBufferBindingSize;
    if (size > limit) {
      throw new TooLargeError(
        `This scenario needs a GPU buffer of ${Math.ceil(size / 2 ** 20)} MiB, and the adapter allows ${Math.floor(limit / 2 ** 20)}.`,
      );
    }
    const storage = this.gpu.device.createBuffer({
      size,
      usage: usage.storage | usage.copySource | usage.copyDestination,
    });
    this.owned.push(storage);
    this.heldBytes += size;
    const buffer: GpuBuffer<Type> = { type, length, storage };
    return buffer;
  }

  write(buffer: DeviceBuffer<ElementType>, data: ArrayLike<number>): void {
    const contents = buffer.type === "real" ? new Float32Array(data) : new Uint32Array(data);
    this.queue.write((buffer as GpuBuffer).storage, new Uint32Array(contents.buffer));
  }

  clear(buffer: DeviceBuffer<ElementType>): void {
    if (buffer.length > 0) this.queue.commands().clearBuffer((buffer as GpuBuffer).storage);
  }

  copy(source: DeviceBuffer, destination: DeviceBuffer, { from, to, length } = wholeOf(source)): void {
    const [origin, target] = [source, destination].map((buffer) => (buffer as GpuBuffer).storage);
    this.queue.commands().copyBufferToBuffer(origin, 4 * from, target, 4 * to, 4 * length);
  }

  bind<Name extends KernelName>(kernel: Name, args: Kernels[Name]): Launch {
    const { shader, pipeline, layout } = this.gpu.pipelineOf(kernel, args);
    const named = args as unknown as Record<string, GpuBuffer>;
    const bindGroup = this.gpu.device.createBindGroup({
      layout,
      entries: [
        { binding: 0, resource: { buffer: this.queue.parameterBuffer, size: parameterBytes } },
        ...shader.buffers.map(({ name, binding }) => ({ binding, resource: { buffer: named[name].storage } })),
      ],
    });
    const packs = this.lanes / 4;
    const [x, y, z = 1] = threads[kernel](args, packs).map((count = 1, axis) =>
      Math.ceil(count / (shader.workgroupSize[axis] ?? 1)),
    );
    if (Math.max(x, z) > this.gpu.device.limits.maxComputeWorkgroupsPerDimension)
      throw new TooLargeError("A row of cells is too long for this GPU.");
    const parameters = encodeParameters(shader, { ...args, packs });
    const counterIndex = shader.parameters.findIndex(({ name }) => name === "counter");
    const launch: Launch = (counter = 0) => {
      if (counterIndex >= 0) parameters[counterIndex] = counter;
      this.queue.dispatch({ pipeline, bindGroup, workgroups: [x, y, z], parameters });
    };
    const phaseCount = phases[kernel]?.(args);
    if (!phaseCount) return launch;
    return () => {
      for (let phase = 0; phase < phaseCount; phase++) launch(phase);
    };
  }

  async read<Type extends ElementType>(buffer: DeviceBuffer<Type>): Promise<ArrayOf<Type>> {
    const { storage, length, type } = buffer as GpuBuffer<Type>;
    const bytes = await this.readBacks.read(storage, 4 * length);
    this.signal?.throwIfAborted();
    return (type === "real" ? new Float32Array(bytes) : new Uint32Array(bytes)) as ArrayOf<Type>;
  }

  /** Waits for the work before the last breath, so that the GPU always has the next lot at hand. */
  async breathe(): Promise<void> {
    this.queue.submit();
    const earlier = this.earlierWork;
    // A failure here is reported by the next read.
    this.earlierWork = this.gpu.device.queue.onSubmittedWorkDone().catch(() => {});
    await earlier;
    this.signal?.throwIfAborted();
  }

  dispose(): void {
    for (const buffer of this.owned) buffer.destroy();
    this.readBacks.dispose();
  }
}
