import { addCombination, addScaled, dot } from "../vectors.ts";
import { orthonormalise } from "./basis.ts";
import { tridiagonalEigen } from "./tridiagonal.ts";

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

export interface RitzValue {
  value: number;
  /** ‖A·v − value·v‖ for its Ritz vector v. */
  residual: number;
  /** The share of the start vector's squared length that lies along v. */
  weight: number;
}

/** Of a matrix whose norm is about 1, products shorter than this are rounding noise. */
export const noiseLevel = 1e-15;

/** The Lanczos process with full reorthogonalisation, on the complement of some known eigenvectors. */
export class Lanczos {
  /** The vector whose product `advance` takes next. There is none once the Krylov space is invariant. */
  next: Float64Array | undefined;
  private readonly basis: Float64Array[] = [];
  private readonly diagonal: number[] = [];
  private readonly offDiagonal: number[] = [];

  constructor(
    start: Float64Array,
    private readonly known: Float64Array[],
  ) {
    if (known.length < start.length && orthonormalise(start, known) > 0) this.next = start;
  }

  get steps(): number {
    return this.basis.length;
  }

  /** Takes the matrix's product with `next`, and keeps that array. */
  advance(product: Float64Array): void {
    const { next, basis, diagonal, offDiagonal, known, steps } = this;
    if (!next) return;
    if (steps > 0) addScaled(product, -offDiagonal[steps - 1], basis[steps - 1]);
    diagonal.push(dot(next, product));
    addScaled(product, -diagonal[steps], next);
    basis.push(next);
    const hasRoom = known.length + basis.length < product.length;
    const length = hasRoom ? orthonormalise(product, [...known, ...basis]) : 0;
    offDiagonal.push(length);
    this.next = length > noiseLevel ? product : undefined;
  }

  /** In descending order. */
  ritzValues(): RitzValue[] {
    const last = this.steps - 1;
    if (last < 0) return [];
    const { values, vectors } = tridiagonalEigen(this.diagonal, this.offDiagonal, [0, last]);
    return values.map((value, k) => ({
      value,
      residual: Math.abs(this.offDiagonal[last] * vectors[k][1]),
      weight: vectors[k][0] ** 2,
    }));
  }

  /** The pairs of the first `count` Ritz values. */
  ritzPairs(count: number): Eigenpair[] {
    if (count === 0) return [];
    const { basis } = this;
    const { values, vectors } = tridiagonalEigen(this.diagonal, this.offDiagonal, [...basis.keys()]);
    return values.slice(0, count).map((value, k) => ({
      value,
      vector: addCombination(new Float64Array(basis[0].length), vectors[k], basis),
    }));
  }
}
