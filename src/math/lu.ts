import { Tile, tileSize } from "./products.ts";

/** Gaussian elimination of a dense row-major matrix, with scaled rows and partial pivoting. It overwrites the matrix. */
export class Lu {
  /** Uᵀ, so that the sums of the elimination run along rows. L, without its unit diagonal, replaces the matrix. */
  private readonly upper: Float64Array;
  private readonly order: number[];
  private readonly scales: Float64Array;

  constructor(
    private readonly matrix: Float64Array,
    private readonly n: number,
  ) {
    if (matrix.length !== n * n) throw new RangeError(`${matrix.length} numbers are not ${n} rows of ${n}`);
    this.upper = new Float64Array(n * n);
    this.order = Array.from({ length: n }, (_, row) => row);
    this.scales = new Float64Array(n);
    for (let row = 0; row < n; row++) {
      for (let k = row * n; k < (row + 1) * n; k++) this.scales[row] = Math.max(this.scales[row], Math.abs(matrix[k]));
      for (let k = row * n; k < (row + 1) * n; k++) matrix[k] /= this.scales[row];
    }
  }

  /** Must be run to its end before `solve`. Yields the share that is done. */
  *factor(): Generator<number> {
    const { matrix, upper, n } = this;
    const tile = new Tile(matrix, upper, n);
    const reduce = (top: number, left: number, done: number): void => {
      tile.multiply(top, left, 0, done);
      for (let i = top; i < Math.min(top + tileSize, n); i++) {
        for (let j = left; j < Math.min(left + tileSize, n); j++)
          matrix[i * n + j] -= tile.sums[(i - top) * tileSize + j - left];
      }
    };
    for (let first = 0; first < n; first += tileSize) {
      const end = Math.min(first + tileSize, n);
      for (let top = first; top < n; top += tileSize) reduce(top, first, first);
      for (let column = first; column < end; column++) this.eliminate(column, end);
      for (let left = end; left < n; left += tileSize) reduce(first, left, first);
      for (let i = first; i < end; i++) {
        for (let j = i; j < n; j++) {
          upper[j * n + i] = matrix[i * n + j];
          for (let k = first; k < i && j >= end; k++) upper[j * n + i] -= matrix[i * n + k] * upper[j * n + k];
        }
      }
      yield end / n;
    }
  }

  /** A⁻¹·b */
  solve(b: ArrayLike<number>): Float64Array {
    const { matrix, upper, n, order, scales } = this;
    const x = Float64Array.from(order, (row) => b[row] / scales[row]);
    for (let i = 0; i < n; i++) {
      let rest = x[i];
      for (let k = 0, row = i * n; k < i; k++) rest -= matrix[row + k] * x[k];
      x[i] = rest;
    }
    for (let i = n - 1; i >= 0; i--) {
      const solved = x[i] / upper[i * n + i];
      x[i] = solved;
      for (let k = 0, row = i * n; k < i; k++) x[k] -= upper[row + k] * solved;
    }
    return x;
  }

  /** Clears one column below its pivot, changing only the columns before `end`. */
  private eliminate(column: number, end: number): void {
    const { matrix, n, order } = this;
    let best = column;
    for (let i = column + 1; i < n; i++)
      if (Math.abs(matrix[i * n + column]) > Math.abs(matrix[best * n + column])) best = i;
    const pivotRow = matrix.slice(best * n, (best + 1) * n);
    if (!(Math.abs(pivotRow[column]) > 0)) throw new RangeError(`The matrix is singular at column ${column}`);
    matrix.copyWithin(best * n, column * n, (column + 1) * n).set(pivotRow, column * n);
    [order[column], order[best]] = [order[best], order[column]];
    for (let i = column + 1; i < n; i++) {
      matrix[i * n + column] /= pivotRow[column];
      for (let j = column + 1; j < end; j++) matrix[i * n + j] -= matrix[i * n + column] * pivotRow[j];
    }
  }
}
