import { type Gpu, usage } from "./gpu.ts";
import type { Queue } from "./queue.ts";

/** Room for the statistics of a few dozen maps, or the histograms of a few. */
const mostSharedBytes = 16 * 2 ** 20;

/** Reads that come back together. */
interface Parcel {
  staging: GPUBuffer;
  filled: number;
  /** Each read's part of `staging`. */
  parts: [offset: number, bytes: number][];
  delivery: Promise<ArrayBuffer[]>;
}

/** Brings buffers to the host. Reads that are asked for with no `await` between them share one round trip. */
export class ReadBacks {
  private readonly owned: GPUBuffer[] = [];
  private readonly idle = new Set<GPUBuffer>();
  private open?: Parcel;

  /** `heldBytes` is all that there is to read. */
  constructor(
    private readonly gpu: Gpu,
    private readonly queue: Queue,
    private readonly heldBytes: () => number,
  ) {}

  /** The start of the buffer, as the work queued so far leaves it. */
  async read(source: GPUBuffer, bytes: number): Promise<ArrayBuffer> {
    if (!this.open || this.open.filled + bytes > this.open.staging.size) this.open = this.parcelFor(bytes);
    const parcel = this.open;
    if (bytes > 0) this.queue.commands().copyBufferToBuffer(source, 0, parcel.staging, parcel.filled, bytes);
    const index = parcel.parts.push([parcel.filled, bytes]) - 1;
    parcel.filled += bytes;
    return (await parcel.delivery)[index];
  }

  dispose(): void {
    for (const staging of this.owned) staging.destroy();
  }

  private parcelFor(bytes: number): Parcel {
    const size = Math.max(bytes, Math.min(mostSharedBytes, 2 ** Math.ceil(Math.log2(this.heldBytes()))));
    const staging = [...this.idle].find((buffer) => buffer.size === size) ?? this.create(size);
    this.idle.delete(staging);
    const delivery = Promise.resolve().then(() => this.deliver(parcel));
    const parcel: Parcel = { staging, filled: 0, parts: [], delivery };
    return parcel;
  }

  private async deliver({ staging, filled, parts }: Parcel): Promise<ArrayBuffer[]> {
    if (this.open?.staging === staging) this.open = undefined;
    this.queue.submit();
    await this.gpu.checked(staging.mapAsync(usage.mapRead, 0, filled));
    const mapped = staging.getMappedRange(0, filled);
    const contents = parts.map(([offset, bytes]) => mapped.slice(offset, offset + bytes));
    staging.unmap();
    this.idle.add(staging);
    return contents;
  }

  private create(size: number): GPUBuffer {
    const staging = this.gpu.device.createBuffer({ size, usage: usage.mapRead | usage.copyDestination });
    this.owned.push(staging);
    return staging;
  }
}
