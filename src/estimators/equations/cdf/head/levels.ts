import { highestOf, lowestOf } from "../../../../math/numbers.ts";
import { type Network, outside, sourcesAt } from "../../../../models/network/network.ts";
import type { Moments } from "../../moments/covariance/mixture.ts";

export type Bounds = [low: number, high: number];

/** No head is below every held level unless water is taken out, or above them all unless some is put in. */
export function boundsOf(network: Network): Bounds {
  const inflows = sourcesAt(network);
  const bounds: Bounds = [Infinity, -Infinity];
  for (const { from, to, fixed, given, level } of network.links) {
    inflows[from] -= given;
    if (to !== outside || fixed === Infinity) continue;
    bounds[0] = Math.min(bounds[0], level);
    bounds[1] = Math.max(bounds[1], level);
  }
  const isHeld = bounds[0] <= bounds[1];
  return [
    isHeld && inflows.every((inflow) => inflow >= 0) ? bounds[0] : -Infinity,
    isHeld && inflows.every((inflow) => inflow <= 0) ? bounds[1] : Infinity,
  ];
}

/** In standard deviations, on a side without a bound. Heads near a well have a long tail. */
const reach = 8;
const bins = 2048;
/** The share of the levels that are spread evenly. */
const evenShare = 0.2;

/**
 * So many levels that cover every cell's head and the held ones. Their density goes as the root of all the heads' together,
 * which makes the summed error of a first-order scheme least.
 */
export function levelsFor(
  { mean, variance }: Moments,
  held: number[],
  [least, most]: Bounds,
  count: number,
): Float64Array {
  const ends = (sign: number): number[] => [
    ...held,
    ...mean.map((head, cell) => head + sign * reach * Math.sqrt(variance[cell])),
  ];
  const low = Math.max(least, lowestOf(ends(-1)));
  const high = Math.min(most, highestOf(ends(1)));
  // Still water has no range at all.
  const width = Math.max(high - low, 1e-9 * Math.abs(high) || 1e-30) / bins;
  const density = new Float64Array(bins);
  mean.forEach((head, cell) => {
    const [centre, spread] = [(head - low) / width - 0.5, Math.max(1, Math.sqrt(variance[cell]) / width)];
    for (let bin = Math.max(0, Math.ceil(centre - 5 * spread)); bin < Math.min(bins, centre + 5 * spread); bin++)
      density[bin] += Math.exp(-(((bin - centre) / spread) ** 2) / 2) / spread;
  });
  const total = density.reduce((sum, value) => sum + Math.sqrt(value), 0);
  const shares = density.map((value) =>
    total ? evenShare / bins + ((1 - evenShare) * Math.sqrt(value)) / total : 1 / bins,
  );
  let [bin, passed] = [0, 0];
  return new Float64Array(count).map((_, level) => {
    const wanted = level / (count - 1);
    while (bin < bins - 1 && passed + shares[bin] < wanted) passed += shares[bin++];
    return low + width * Math.min(bins, bin + (wanted - passed) / shares[bin]);
  });
}
