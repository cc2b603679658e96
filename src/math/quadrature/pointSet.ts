import { sumOf } from "../numbers.ts";
import type { TensorGrid } from "./combination.ts";
import { entriesOf, type Key, keyOf, productOf, Register } from "./keys.ts";

/** Numbered points, whose coordinates are written out only when they are needed. */
export interface Points {
  readonly size: number;
  /** Those that are left out are 0. */
  coordinatesOf(point: number): [dimension: number, value: number][];
}

/** With the number of each of its points, the last axis changing fastest. */
export type PlacedGrid = TensorGrid & { points: Int32Array };

export interface Weights {
  points: number[];
  weights: number[];
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Steps of this length, modulo the size, visit every place, and the first few are already spread over all. */
export function scatteringStride(size: number): number {
  let stride = Math.round(0.618 * size);
  while (greatestCommonDivisor(stride, size) > 1) stride++;
  return stride;
}

/** The distinct points of some tensor grids. */
export class PointSet implements Points {
  private readonly keys = new Register<Key>();
  private readonly nodes = new Register<number>();

  constructor() {
    this.nodes.numberOf(0);
  }

  get size(): number {
    return this.keys.items.length;
  }

  /** Adds the points that are new. Only the grids that count are returned. */
  place(grids: TensorGrid[]): PlacedGrid[] {
    const placed = grids.map((grid) => {
      const keys = productOf(
        grid.axes.map(({ dimension, rule }) => rule.nodes.map((node) => keyOf(dimension, this.nodes.numberOf(node)))),
      );
      const [points, stride] = [new Int32Array(keys.length), scatteringStride(keys.length)];
      for (let step = 0; step < keys.length; step++) {
        const place = (step * stride) % keys.length;
        points[place] = this.keys.numberOf(keys[place]);
      }
      return { ...grid, points };
    });
    return placed.filter(({ coefficient }) => coefficient !== 0);
  }

  coordinatesOf(point: number): [dimension: number, value: number][] {
    return entriesOf(this.keys.items[point]).map(([dimension, node]) => [dimension, this.nodes.items[node]]);
  }
}

export function weightsOf(grids: PlacedGrid[]): Weights {
  const sums = new Map<number, number>();
  for (const { coefficient, axes, points } of grids) {
    const products = axes.reduce(
      (before, { rule }) => before.flatMap((product) => rule.projection[0].map((weight) => product * weight)),
      [coefficient],
    );
    for (const [place, point] of points.entries()) sums.set(point, (sums.get(point) ?? 0) + products[place]);
  }
  return { points: [...sums.keys()], weights: [...sums.values()] };
}

/** The weights of the first `count` points, scaled to add up to 1. For rules whose weights are all positive. */
export function firstWeights({ points, weights }: Weights, count: number): Weights {
  const kept = weights.filter((_, k) => points[k] < count);
  const total = sumOf(kept);
  return { points: points.filter((point) => point < count), weights: kept.map((weight) => weight / total) };
}
