import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch, upload } from "./device.ts";

/** Transforms of lines of one length, 2^a·3^b, with the positive exponent and no scaling. */
export class LineTransform {
  private readonly twiddles: DeviceBuffer;

  constructor(
    private readonly device: Device,
    private readonly length: number,
  ) {
    const turn = (k: number): number => (2 * Math.PI * k) / length;
    const table = Float64Array.from({ length: 2 * length }, (_, k) => (k % 2 ? Math.sin : Math.cos)(turn(k >> 1)));
    this.twiddles = upload(device, table);
  }

  /** The passes go back and forth between the two buffers, starting from the first; `result` is where they end. */
  bind(buffers: [DeviceBuffer, DeviceBuffer], lines: number): { launch: Launch; result: DeviceBuffer } {
    const { device, twiddles, length } = this;
    const passes: Launch[] = [];
    let [source, destination] = buffers;
    for (let done = 1; done < length; ) {
      const radix = [4, 3].find((candidate) => (length / done) % candidate === 0) ?? 2;
      passes.push(device.bind("fftPass", { source, destination, twiddles, radix, length, done, lines }));
      [source, destination] = [destination, source];
      done *= radix;
    }
    return { launch: inSequence(passes), result: source };
  }
}

/** Lines that are worked on together, as complex numbers in [position][line] order. */
export type Slab = { values: DeviceBuffer; firstLine: number; lines: number };

/** Transforms `count` lines, as many at a time as the device likes to work on. */
export function bindSlabs(
  device: Device,
  { length, count }: { length: number; count: number },
  fill: (slab: Slab) => Launch,
  drain: (slab: Slab) => Launch,
): Launch {
  const bytesPerLine = 2 * length * device.lanes * (device.precision === "single" ? 4 : 8);
  const perSlab = Math.max(1, Math.min(count, Math.floor(device.workingSet / (2 * bytesPerLine))));
  const [values, spare] = [0, 1].map(() => allocateLanes(device, 2 * length * perSlab));
  const transform = new LineTransform(device, length);
  const launches: Launch[] = [];
  for (let firstLine = 0; firstLine < count; firstLine += perSlab) {
    const lines = Math.min(perSlab, count - firstLine);
    const { launch, result } = transform.bind([values, spare], lines);
    launches.push(fill({ values, firstLine, lines }), launch, drain({ values: result, firstLine, lines }));
  }
  return inSequence(launches);
}
