import type { InputLaw } from "../sampling/inputs.ts";
import { entriesOf, type Key, keyOf, productOf, Register } from "./keys.ts";
import type { PlacedGrid } from "./pointSet.ts";
import { orthonormal } from "./polynomials.ts";

/** Rows of equal width, one after another. */
export interface Rows {
  values: Float32Array | Float64Array;
  width: number;
}

/** The shares of a variance. Dimensions are numbered from 0. */
export interface SobolIndices {
  /** By mode: what it causes alone, and with all its interactions. */
  first: number[];
  total: number[];
  /** The strongest interactions of just two modes, in descending order. */
  pairs: { modes: [number, number]; share: number }[];
}

const pairsListed = 10;
/** Columns are expanded a few at a time, so that their sums stay in the cache. */
const tile = { columns: 128, values: 2 ** 20 };

/** Applies a matrix along one axis of a tensor. A step along that axis is `stride` numbers long. */
function transform(matrix: number[][], from: Float64Array, to: Float64Array, length: number, stride: number): void {
  const size = matrix.length;
  to.fill(0, 0, length);
  for (let block = 0; block < length; block += size * stride) {
    for (let k = 0; k < size; k++) {
      for (let j = 0; j < size; j++) {
        const factor = matrix[k][j];
        const target = block + k * stride;
        const source = block + j * stride;
        for (let i = 0; i < stride; i++) to[target + i] += factor * from[source + i];
      }
    }
  }
}

/** Products of orthonormal polynomials, and what follows from coefficients in them. */
export abstract class ChaosBasis {
  private readonly highestDegree: number;

  constructor(
    /** The degree in each dimension. The first term is the constant. */
    readonly terms: Key[],
    readonly lawOf: (dimension: number) => InputLaw,
    readonly dimensions: number,
  ) {
    this.highestDegree = terms.reduce(
      (most, term) => Math.max(most, ...entriesOf(term).map(([, degree]) => degree)),
      0,
    );
  }

  /** From what was solved for to a row for each term. */
  abstract expand(solved: Rows): Rows;

  /** Each column's polynomial at a point, whose missing coordinates are 0. */
  evaluate({ values, width }: Rows, point: ArrayLike<number>): Float64Array {
    const polynomials = Array.from({ length: this.dimensions }, (_, dimension) =>
      orthonormal(this.lawOf(dimension), this.highestDegree, point[dimension] ?? 0),
    );
    const result = new Float64Array(width);
    for (const [term, key] of this.terms.entries()) {
      let factor = 1;
      for (let k = 0; k < key.length; k += 2) factor *= polynomials[key.charCodeAt(k)][key.charCodeAt(k + 1)];
      if (factor !== 0) for (let i = 0, row = term * width; i < width; i++) result[i] += factor * values[row + i];
    }
    return result;
  }

  variance({ values, width }: Rows): Float64Array {
    const result = new Float64Array(width);
    for (let row = width; row < values.length; row += width)
      for (let i = 0; i < width; i++) result[i] += values[row + i] * values[row + i];
    return result;
  }

  /** Of a single column. Undefined if it does not vary. */
  sobolIndices(coefficients: Rows): SobolIndices | undefined {
    const [variance] = this.variance(coefficients);
    if (!(variance > 0 && Number.isFinite(variance))) return undefined;
    const [first, total] = [0, 1].map(() => new Array<number>(this.dimensions).fill(0));
    const pairs = new Map<string, SobolIndices["pairs"][number]>();
    for (const [term, key] of this.terms.entries()) {
      const [share, modes] = [coefficients.values[term] ** 2 / variance, entriesOf(key).map(([mode]) => mode)];
      for (const mode of modes) total[mode] += share;
      if (modes.length === 1) first[modes[0]] += share;
      if (modes.length === 2)
        pairs.set(`${modes}`, { modes: [modes[0], modes[1]], share: share + (pairs.get(`${modes}`)?.share ?? 0) });
    }
    return { first, total, pairs: [...pairs.values()].sort((a, b) => b.share - a.share).slice(0, pairsListed) };
  }
}

/** The polynomial chaos that a combination of tensor grids gives: the same combination of their interpolants. */
export class Chaos extends ChaosBasis {
  private readonly termsOfGrids: Int32Array[];

  constructor(
    private readonly grids: PlacedGrid[],
    lawOf: (dimension: number) => InputLaw,
    dimensions: number,
  ) {
    const terms = new Register<Key>();
    const termsOfGrids = grids.map(({ axes }) =>
      Int32Array.from(
        productOf(axes.map(({ dimension, rule }) => rule.nodes.map((_, degree) => keyOf(dimension, degree)))),
        (term) => terms.numberOf(term),
      ),
    );
    super(terms.items, lawOf, dimensions);
    this.termsOfGrids = termsOfGrids;
  }

  /** From a row for each point to a row for each term. Differences from the first point are summed, in double precision. */
  expand({ values, width }: Rows): Rows {
    const count = this.terms.length;
    const coefficients = new (values instanceof Float32Array ? Float32Array : Float64Array)(count * width);
    const widest = Math.max(1, Math.min(width, tile.columns, Math.floor(tile.values / count)));
    const sums = new Float64Array(count * widest);
    let [tensor, spare] = [sums.slice(), sums.slice()];
    for (let first = 0; first < width; first += widest) {
      const columns = Math.min(widest, width - first);
      sums.fill(0).set(values.subarray(first, first + columns));
      for (const [index, { coefficient, axes, points }] of this.grids.entries()) {
        for (let place = 0; place < points.length; place++) {
          const row = points[place] * width + first;
          for (let i = 0; i < columns; i++) tensor[place * columns + i] = values[row + i] - values[first + i];
        }
        let stride = points.length * columns;
        for (const { rule } of axes) {
          stride /= rule.nodes.length;
          transform(rule.projection, tensor, spare, points.length * columns, stride);
          [tensor, spare] = [spare, tensor];
        }
        for (let place = 0; place < points.length; place++) {
          const row = this.termsOfGrids[index][place] * columns;
          for (let i = 0; i < columns; i++) sums[row + i] += coefficient * tensor[place * columns + i];
        }
      }
      for (let term = 0; term < count; term++)
        for (let i = 0; i < columns; i++) coefficients[term * width + first + i] = sums[term * columns + i];
    }
    return { values: coefficients, width };
  }
}
