import { usage } from "../backend/webgpu/gpu.ts";
import { tallyWords, tracedShader } from "./tracedShader.ts";

interface Traffic {
  calls: number;
  /** Each element that a dispatch loads counts once, and each that it stores once: the traffic under a perfect cache. */
  bytes: number;
  /** Every load and store: the traffic with no cache. */
  accessedBytes: number;
}

export interface GpuCounts {
  dispatches: number;
  submissions: number;
  readBacks: number;
  /** Buffers, bind groups, pipelines and shader modules. */
  allocations: number;
  /** By kernel, and for "(copy)", "(clear)", "(write)" and "(read-back)". */
  traffic: Record<string, Traffic>;
}

const traceBytes = 2 ** 27;
const mostDispatches = 2 ** 20;
const tallyBytes = 4 * tallyWords;

function noCounts(): GpuCounts {
  return { dispatches: 0, submissions: 0, readBacks: 0, allocations: 0, traffic: {} };
}

/** Puts `replacement` in the place of one object's method, and hands it the original. */
function intercept<Host extends object, Name extends keyof Host>(
  host: Host,
  name: Name,
  replacement: (original: Host[Name]) => unknown,
): void {
  const original = (host[name] as () => unknown).bind(host) as Host[Name];
  Object.defineProperty(host, name, { value: replacement(original), configurable: true });
}

/** Counts what is asked of a WebGPU device, at the API, so that the code under test is the product's own. */
export class GpuMeter {
  private counts = noCounts();
  /** The kernel of each dispatch since the last `take`. */
  private kernels: string[] = [];
  private readTallies?: () => Promise<Uint32Array>;

  /** With `tracesShaders`, kernels tally their own loads and stores, and run many times slower. */
  constructor(private readonly tracesShaders: boolean) {}

  /** The adapter passes for hardware, so that the product queues its work as it would there. */
  watch(adapter: GPUAdapter): GPUAdapter {
    const requestDevice = async (asked?: GPUDeviceDescriptor): Promise<GPUDevice> => {
      const room = this.tracesShaders ? { maxStorageBuffersPerShaderStage: 9 } : {};
      const device = await adapter.requestDevice({ requiredLimits: { ...asked?.requiredLimits, ...room } });
      if (this.tracesShaders) this.trace(device);
      this.count(device);
      return device;
    };
    const info = { description: "A metered adapter", isFallbackAdapter: false };
    return { limits: adapter.limits, info, requestDevice } as GPUAdapter;
  }

  /** The counts since the last call. */
  async take(): Promise<GpuCounts> {
    const tallies = await this.readTallies?.();
    for (const [k, kernel] of this.kernels.entries()) this.move(kernel, tallies?.[2 * k] ?? 0, tallies?.[2 * k + 1]);
    const counts = { ...this.counts, dispatches: this.kernels.length };
    [this.counts, this.kernels] = [noCounts(), []];
    return counts;
  }

  private move(name: string, bytes: number, accessedBytes = bytes): void {
    const sums = this.counts.traffic[name] ?? { calls: 0, bytes: 0, accessedBytes: 0 };
    this.counts.traffic[name] = {
      calls: sums.calls + 1,
      bytes: sums.bytes + bytes,
      accessedBytes: sums.accessedBytes + accessedBytes,
    };
  }

  private count(device: GPUDevice): void {
    for (const name of ["createBuffer", "createBindGroup", "createComputePipeline", "createShaderModule"] as const) {
      intercept(device, name, (create) => (descriptor: never) => {
        this.counts.allocations++;
        const created = create(descriptor);
        if ("mapAsync" in created) this.countReads(created);
        return created;
      });
    }
    intercept(device, "createCommandEncoder", (create) => () => this.countCommands(create()));
    const { queue } = device;
    Object.defineProperty(device, "queue", { value: queue });
    intercept(queue, "submit", (submit) => (commands: GPUCommandBuffer[]) => {
      this.counts.submissions++;
      submit(commands);
    });
    intercept(queue, "writeBuffer", (write) => (...args: [GPUBuffer, number, Uint32Array, number?, number?]) => {
      this.move("(write)", 4 * (args[4] ?? args[2].length));
      write(...args);
    });
  }

