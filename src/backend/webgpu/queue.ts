import { type Gpu, usage } from "./gpu.ts";

/** WebGPU's default alignment of uniform offsets. */
export const parameterBytes = 256;
/** Few enough that one submission stays far below a driver's time limit. */
const slotsPerSubmission = 256;
/** A longer write is worth a submission of its own. */
const mostSlotsOfWrite = 64;

interface Dispatch {
  pipeline: GPUComputePipeline;
  bindGroup: GPUBindGroup;
  workgroups: [number, number, number];
  parameters: Uint32Array;
}

/** Gathers dispatches and copies into submissions. Each dispatch reads its parameters from its own slot of one buffer. */
export class Queue {
  readonly parameterBuffer: GPUBuffer;
  private readonly parameters = new Uint32Array((slotsPerSubmission * parameterBytes) / 4);
  private slots = 0;
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;

  constructor(private readonly gpu: Gpu) {
    this.parameterBuffer = gpu.device.createBuffer({
      size: this.parameters.byteLength,
      usage: usage.uniform | usage.copySource | usage.copyDestination,
    });
  }

  dispatch({ pipeline, bindGroup, workgroups, parameters }: Dispatch): void {
    const offset = this.stow(parameters, 1);
    this.pass ??= this.commands().beginComputePass();
    this.pass.setPipeline(pipeline);
    this.pass.setBindGroup(0, bindGroup, [offset]);
    this.pass.dispatchWorkgroups(...workgroups);
  }

  /** `writeBuffer` would overtake what is queued, so a short write travels with the parameters and is copied in its turn. */
  write(buffer: GPUBuffer, words: Uint32Array<ArrayBuffer>): void {
    const slots = Math.ceil(words.byteLength / parameterBytes);
    if (this.encoder && slots <= mostSlotsOfWrite) {
      const offset = this.stow(words, slots);
      this.commands().copyBufferToBuffer(this.parameterBuffer, offset, buffer, 0, words.byteLength);
    } else {
      this.submit();
      this.gpu.device.queue.writeBuffer(buffer, 0, words);
    }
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
    queue.writeBuffer(this.parameterBuffer, 0, this.parameters, 0, (this.slots * parameterBytes) / 4);
    queue.submit([this.commands().finish()]);
    this.encoder = undefined;
    this.slots = 0;
  }

  /** Returns their offset in `parameterBuffer`. */
  private stow(words: Uint32Array, slots: number): number {
    if (this.slots + slots > slotsPerSubmission) this.submit();
    const offset = this.slots * parameterBytes;
    this.parameters.set(words, offset / 4);
    this.slots += slots;
    return offset;
  }
}
