import { sumOf } from "../../../math/numbers.ts";
import { largest } from "./bandwidth.ts";
import type { NodeMoments } from "./stratum.ts";

/** One of the independent means that add up to the CDF. */
export interface Part extends NodeMoments {
  weight: number;
  /** Of one more sample. */
  cost: number;
}

function summed(parts: Part[], term: (part: Part, node: number) => number): Float64Array {
  const sums = new Float64Array(parts[0].mean.length);
  for (const part of parts) for (let node = 0; node < sums.length; node++) sums[node] += term(part, node);
  return sums;
}

export function meanOf(parts: Part[]): Float64Array {
  return summed(parts, ({ weight, mean }, node) => weight * mean[node]);
}

export function standardErrorOf(parts: Part[]): Float64Array {
  return summed(parts, ({ weight, variance, count }, node) => (weight ** 2 * variance[node]) / count).map(Math.sqrt);
}

/** For each part, the most samples that any node's own cheapest way to the standard error asks of it. */
export function samplesFor(parts: Part[], standardError: number): number[] {
  const totals = summed(parts, ({ weight, variance, cost }, node) => weight * Math.sqrt(variance[node] * cost));
  return parts.map(
    ({ weight, variance, cost }) =>
      (weight * largest(totals.map((total, node) => total * Math.sqrt(variance[node] / cost)))) / standardError ** 2,
  );
}

/** To compare ladders by. It takes each variance over all nodes, since a pilot's worst node is mostly noise. */
export function workFor(parts: Part[]): number {
  return parts.reduce((sum, { weight, variance, cost }) => sum + weight * Math.sqrt(sumOf(variance) * cost), 0) ** 2;
}