  private countReads(buffer: GPUBuffer): void {
    intercept(buffer, "mapAsync", (map) => (mode: number, offset = 0, size = buffer.size) => {
      this.counts.readBacks++;
      this.move("(read-back)", size);
      return map(mode, offset, size);
    });
  }

  private countCommands(encoder: GPUCommandEncoder): GPUCommandEncoder {
    intercept(encoder, "clearBuffer", (clear) => (buffer: GPUBuffer) => {
      this.move("(clear)", buffer.size);
      clear(buffer);
    });
    intercept(encoder, "copyBufferToBuffer", (copy) => (...args: [GPUBuffer, number, GPUBuffer, number, number]) => {
      this.move("(copy)", 2 * args[4]);
      copy(...args);
    });
    intercept(encoder, "beginComputePass", (begin) => () => {
      const pass = begin();
      let kernel = "";
      intercept(pass, "setPipeline", (set) => (pipeline: GPUComputePipeline) => {
        kernel = pipeline.label;
        set(pipeline);
      });
      intercept(pass, "dispatchWorkgroups", (dispatch) => (...workgroups: [number, number, number]) => {
        dispatch(...workgroups);
        this.kernels.push(kernel);
      });
      return pass;
    });
    return encoder;
  }

  /** Gives each dispatch a pass of its own, after which its tallies are logged and its marks are wiped. */
  private trace(device: GPUDevice): void {
    const trace = device.createBuffer({
      size: traceBytes,
      usage: usage.storage | usage.copySource | usage.copyDestination,
    });
    const log = device.createBuffer({
      size: tallyBytes * mostDispatches,
      usage: usage.mapRead | usage.copyDestination,
    });
    const layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: 4, buffer: { type: "storage" } }],
    });
    const traceGroup = device.createBindGroup({ layout, entries: [{ binding: 0, resource: { buffer: trace } }] });
    const markBytes = new WeakMap<GPUBindGroup, number>();

    intercept(device, "createShaderModule", (create) => ({ code, label }: GPUShaderModuleDescriptor) => {
      return create({ code: tracedShader(code), label });
    });
    intercept(device, "createPipelineLayout", (create) => ({ bindGroupLayouts }: GPUPipelineLayoutDescriptor) => {
      return create({ bindGroupLayouts: [...bindGroupLayouts, layout] });
    });
    intercept(device, "createBindGroup", (create) => (descriptor: GPUBindGroupDescriptor) => {
      const group = create(descriptor);
      const sizes = [...descriptor.entries].map(({ resource }) => (resource as GPUBufferBinding).buffer.size);
      markBytes.set(group, tallyBytes + 2 * Math.max(...sizes));
      return group;
    });
    intercept(device, "createCommandEncoder", (create) => () => {
      const encoder = create();
      const [begin, copy, clear] = [encoder.beginComputePass, encoder.copyBufferToBuffer, encoder.clearBuffer];
      let pipeline: GPUComputePipeline;
      let bound: [number, GPUBindGroup, number[]];
      intercept(encoder, "beginComputePass", () => () => ({
        setPipeline: (next: GPUComputePipeline) => (pipeline = next),
        setBindGroup: (...next: typeof bound) => (bound = next),
        dispatchWorkgroups: (...workgroups: [number, number, number]) => {
          const pass = begin.call(encoder);
          pass.setPipeline(pipeline);
          pass.setBindGroup(...bound);
          pass.setBindGroup(1, traceGroup);
          pass.dispatchWorkgroups(...workgroups);
          pass.end();
          copy.call(encoder, trace, 0, log, tallyBytes * this.kernels.length, tallyBytes);
          clear.call(encoder, trace, 0, markBytes.get(bound[1]));
        },
        end() {},
      }));
      return encoder;
    });
    this.readTallies = async () => {
      await log.mapAsync(usage.mapRead);
      const tallies = new Uint32Array(log.getMappedRange().slice(0, tallyBytes * this.kernels.length));
      log.unmap();
      return tallies;
    };
  }
}
