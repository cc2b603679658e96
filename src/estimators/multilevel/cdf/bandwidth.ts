import { highestOf } from "../../../math/numbers.ts";
import { type Counting, NodeSums, rampsOf } from "./ramps.ts";

/** A stratum's samples, with a number for each axis. */
interface Weighted {
  weight: number;
  values: number[];
}

interface Smoothing {
  width: number;
  /** The size of what smoothing changes at each node. */
  bias: Float64Array;
}

const widths = { least: 2 ** -14, most: 1 / 2 };
const halvings = 7;

export function largest(values: Float64Array): number {
  return Math.max(0, highestOf(values));
}

function cdfOf(counting: Counting, strata: Weighted[]): Float64Array {
  const sums = new NodeSums(counting.axes);
  for (const { weight, values } of strata) {
    const size = values.length / counting.axes.length;
    for (let sample = 0; sample < size; sample++) sums.add(rampsOf(counting, values, sample), weight / size);
  }
  return sums.totals();
}

/**
 * The widest smoothing that moves no node of the samples' own CDF by more than the allowance. The search goes upward,
 * since a bias can fall again by chance. The samples' noise counts as bias, which errs on the narrow side.
 */
export function fitSmoothing(counting: Omit<Counting, "width">, strata: Weighted[], allowance: number): Smoothing {
  const sharp = cdfOf({ ...counting, width: 0 }, strata);
  let best: Smoothing = { width: 0, bias: new Float64Array(sharp.length) };
  const accepts = (width: number): boolean => {
    const bias = cdfOf({ ...counting, width }, strata).map((chance, node) => Math.abs(chance - sharp[node]));
    if (largest(bias) <= allowance) best = { width, bias };
    return best.width === width;
  };
  let tooWide = widths.least;
  while (tooWide <= widths.most && accepts(tooWide)) tooWide *= 2;
  for (let halving = 0; halving < halvings && best.width > 0 && best.width < widths.most; halving++) {
    const middle = (best.width + tooWide) / 2;
    if (!accepts(middle)) tooWide = middle;
  }
  return best;
}
