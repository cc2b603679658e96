import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch, upload } from "./device.ts";

/** Passes over fewer numbers stay in a cache, where a double pass saves nothing. */
const cachedLength = 2 ** 14;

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

  /** The passes go back and forth between the two buffers, from the first. `result` has the first `kept` positions. */
  bind(
    buffers: [DeviceBuffer, DeviceBuffer],
    lines: number,
    kept = this.length,
  ): { launch: Launch; result: DeviceBuffer } {
    const { device, twiddles, length } = this;
    const passes: Launch[] = [];
    let [source, destination] = buffers;
    const radices = source.length > cachedLength ? [16, 4, 3] : [4, 3];
    for (let done = 1; done < length; ) {
      const radix = radices.find((candidate) => (length / done) % candidate === 0) ?? 2;
      const pass = { source, destination, twiddles, length, done, lines, kept: done * radix < length ? length : kept };
      passes.push(radix === 16 ? device.bind("fftDoublePass", pass) : device.bind("fftPass", { ...pass, radix }));
      [source, destination] = [destination, source];
      done *= radix;
    }
    return { launch: inSequence(passes), result: source };
  }
}

/** Lines that are worked on together, as complex numbers in [position][line] order. */
export type Slab = { values: DeviceBuffer; firstLine: number; lines: number };

/** Transforms `count` lines, as many at a time as the device likes to work on. `drain` needs `kept` positions of each. */
export function bindSlabs(
  device: Device,
  { length, count, kept }: { length: number; count: number; kept: number },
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
    const { launch, result } = transform.bind([values, spare], lines, kept);
    launches.push(fill({ values, firstLine, lines }), launch, drain({ values: result, firstLine, lines }));
  }
  return inSequence(launches);
}
