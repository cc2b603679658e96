import { type Cells, cellCount } from "../../../math/grid.ts";
import { resample } from "../../../math/resample.ts";
import { scale, times } from "../../../math/vectors.ts";
import type { Agent } from "../consensus.ts";
import { plus } from "../maps.ts";
import { activations, type Layer, unpack } from "./autoencoder.ts";

const stride = 2;
/** How much of the way to the network's answer the agent goes. */
const trust = 0.4;

export async function loadAutoencoder(): Promise<Layer[]> {
  return (await import("./weights.json")).default.map(unpack);
}

/** Where patches start along an axis. The last one ends at the side. */
function startsOf(count: number, side: number): number[] {
  const last = Math.max(0, count - side);
  return Array.from({ length: Math.ceil(last / stride) + 1 }, (_, index) => Math.min(index * stride, last));
}

/** The pixel under each entry of each patch. A map smaller than a patch has its last pixels repeated. */
function patchPixels([nx, ny, nz = 1]: Cells, side: number): Int32Array {
  const pixels: number[] = [];
  for (let z = 0; z < nz; z++)
    for (const y of startsOf(ny, side))
      for (const x of startsOf(nx, side))
        for (let j = 0; j < side; j++)
          for (let i = 0; i < side; i++) pixels.push(Math.min(x + i, nx - 1) + nx * (Math.min(y + j, ny - 1) + ny * z));
  return Int32Array.from(pixels);
}

/** Passes overlapping patches of a map of about ±1 through the network, and averages the answers. */
export function restorer(layers: Layer[], cells: Cells): Agent {
  const area = layers[layers.length - 1].biases.length;
  const pixels = patchPixels(cells, Math.sqrt(area));
  const covers = new Float64Array(cellCount({ cells }));
  for (const pixel of pixels) covers[pixel]++;
  const [shares, patches] = [covers.map((count) => 1 / count), new Float64Array(pixels.length)];
  return (map) => {
    for (let entry = 0; entry < pixels.length; entry++) patches[entry] = map[pixels[entry]];
    const answers = activations(layers, patches, pixels.length / area)[layers.length];
    const sums = new Float64Array(map.length);
    for (let entry = 0; entry < pixels.length; entry++) sums[pixels[entry]] += answers[entry];
    return times(sums, shares);
  };
}

/** Draws a map towards channels of the second level in a matrix of the first. The network sees it on `pixels`. */
export function geologyAgent(layers: Layer[], cells: Cells, pixels: Cells, [matrix, channel]: number[]): Agent {
  const [restore, middle, half] = [restorer(layers, pixels), (matrix + channel) / 2, (channel - matrix) / 2];
  return (map) => {
    const signs = map.map((value) => (value - middle) / half);
    const restored = resample(restore(resample(signs, cells, pixels)), pixels, cells);
    return plus(map, trust, scale(plus(restored, -1, signs), half));
  };
}
