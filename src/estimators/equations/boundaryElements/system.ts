import { Lu } from "../../../math/lu.ts";
import { multiplyTransposed } from "../../../math/products.ts";
import { dot } from "../../../math/vectors.ts";
import type { Basis } from "./basis.ts";
import { within } from "./work.ts";

const rowsAtOnce = 32;

/** The equations of every order: one matrix, factored once. */
export class System {
  private slopesByValue: Float64Array = new Float64Array(0);
  private factors?: Lu;

  /** `rows` has one equation for each unknown. `meanSlopes` is ∇(mean ln K) at each source, x then y. */
  constructor(
    private readonly basis: Basis,
    private readonly rows: Float64Array[],
    private readonly meanSlopes: number[],
  ) {}

  /** Yields the share that is done. */
  *factor(): Generator<number> {
    const { poles, values, slopes: n, tilts } = this.basis.starts;
    const nodes = n - values;
    this.slopesByValue = yield* within(0, 0.15, this.basis.slopesByValue());
    const matrix = new Float64Array(n * n);
    for (let first = 0; first < n; first += rowsAtOnce) {
      const rows = this.rows.slice(first, first + rowsAtOnce);
      const ofSlopes = new Float64Array(rows.length * nodes);
      for (const [index, row] of rows.entries()) ofSlopes.set(row.subarray(n, tilts), index * nodes);
      const ofValues = multiplyTransposed(ofSlopes, this.slopesByValue, rows.length, nodes, nodes);
      for (const [index, row] of rows.entries()) {
        const folded = matrix.subarray((first + index) * n);
        folded.set(row.subarray(0, n));
        for (let node = 0; node < nodes; node++) folded[values + node] += ofValues[index * nodes + node];
        for (const [tilt, slope] of this.meanSlopes.entries())
          folded[poles + (tilt >> 1)] -= (slope * row[tilts + tilt]) / 2;
      }
      yield 0.15 + (0.15 * first) / n;
    }
    this.factors = new Lu(matrix, n);
    yield* within(0.3, 1, this.factors.factor());
  }

  /** All coefficients of a head. `givenTilts` are added to those that its own poles bring. */
  solve(rightSide: number[], givenTilts: Float64Array): Float64Array {
    const { poles, values, slopes, tilts } = this.basis.starts;
    if (!this.factors) throw new Error("The system is not factored.");
    const head = new Float64Array(this.basis.size);
    head.set(
      this.factors.solve(rightSide.map((given, row) => given - dot(this.rows[row].subarray(tilts), givenTilts))),
    );
    const nodes = slopes - values;
    for (let node = 0; node < nodes; node++) {
      for (let other = 0; other < nodes; other++)
        head[slopes + other] += head[values + node] * this.slopesByValue[node * nodes + other];
    }
    for (const [tilt, slope] of this.meanSlopes.entries())
      head[tilts + tilt] = givenTilts[tilt] - (slope * head[poles + (tilt >> 1)]) / 2;
    return head;
  }
}
