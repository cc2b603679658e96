import type { Cells } from "../../../math/grid.ts";
import { multiplyTransposed } from "../../../math/products.ts";
import { hash, unitOf } from "../../../math/sampling/hash.ts";
import { activations, type Layer } from "./autoencoder.ts";

function transposed(matrix: Float64Array, rows: number): Float64Array {
  const [columns, result] = [matrix.length / rows, new Float64Array(matrix.length)];
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) result[column * rows + row] = matrix[row * columns + column];
  return result;
}

/** The gradient of the cross-entropy, summed over all pixels, with outputs and targets of ±1 for the two materials. */
export function backPropagate(layers: Layer[], inputs: Float64Array, targets: Float64Array, count: number): Layer[] {
  const all = activations(layers, inputs, count);
  const gradients: Layer[] = [];
  let slopes: Float64Array = all[layers.length].map((output, entry) => output - targets[entry]);
  for (let depth = layers.length - 1; depth >= 0; depth--) {
    const [{ weights, biases }, fed] = [layers[depth], all[depth]];
    const [outputs, feeds] = [biases.length, fed.length / count];
    const bySum = transposed(slopes, count);
    gradients[depth] = {
      weights: multiplyTransposed(bySum, transposed(fed, count), outputs, feeds, count),
      biases: multiplyTransposed(bySum, new Float64Array(count).fill(1), outputs, 1, count),
    };
    if (depth === 0) break;
    slopes = multiplyTransposed(slopes, transposed(weights, outputs), count, feeds, outputs);
    for (let entry = 0; entry < slopes.length; entry++) slopes[entry] *= 1 - fed[entry] ** 2;
  }
  return gradients;
}

/** Uniform numbers between −1 and 1. */
type Random = () => number;

function blur(patch: Float64Array, side: number): void {
  for (const [along, across] of [
    [1, side],
    [side, 1],
  ])
    for (let line = 0; line < side; line++) {
      let before = patch[line * across];
      for (let place = 0, pixel = line * across; place < side; place++, pixel += along) {
        const here = patch[pixel];
        patch[pixel] = (before + here + patch[place < side - 1 ? pixel + along : pixel]) / 3;
        before = here;
      }
    }
}

/** Makes a patch look as an inversion would have it: faded, blurred and blotched. */
function spoil(patch: Float64Array, side: number, random: Random): void {
  const [kept, noise, blurs] = [0.8 + 0.2 * random(), 1.5 * (1 + random()), Math.floor(2.5 + 1.5 * random())];
  for (let pixel = 0; pixel < patch.length; pixel++) patch[pixel] = kept * patch[pixel] + noise * random();
  for (let pass = 0; pass < blurs; pass++) blur(patch, side);
}

/** Cuts a patch from anywhere in a map, mirrored or not along each axis. */
function cutInto(patch: Float64Array, side: number, map: Float64Array, cells: Cells, random: Random): void {
  const [xs, ys] = cells.map((count) => {
    const [first, isMirrored] = [Math.floor(((1 + random()) / 2) * (count - side + 1)), random() < 0];
    return Array.from({ length: side }, (_, place) => first + (isMirrored ? side - 1 - place : place));
  });
  for (let j = 0; j < side; j++) for (let i = 0; i < side; i++) patch[j * side + i] = map[ys[j] * cells[0] + xs[i]];
}

interface Course {
  /** Of ±1. */
  maps: Float64Array[];
  cells: Cells;
  /** Of a patch, in pixels. */
  side: number;
  hidden: number[];
  batches: number;
  seed: number;
}

const batch = 32;
const firstRate = 4e-3;

/** Teaches a network to restore spoilt patches, by Adam (Kingma and Ba 2015) at a rate that falls to 0. */
export function train({ maps, cells, side, hidden, batches, seed }: Course): Layer[] {
  let drawn = 0;
  const random: Random = () => 2 * unitOf(hash(seed, drawn++, 0)) - 1;
  const pixels = side * side;
  const widths = [pixels, ...hidden, pixels];
  const layers = widths.slice(1).map((outputs, depth) => ({
    weights: new Float64Array(outputs * widths[depth]).map(() => random() * Math.sqrt(6 / (outputs + widths[depth]))),
    biases: new Float64Array(outputs),
  }));
  const partsOf = (network: Layer[]): Float64Array[] => network.flatMap(({ weights, biases }) => [weights, biases]);
  const parts = partsOf(layers).map((values) => ({
    values,
    means: new Float64Array(values.length),
    squares: new Float64Array(values.length),
  }));
  const [inputs, targets] = [new Float64Array(batch * pixels), new Float64Array(batch * pixels)];
  for (let step = 1; step <= batches; step++) {
    for (let first = 0; first < inputs.length; first += pixels) {
      const patch = inputs.subarray(first, first + pixels);
      cutInto(patch, side, maps[Math.floor(((1 + random()) / 2) * maps.length)], cells, random);
      targets.set(patch, first);
      spoil(patch, side, random);
    }
    const rate = (firstRate * (1 - step / batches) * Math.sqrt(1 - 0.999 ** step)) / (1 - 0.9 ** step);
    for (const [part, slopes] of partsOf(backPropagate(layers, inputs, targets, batch)).entries()) {
      const { values, means, squares } = parts[part];
      for (let entry = 0; entry < values.length; entry++) {
        means[entry] += 0.1 * (slopes[entry] - means[entry]);
        squares[entry] += 0.001 * (slopes[entry] * slopes[entry] - squares[entry]);
        values[entry] -= (rate * means[entry]) / (Math.sqrt(squares[entry]) + 1e-8);
      }
    }
  }
  return layers;
}
