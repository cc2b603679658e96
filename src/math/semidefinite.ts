import { EigenvalueDecomposition, Matrix } from "ml-matrix";

/** The entries in the first rows of a lower triangle, which is also where the next row starts when it is packed. */
export function triangle(rows: number): number {
  return (rows * (rows + 1)) >> 1;
}

function entryOf(packed: Float64Array, i: number, j: number): number {
  return packed[i > j ? triangle(i) + j : triangle(j) + i];
}

/** Cholesky's factorisation with the largest pivot first, which lets a matrix be singular. Triangles are packed. */
export class PivotedCholesky {
  /** Row i belongs to the matrix's row `order[i]`. Columns from `rank` on mean nothing. */
  readonly lower: Float64Array;
  readonly order: Uint16Array;
  rank = 0;
  private readonly pivots: Float64Array;

  constructor(
    private readonly size: number,
    private readonly smallestPivot: number,
  ) {
    this.lower = new Float64Array(triangle(size));
    this.order = new Uint16Array(size);
    this.pivots = new Float64Array(size);
  }

  /** Returns the largest entry of A − L·Lᵀ, which is about the smallest pivot unless the matrix is indefinite. */
  factor(matrix: Float64Array): number {
    const { size, lower, order, pivots } = this;
    for (let i = 0; i < size; i++) {
      order[i] = i;
      pivots[i] = entryOf(matrix, i, i);
    }
    for (this.rank = 0; this.rank < size; this.rank++) {
      const j = this.rank;
      let best = j;
      for (let i = j + 1; i < size; i++) if (pivots[order[i]] > pivots[order[best]]) best = i;
      if (!(pivots[order[best]] > this.smallestPivot)) break;
      this.swap(j, best);
      const root = Math.sqrt(pivots[order[j]]);
      lower[triangle(j) + j] = root;
      for (let i = j + 1; i < size; i++) {
        const value = this.rest(matrix, i, j) / root;
        lower[triangle(i) + j] = value;
        pivots[order[i]] -= value * value;
      }
    }
    let largest = 0;
    for (let i = this.rank; i < size; i++)
      for (let j = this.rank; j <= i; j++) largest = Math.max(largest, Math.abs(this.rest(matrix, i, j)));
    return largest;
  }

  /** What the columns so far leave of an entry. */
  private rest(matrix: Float64Array, i: number, j: number): number {
    const { lower, order, rank } = this;
    let rest = entryOf(matrix, order[i], order[j]);
    for (let k = 0, a = triangle(i), b = triangle(j); k < rank; k++) rest -= lower[a + k] * lower[b + k];
    return rest;
  }

  private swap(i: number, j: number): void {
    const { lower, order, rank } = this;
    [order[i], order[j]] = [order[j], order[i]];
    for (let k = 0, a = triangle(i), b = triangle(j); k < rank; k++) {
      const kept = lower[a + k];
      lower[a + k] = lower[b + k];
      lower[b + k] = kept;
    }
  }
}

/** Sets a packed symmetric matrix's negative eigenvalues to zero. Returns the lowest, and what the diagonal gained. */
export function clipEigenvalues(packed: Float64Array, size: number): { lowest: number; gained: Float64Array } {
  const dense = new Matrix(size, size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) dense.set(i, j, entryOf(packed, i, j));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(dense, { assumeSymmetric: true });
  const gained = new Float64Array(size);
  for (const [k, eigenvalue] of realEigenvalues.entries()) {
    if (eigenvalue >= 0) continue;
    const vector = eigenvectorMatrix.getColumn(k);
    for (let i = 0; i < size; i++) {
      gained[i] -= eigenvalue * vector[i] ** 2;
      for (let j = 0; j <= i; j++) packed[triangle(i) + j] -= eigenvalue * vector[i] * vector[j];
    }
  }
  return { lowest: Math.min(...realEigenvalues), gained };
}
