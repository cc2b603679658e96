import { chooseStencil } from "../../conditioning/stencil.ts";
import type { Site, SiteCovariance } from "./sites.ts";

/** Given the known nodes at these offsets from it, a node is normal about their weighted sum. */
export interface Conditional {
  offsets: number[];
  weights: number[];
  deviation: number;
}

/** Nodes in the order in which they are drawn, each in units of its own standard deviation. Plain data. */
export interface Chain {
  /** The length of a vector of values. */
  size: number;
  nodes: Int32Array;
  /** For each step, its place in `laws`. */
  lawOf: Int32Array;
  laws: Conditional[];
}

/** A window's sources are chosen from this many times as many of the nearest known nodes. */
export const candidatesPerSource = 4;

/** Keeps quotients finite at a node that its window fixes. */
const leastDeviation = 1e-8;

/**
 * From the `most` candidates that tell most about the node. `offsets` holds those of the first candidates. The others
 * are measurements, which narrow the law but never vary.
 */
export function conditionalOf(
  sites: SiteCovariance,
  node: Site,
  candidates: Site[],
  offsets: number[],
  most: number,
): Conditional {
  const { chosen, weights, variance } = chooseStencil(
    Float64Array.from(candidates, (candidate) => sites.correlationBetween(candidate, node)),
    (a, b) => sites.correlationBetween(candidates[a], candidates[b]),
    { most, noise: 1e-13, tolerance: () => 1e-11 },
  );
  const varies = (_: number, k: number): boolean => chosen[k] < offsets.length;
  return {
    offsets: chosen.filter(varies).map((candidate) => offsets[candidate]),
    weights: weights.filter(varies),
    deviation: Math.max(leastDeviation, Math.sqrt(variance)),
  };
}

export function centreAt(node: number, { offsets, weights }: Conditional, values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < offsets.length; k++) sum += weights[k] * values[node + offsets[k]];
  return sum;
}

/** The exact covariance of every node with one, as the chain draws them without bounds: two triangular solves. */
export function covariancesWith(reference: number, { size, nodes, lawOf, laws }: Chain): Float64Array {
  const values = new Float64Array(size);
  values[reference] = 1;
  for (let step = nodes.length - 1; step >= 0; step--) {
    const node = nodes[step];
    const load = values[node];
    if (load === 0) continue;
    const { offsets, weights, deviation } = laws[lawOf[step]];
    for (let k = 0; k < offsets.length; k++) values[node + offsets[k]] += weights[k] * load;
    values[node] *= deviation * deviation;
  }
  for (let step = 0; step < nodes.length; step++)
    values[nodes[step]] += centreAt(nodes[step], laws[lawOf[step]], values);
  return values;
}
