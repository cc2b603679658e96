import { ScenarioError } from "../../definition/errors.ts";
import { Cholesky, NotPositiveDefiniteError } from "../../math/cholesky.ts";
import { dot } from "../../math/vectors.ts";

/** The factor of the matrix with the least addition to its diagonal, from none up, that leaves every pivot above `floor`. */
export function steadyCholesky(matrix: Float64Array, n: number, floor: number): { factor: Cholesky; jitter: number } {
  for (let jitter = 0; jitter < 1e6; jitter = 10 * jitter || 2 * floor) {
    try {
      const factor = new Cholesky(
        matrix.map((value, k) => (k % (n + 1) ? value : value + jitter)),
        n,
      );
      if (factor.lower.every((value, k) => k % (n + 1) || value * value >= floor)) return { factor, jitter };
    } catch (error) {
      if (!(error instanceof NotPositiveDefiniteError)) throw error;
    }
  }
  throw new Error("A covariance matrix holds values that are not numbers.");
}

/** Smaller pivots would raise the rounding of single precision above a thousandth of a standard deviation. */
const smallestPivot = 1e-7;

/**
 * The kriging equations, K·α + F·β = a and Fᵀ·α = b, for a covariance of unit variance. K is that of the measurements,
 * and F's columns are the unknown parts of the mean at their places.
 */
export class KrigingSystem {
  readonly factor: Cholesky;
  /** What was added to each measurement's error variance to make K solvable. */
  readonly jitter: number;
  private readonly whitenedTrend: Float64Array[];
  private readonly trendFactor: Cholesky;

  constructor(
    matrix: Float64Array,
    readonly n: number,
    trend: Float64Array[],
  ) {
    ({ factor: this.factor, jitter: this.jitter } = steadyCholesky(matrix, n, smallestPivot));
    const columns = trend.map((column) => this.factor.forward(column));
    const gram = Float64Array.from(columns.flatMap((left) => columns.map((right) => dot(left, right))));
    const steady = steadyCholesky(gram, columns.length, 1e-10 * (gram[0] ?? 1));
    if (steady.jitter > 0) {
      const needed =
        trend.length > 3 ? "four boreholes that are not in one plane" : "three boreholes that are not on one line";
      const message = `"linear" needs ${needed}; "ordinary" takes any`;
      throw new ScenarioError([{ path: ["field", "kriging"], message }]);
    }
    this.whitenedTrend = columns;
    this.trendFactor = steady.factor;
  }

  /** The length of [α, β]. */
  get size(): number {
    return this.n + this.whitenedTrend.length;
  }

  /** [α, β] for [a, b]; b may be left out as 0. */
  solve(right: Float64Array): Float64Array {
    const whitened = this.factor.forward(right.subarray(0, this.n));
    const b = right.subarray(this.n);
    const beta = this.trendFactor.solve(this.whitenedTrend.map((column, k) => dot(column, whitened) - (b[k] ?? 0)));
    const rest = whitened.map((value, i) =>
      this.whitenedTrend.reduce((left, column, k) => left - column[i] * beta[k], value),
    );
    const solution = new Float64Array(this.size);
    solution.set(this.factor.backward(rest));
    solution.set(beta, this.n);
    return solution;
  }

  /** `solve` for b = 0 as two row-major matrices, L⁻¹ and the rest. Their product would square the loss of digits. */
  asMatrices(): { whitening: Float64Array; coefficients: Float64Array } {
    const { n, whitenedTrend } = this;
    const upper = this.factor.inverseUpper();
    const whitening = upper.map((_, k) => upper[(k % n) * n + Math.floor(k / n)]);
    const coefficients = new Float64Array(this.size * n);
    coefficients.set(upper);
    const betas = Array.from({ length: n }, (_, j) => this.trendFactor.solve(whitenedTrend.map((column) => column[j])));
    whitenedTrend.forEach((column, k) => {
      const solved = this.factor.backward(column);
      const beta = Float64Array.from(betas, (entries) => entries[k]);
      coefficients.set(beta, (n + k) * n);
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) coefficients[i * n + j] -= solved[i] * beta[j];
    });
    return { whitening, coefficients };
  }
}
