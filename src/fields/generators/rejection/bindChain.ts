import { type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../../../backend/device.ts";
import { mostSobolDimensions } from "../../../math/sampling/inputs.ts";
import { bindNormals, bindPlacements } from "../../noise.ts";
import type { FieldTarget } from "../generator.ts";
import { type Chain, centreAt } from "./chain.ts";

/** Nodes are the entries of a framed map. */
export interface BoundedField {
  chain: Chain;
  bound: number;
  /** The share of the variance that was made white. */
  nugget: number;
  /** Each node's standard deviation, unless all are 1. */
  scales?: Float64Array;
  /** Each node's kriged mean, in its standard deviations. */
  means?: Float64Array;
}

/** The steps in waves: those of one wave need only earlier waves, so they run side by side. */
export function wavesOf({ size, nodes, lawOf, laws }: Chain): number[][] {
  const waveOf = new Int32Array(size);
  const waves: number[][] = [];
  nodes.forEach((node, step) => {
    let wave = 0;
    for (const offset of laws[lawOf[step]].offsets) wave = Math.max(wave, waveOf[node + offset] + 1);
    waveOf[node] = wave;
    waves[wave] ??= [];
    waves[wave].push(step);
  });
  return waves;
}

function uploadIntegers(device: Device, data: ArrayLike<number>): DeviceBuffer<"integer"> {
  const buffer = device.allocate(data.length, "integer");
  device.write(buffer, data);
  return buffer;
}

export function bind(
  device: Device,
  { chain, bound, scales, means }: BoundedField,
  { mean, deviation, seed, logK, chosen }: FieldTarget,
): Launch {
  const { size, nodes, lawOf, laws } = chain;
  const starts = [0];
  for (const { offsets } of laws) starts.push(starts[starts.length - 1] + 1 + offsets.length);
  const waves = wavesOf(chain);
  const [places, terms] = [new Uint32Array(2 * nodes.length), new Float64Array(2 * nodes.length)];
  waves.flat().forEach((step, row) => {
    const node = nodes[step];
    places[2 * row] = node;
    places[2 * row + 1] = starts[lawOf[step]];
    terms[2 * row] = means ? means[node] - centreAt(node, laws[lawOf[step]], means) : 0;
    terms[2 * row + 1] = deviation * (scales?.[node] ?? 1);
  });
  const { values, draw } = bindNormals(device, size, seed, "field");
  const shared = {
    nodes: uploadIntegers(device, places),
    terms: upload(device, terms),
    offsets: uploadIntegers(
      device,
      laws.flatMap(({ offsets }) => [offsets.length, ...offsets]),
    ),
    weights: upload(
      device,
      laws.flatMap((law) => [law.deviation, ...law.weights]),
    ),
  };
  const launchOfSize: Launch[] = [];
  for (const { length: rows } of waves)
    launchOfSize[rows] ??= device.bind("drawBounded", { ...shared, values, mean, destination: logK, rows, bound });
  const sizes = waves.map(({ length }) => length);
  const grow: Launch = () => {
    let first = 0;
    for (const rows of sizes) {
      launchOfSize[rows](first);
      first += rows;
    }
  };
  const placements = Array.from(nodes.subarray(0, mostSobolDimensions), (entry, input) => ({
    input,
    entry,
    weight: 1,
  }));
  return inSequence([draw, bindPlacements(device, chosen, placements, values), grow]);
}
