import { BackendError, DeviceLostError } from "../../definition/errors.ts";
import type { KernelName } from "../kernels.ts";
import { type Shader, shaderOf } from "./shaders.ts";

// The flags are spelt out, since Node has no WebGPU globals.
const computeStage = 0x4;
export const usage = { mapRead: 0x1, copySource: 0x4, copyDestination: 0x8, uniform: 0x40, storage: 0x80 };

interface Pipeline {
  shader: Shader;
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
}

export function nameOf({ description, vendor, architecture }: GPUAdapterInfo): string {
  return description || `${vendor} ${architecture}`.trim() || "GPU";
}

/** A WebGPU device with its compiled kernels. It outlives the runs that use it. */
export class Gpu {
  private readonly modules = new Map<string, GPUShaderModule>();
  private readonly pipelines = new Map<KernelName, Pipeline>();
  private loss?: DeviceLostError;

  private constructor(
    /** Kept, since in Node the device works only while its adapter lives. */
    readonly adapter: GPUAdapter,
    readonly device: GPUDevice,
    readonly description: string,
    readonly isSoftware: boolean,
  ) {
    device.lost.then(({ message }) => {
      this.loss = new DeviceLostError(`The GPU was lost (${message.trim() || "no reason given"}).`);
    });
    this.watchForErrors();
  }

  static async on(adapter: GPUAdapter): Promise<Gpu> {
    const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
    try {
      const device = await adapter.requestDevice({ requiredLimits: { maxStorageBufferBindingSize, maxBufferSize } });
      return new Gpu(adapter, device, nameOf(adapter.info), adapter.info.isFallbackAdapter);
    } catch (cause) {
      throw new BackendError(`The WebGPU adapter gave no device: ${(cause as Error).message}`, { cause });
    }
  }

  get isLost(): boolean {
    return this.loss !== undefined;
  }

  /** A kernel's layout holds only the buffers that it is given, to stay within eight a stage. */
  pipelineOf(kernel: KernelName, given: object): Pipeline {
    const known = this.pipelines.get(kernel);
    if (known) return known;
    const whole = shaderOf(kernel);
    const shader = { ...whole, buffers: whole.buffers.filter(({ name }) => name in given) };
    const module =
      this.modules.get(shader.file) ?? this.device.createShaderModule({ label: shader.file, code: shader.code });
    this.modules.set(shader.file, module);
    const layout = this.device.createBindGroupLayout({
      entries: [
        { binding: 0, visibility: computeStage, buffer: { type: "uniform", hasDynamicOffset: true } },
        ...shader.buffers.map(
          ({ binding, writable }): GPUBindGroupLayoutEntry => ({
            binding,
            visibility: computeStage,
            buffer: { type: writable ? "storage" : "read-only-storage" },
          }),
        ),
      ],
    });
    const pipeline = this.device.createComputePipeline({
      label: kernel,
      layout: this.device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module, entryPoint: kernel },
    });
    this.pipelines.set(kernel, { shader, pipeline, layout });
    return { shader, pipeline, layout };
  }

  /** Waits for `work`, and throws if anything queued so far failed: WebGPU itself would hand back zeros. */
  async checked(work: Promise<unknown>): Promise<void> {
    const scopes = [this.device.popErrorScope(), this.device.popErrorScope()];
    this.watchForErrors();
    const [outcome, ...errors] = await Promise.allSettled([work, ...scopes]);
    if (this.loss) throw this.loss;
    for (const error of errors) {
      if (error.status === "fulfilled" && error.value) throw new BackendError(`WebGPU failed: ${error.value.message}`);
    }
    // A read may fail just before the loss is announced.
    if (outcome.status === "rejected") throw new DeviceLostError(`The GPU was lost (${outcome.reason?.message}).`);
  }

  private watchForErrors(): void {
    this.device.pushErrorScope("validation");
    this.device.pushErrorScope("out-of-memory");
  }
}
