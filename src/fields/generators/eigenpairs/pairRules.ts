import { tridiagonalEigen } from "../../../math/eigen/tridiagonal.ts";
import { multiplyTransposed } from "../../../math/products.ts";
import { recurrence } from "../../../math/quadrature/polynomials.ts";
import type { Basis } from "./bases.ts";

/** Takes a kernel k on [0, 1]² to ∬ k(x, y) φᵢ(x) φⱼ(y), from its values at some pairs of points. */
export interface PairRule {
  pairs: [x: number, y: number][];
  /** At `[i][j][pair]`. */
  weights: Float64Array;
}

type Node = [at: number, weight: number];

/** Gauss–Legendre on [0, 1], after Golub and Welsch. */
function gauss(points: number): Node[] {
  const offDiagonal = Array.from({ length: points - 1 }, (_, k) => recurrence("uniform", k + 1));
  const { values, vectors } = tridiagonalEigen(new Array(points).fill(0), offDiagonal, [0]);
  return values.map((value, k) => [(1 + value / Math.sqrt(3)) / 2, vectors[k][0] ** 2]);
}

function onPanels(rule: Node[], edges: number[]): Node[] {
  return edges.slice(1).flatMap((high, panel) => {
    const width = high - edges[panel];
    return rule.map(([at, weight]): Node => [edges[panel] + width * at, width * weight]);
  });
}

function evenEdges(panels: number): number[] {
  return Array.from({ length: panels + 1 }, (_, edge) => edge / panels);
}

/** For an axis along which nothing varies. */
export const middleRule: PairRule = { pairs: [[0.5, 0.5]], weights: Float64Array.of(1) };

/** ∫ φᵢ(x) φⱼ(x + lag) dx, at `[i][j]`. */
function overlapsOf({ size, at, pieces, points }: Basis): (lag: number) => Float64Array {
  const [rule, edges] = [gauss(pieces > 1 ? 1 : points + 6), evenEdges(pieces)];
  return (lag) => {
    const breaks = [...edges, ...edges.map((edge) => edge - lag)].filter((edge) => edge >= 0 && edge <= 1 - lag);
    const nodes = onPanels(
      rule,
      breaks.sort((a, b) => a - b),
    );
    const [here, there] = [new Float64Array(size * nodes.length), new Float64Array(size * nodes.length)];
    for (const [node, [x, weight]] of nodes.entries()) {
      const [first, second] = [at(x), at(x + lag)];
      for (let i = 0; i < size; i++) {
        here[i * nodes.length + node] = weight * first[i];
        there[i * nodes.length + node] = second[i];
      }
    }
    return multiplyTransposed(here, there, size, size, nodes.length);
  };
}

interface LagOptions {
  /** The shortest correlation length, over the axis's length. */
  length: number;
  /** Panels are made shorter than that length, if so many allow it. */
  mostPanels: number;
  /** Whether the kernel is even in this lag, so that the positive ones serve for both signs. */
  isEven: boolean;
}

const pointsOnLagPanel = 6;

/** For a kernel of the lag. Its kink is at an edge of the panels, which shrink geometrically toward it. */
export function lagRule(basis: Basis, { length, mostPanels, isEven }: LagOptions): PairRule {
  const { size, pieces } = basis;
  const even = evenEdges(size * Math.ceil(Math.min(2 / length, mostPanels) / size));
  // Polynomials swing fastest at the ends, while pieces need their own edges.
  const edges = pieces > 1 ? even : even.map((edge) => (1 - Math.cos(Math.PI * edge)) / 2);
  const finest = Math.max(1e-9, Math.min(length, edges[1]) / 20);
  while (edges[1] > finest) edges.splice(1, 0, edges[1] / 3);
  const [lags, overlapsAt] = [onPanels(gauss(pointsOnLagPanel), edges), overlapsOf(basis)];
  const pairs = (isEven ? [1] : [1, -1]).flatMap((sign) => lags.map(([lag]): [number, number] => [0, sign * lag]));
  const weights = new Float64Array(size * size * pairs.length);
  for (const [node, [lag, weight]] of lags.entries()) {
    const [overlaps, opposite] = [overlapsAt(lag), isEven ? node : node + lags.length];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        weights[(i * size + j) * pairs.length + node] += weight * overlaps[i * size + j];
        weights[(j * size + i) * pairs.length + opposite] += weight * overlaps[i * size + j];
      }
    }
  }
  return { pairs, weights };
}

/** With the same rule on every axis, many nodes would lie on a slanting kink such as x₁y₁ = x₂y₂, and err the same way. */
function pointsAlong({ pieces, points }: Basis, axis: number): number {
  return pieces > 1 ? points : points + axis;
}

export function splitRuleSize(basis: Basis, axis: number): number {
  return basis.pieces * (basis.pieces + 1) * pointsAlong(basis, axis) ** 2;
}

/** For any kernel. Squares on the diagonal are cut into two triangles, so that no rule crosses the kink at x = y. */
export function splitRule(basis: Basis, axis: number): PairRule {
  const { size, at, pieces } = basis;
  const rule = gauss(pointsAlong(basis, axis));
  const below = onPanels(rule, evenEdges(pieces)).flatMap(([x, outer]) => {
    const edges = [...evenEdges(pieces).filter((edge) => edge < x), x];
    return onPanels(rule, edges).map(([y, inner]) => [x, y, outer * inner]);
  });
  const nodes = [...below, ...below.map(([x, y, weight]) => [y, x, weight])];
  const weights = new Float64Array(size * size * nodes.length);
  for (const [node, [x, y, weight]] of nodes.entries()) {
    const [first, second] = [at(x), at(y)];
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) weights[(i * size + j) * nodes.length + node] = weight * first[i] * second[j];
  }
  return { pairs: nodes.map(([x, y]) => [x, y]), weights };
}
