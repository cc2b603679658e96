import { largestSize } from "../../../math/numbers.ts";
import { multiplyTransposed } from "../../../math/products.ts";

export interface Layer {
  /** A row for each output. */
  weights: Float64Array;
  biases: Float64Array;
}

/** As it is stored: each weight is a signed byte times `step`. */
interface PackedLayer {
  step: number;
  bytes: string;
  biases: number[];
}

export function pack({ weights, biases }: Layer): PackedLayer {
  const step = Number((largestSize(weights) / 126).toPrecision(4));
  const characters = Array.from(weights, (weight) => String.fromCharCode(Math.round(weight / step) + 128));
  return { step, bytes: btoa(characters.join("")), biases: Array.from(biases, (bias) => Number(bias.toFixed(3))) };
}

export function unpack({ step, bytes, biases }: PackedLayer): Layer {
  const weights = Float64Array.from(atob(bytes), (character) => (character.charCodeAt(0) - 128) * step);
  return { weights, biases: Float64Array.from(biases) };
}

/** The inputs, and then each layer's outputs, a row for each of `count` patches. All lie between −1 and 1. */
export function activations(layers: Layer[], inputs: Float64Array, count: number): Float64Array[] {
  const all = [inputs];
  for (const { weights, biases } of layers) {
    const width = biases.length;
    const sums = multiplyTransposed(all[all.length - 1], weights, count, width, weights.length / width);
    for (let entry = 0; entry < sums.length; entry++)
      sums[entry] = 1 - 2 / (1 + Math.exp(2 * (sums[entry] + biases[entry % width])));
    all.push(sums);
  }
  return all;
}
