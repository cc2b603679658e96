import type { Sample } from "../../../models/simulator.ts";
import type { Packed } from "./format.ts";

const arrayTypes = { float32: Float32Array, float64: Float64Array, uint32: Uint32Array };
const bytesPerPiece = 3 * 2 ** 18;

type Numbers = Float32Array | Float64Array | Uint32Array;

function bytesOf({ buffer, byteOffset, byteLength }: Numbers): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

export function pack(numbers: Numbers): Packed {
  const bytes = bytesOf(numbers);
  return {
    type: numbers instanceof Float64Array ? "float64" : numbers instanceof Float32Array ? "float32" : "uint32",
    pieces: Array.from({ length: Math.ceil(bytes.length / bytesPerPiece) }, (_, piece) =>
      bytes.toString("base64", piece * bytesPerPiece, (piece + 1) * bytesPerPiece),
    ),
  };
}

export function unpack<Values extends Numbers = Float64Array>({ type, pieces }: Packed): Values {
  const size = pieces.reduce((sum, piece) => sum + Buffer.byteLength(piece, "base64"), 0);
  const numbers = new arrayTypes[type](size / arrayTypes[type].BYTES_PER_ELEMENT);
  const bytes = bytesOf(numbers);
  pieces.reduce((at, piece) => at + bytes.write(piece, at, "base64"), 0);
  return numbers as Values;
}

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** The few shapes that a run's samples take. With them apart, a sample is only its numbers, kept to the last bit. */
export class Layouts {
  private readonly indices: Map<string, number>;

  constructor(readonly all: object[]) {
    this.indices = new Map(all.map((layout, index) => [JSON.stringify(layout), index]));
  }

  pack(samples: Sample[]): string {
    const numbers: number[] = [];
    for (const sample of samples) {
      const start = numbers.push(0);
      const layout = JSON.stringify(sample, (_, value) => {
        if (typeof value === "number") return numbers.push(value) - 1 - start;
        return ArrayBuffer.isView(value) ? Array.from(value as Numbers) : value;
      });
      if (!this.indices.has(layout)) this.indices.set(layout, this.all.push(JSON.parse(layout)) - 1);
      numbers[start - 1] = this.indices.get(layout) as number;
    }
    return bytesOf(Float64Array.from(numbers)).toString("base64");
  }

  unpack(text: string): Sample[] {
    const [numbers, samples] = [unpack({ type: "float64", pieces: [text] }), [] as Sample[]];
    let [start, next] = [0, 0];
    const filled = (layout: unknown): unknown => {
      if (typeof layout === "number") {
        next++;
        return numbers[start + layout];
      }
      if (typeof layout !== "object" || layout === null) return layout;
      return Array.isArray(layout) ? layout.map(filled) : mapValues(layout as Record<string, unknown>, filled);
    };
    while (next < numbers.length) {
      start = ++next;
      samples.push(filled(this.all[numbers[start - 1]]) as Sample);
    }
    return samples;
  }
}
