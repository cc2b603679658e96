import { ScenarioError } from "../../definition/errors.ts";
import { Cholesky, NotPositiveDefiniteError } from "../../math/cholesky.ts";
import type { Point } from "../../math/grid.ts";
import { type Attempt, covarianceErrorOf, solvingNugget, withLeastNugget } from "../generators/rejection/accuracy.ts";
import { type Chain, type Conditional, candidatesPerSource, conditionalOf } from "../generators/rejection/chain.ts";
import type { Site, SiteCovariance } from "../generators/rejection/sites.ts";
import { singleWindow } from "./options.ts";

/** The square of a distance, in the covariance's own lengths. */
export type Separation = (a: Point, b: Point) => number;

const references = 24;
const leastPivot = 1e-9;

/** Each next point is the furthest from all before it, so that every first part of the order covers the site. */
export function spreadOrder(points: Point[], separation: Separation): number[] {
  const gaps = new Float64Array(points.length).fill(Infinity);
  const order: number[] = [];
  for (let next = 0; order.length < points.length; ) {
    const latest = points[next];
    order.push(next);
    gaps[next] = -1;
    for (let k = 0; k < points.length; k++) {
      if (gaps[k] > 0) gaps[k] = Math.min(gaps[k], separation(points[k], latest));
      if (gaps[k] > gaps[next]) next = k;
    }
  }
  return order;
}

export function matrixOf(nodes: Site[], entry: (a: Site, b: Site) => number): Float64Array {
  const n = nodes.length;
  const matrix = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++) matrix[i * n + j] = matrix[j * n + i] = entry(nodes[i], nodes[j]);
  return matrix;
}

/** The law of each node given all before it. One Cholesky factor holds them all. Undefined if it is singular. */
export function lawsWithin(nodes: Site[], sites: SiteCovariance): Conditional[] | undefined {
  const n = nodes.length;
  try {
    const upper = new Cholesky(
      matrixOf(nodes, (a, b) => sites.correlationBetween(a, b)),
      n,
    ).inverseUpper();
    const laws = nodes.map((_, node) => {
      const deviation = 1 / upper[node * n + node];
      const offsets = Array.from({ length: node }, (_, earlier) => earlier - node);
      return { offsets, weights: offsets.map((_, earlier) => -deviation * upper[earlier * n + node]), deviation };
    });
    return laws.every(({ deviation }) => deviation ** 2 > leastPivot) ? laws : undefined;
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return undefined;
    throw error;
  }
}

/** Nodes are numbered as they are drawn. */
export function chainOf(laws: Conditional[]): Chain {
  const nodes = Int32Array.from(laws.keys());
  return { size: laws.length, nodes, lawOf: nodes, laws };
}

function nearestBefore(node: number, nodes: Site[], separation: Separation, most: number): number[] {
  const lengths = new Float64Array(node);
  for (let k = 0; k < node; k++) lengths[k] = separation(nodes[k].at, nodes[node].at);
  const furthest = lengths.slice().sort()[Math.min(most, node) - 1];
  const nearest: number[] = [];
  for (let k = 0; k < node; k++) if (lengths[k] <= furthest) nearest.push(k);
  return nearest;
}

function inOneWindow(nodes: Site[], model: SiteCovariance): Attempt {
  for (const sites of [model, model.whitened(solvingNugget)]) {
    const laws = lawsWithin(nodes, sites);
    if (laws) return { chain: chainOf(laws), sites, covarianceError: sites.whiteShare };
  }
  const message = "is not a covariance on these points, since its matrix is not positive definite";
  throw new ScenarioError([{ path: ["field", "covariance"], message }]);
}

/** For nodes in their spread order. The first ones make a single window, and each later one has its own. */
export function windowsOver(nodes: Site[], model: SiteCovariance, separation: Separation, window: number): Attempt {
  const first = inOneWindow(nodes.slice(0, singleWindow), model);
  if (nodes.length <= singleWindow) return first;
  const later = nodes.slice(singleWindow).map((_, index) => singleWindow + index);
  const near = later.map((node) => nearestBefore(node, nodes, separation, candidatesPerSource * window));
  const probes = nodes.map((site, node) => ({ node, site }));
  const chosen = Array.from(
    { length: references },
    (_, k) => probes[nodes.length - 1 - Math.floor((k * nodes.length) / references)],
  );
  return withLeastNugget(first.sites, (sites) => {
    const laws = later.map((node, index) => {
      const [candidates, offsets] = [near[index].map((k) => nodes[k]), near[index].map((k) => k - node)];
      return conditionalOf(sites, nodes[node], candidates, offsets, window);
    });
    const chain = chainOf([...inOneWindow(nodes.slice(0, singleWindow), sites).chain.laws, ...laws]);
    return { chain, sites, covarianceError: covarianceErrorOf(chain, sites, chosen, probes) };
  });
}
