import { type Gpu, usage } from "./gpu.ts";

/** WebGPU's default alignment of uniform offsets. */
export const parameterBytes = 256;
/** Few enough that one submission stays far below a driver's time limit. */
const dispatchesPerSubmission = 256;

export interface Dispatch {
  pipeline: GPUComputePipeline;
  bindGroup: GPUBindGroup;
  workgroups: [number, number, number];
  parameters: Uint32Array;
}

/** Gathers dispatches and copies into submissions. Each dispatch reads its parameters from its own slot of one buffer. */
export class Queue {
  readonly parameterBuffer: GPUBuffer;
  private readonly parameters = new Uint32Array((dispatchesPerSubmission * parameterBytes) / 4);
  private dispatches = 0;
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;

  constructor(private readonly gpu: Gpu) {
    this.parameterBuffer = gpu.device.createBuffer({
      size: this.parameters.byteLength,
      usage: usage.uniform | usage.copyDestination,
    });
  }

  dispatch({ pipeline, bindGroup, workgroups, parameters }: Dispatch): void {
    const offset = this.dispatches * parameterBytes;
    this.parameters.set(parameters, offset / 4);
    this.pass ??= this.commands().beginComputePass();
    this.pass.setPipeline(pipeline);
    this.pass.setBindGroup(0, bindGroup, [offset]);
    this.pass.dispatchWorkgroups(...workgroups);
    if (++this.dispatches === dispatchesPerSubmission) this.submit();
  }

  /** The encoder, ready for a command that comes after everything queued so far. */
  commands(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    this.encoder ??= this.gpu.device.createCommandEncoder();
    return this.encoder;
  }

  submit(): void {
    if (!this.encoder) return;
    const { queue } = this.gpu.device;
    queue.writeBuffer(this.parameterBuffer, 0, this.parameters, 0, (this.dispatches * parameterBytes) / 4);
    queue.submit([this.commands().finish()]);
    this.encoder = undefined;
    this.dispatches = 0;
  }
}
