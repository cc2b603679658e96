import { inputValues } from "../sampling/designs.ts";
import { type InputLaw, mostSobolDimensions } from "../sampling/inputs.ts";
import type { ChaosBasis, Rows } from "./chaos.ts";
import { entriesOf, type Key } from "./keys.ts";
import { orthonormal } from "./polynomials.ts";

const cachedValues = 2 ** 24;
/** Terms with a smaller share of the variance are never worth their cost. */
const smallestShare = 1e-8;
/** Neighbouring columns share cache lines, so they are read together. */
const bandWidth = 16;

/** At most so many terms after the constant, and the variance of all others. */
function largestTerms(coefficients: Float64Array, most: number): { kept: number[]; rest: number } {
  const kept: number[] = [];
  let rest = 0;
  for (let term = 1; term < coefficients.length; term++) rest += coefficients[term] * coefficients[term];
  let least = Math.sqrt(smallestShare * rest);
  for (let term = 1; term < coefficients.length; term++) if (Math.abs(coefficients[term]) > least) kept.push(term);
  while (kept.length > most) {
    least *= kept.length > 3 * most ? 3 : 1.2;
    let count = 0;
    for (let k = 0; k < kept.length; k++) if (Math.abs(coefficients[kept[k]]) > least) kept[count++] = kept[k];
    kept.length = count;
  }
  for (const term of kept) rest -= coefficients[term] * coefficients[term];
  return { kept, rest: Math.max(0, rest) };
}

/** Four terms a pass spare most of the writes. */
function addFour(sums: Float64Array, [a, b, c, d]: number[], [p, q, r, s]: Float32Array[]): void {
  for (let i = 0; i < sums.length; i++) sums[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
}

/** Values of a chaos at a fixed set of scrambled Sobol points. */
export class ChaosSampler {
  private readonly columns = new Map<Key, Float32Array>();
  private readonly inputs = new Map<number, Float64Array>();
  private band?: { rows: Rows; first: number; transposed: Float64Array };

  constructor(
    private readonly chaos: ChaosBasis,
    readonly size: number,
  ) {}

  /** Of one column. Its largest terms are evaluated, and one normal variable stands for the sum of all others. */
  sample(rows: Rows, column: number, mostTerms: number): Float64Array {
    const { terms, dimensions } = this.chaos;
    const coefficients = this.coefficientsOf(rows, column);
    const { kept, rest } = largestTerms(coefficients, mostTerms);
    const [mean, deviation] = [coefficients[0], Math.sqrt(rest)];
    const normals = this.input(dimensions, "gaussian");
    const samples = new Float64Array(this.size);
    for (let i = 0; i < samples.length; i++) samples[i] = mean + deviation * normals[i];
    let next = 0;
    for (; next + 4 <= kept.length; next += 4) {
      const four = kept.slice(next, next + 4);
      addFour(
        samples,
        four.map((term) => coefficients[term]),
        four.map((term) => this.polynomial(terms[term])),
      );
    }
    for (const term of kept.slice(next)) {
      const polynomial = this.polynomial(terms[term]);
      for (let i = 0; i < samples.length; i++) samples[i] += coefficients[term] * polynomial[i];
    }
    return samples;
  }

  private coefficientsOf(rows: Rows, column: number): Float64Array {
    const [{ values, width }, { length }] = [rows, this.chaos.terms];
    const first = column - (column % bandWidth);
    if (this.band?.rows !== rows || this.band.first !== first) {
      const columns = Math.min(bandWidth, width - first);
      const transposed = new Float64Array(columns * length);
      for (let term = 0; term < length; term++)
        for (let k = 0; k < columns; k++) transposed[k * length + term] = values[term * width + first + k];
      this.band = { rows, first, transposed };
    }
    return this.band.transposed.subarray((column - first) * length, (column - first + 1) * length);
  }

  private polynomial(term: Key): Float32Array {
    const known = this.columns.get(term);
    if (known) return known;
    const column = new Float32Array(this.size).fill(1);
    if (term.length === 2) {
      const [[dimension, degree]] = entriesOf(term);
      const law = this.chaos.lawOf(dimension);
      column.set(this.input(dimension, law).map((x) => orthonormal(law, degree, x)[degree]));
    } else {
      for (let k = 0; k < term.length; k += 2) {
        const factor = this.polynomial(term.slice(k, k + 2));
        for (let i = 0; i < column.length; i++) column[i] *= factor[i];
      }
    }
    if (this.columns.size * this.size > cachedValues) this.columns.clear();
    this.columns.set(term, column);
    return column;
  }

  private input(dimension: number, law: InputLaw): Float64Array {
    let values = this.inputs.get(dimension);
    if (!values) {
      const dimensions = Math.min(dimension + 1, mostSobolDimensions);
      const valueAt = inputValues({ type: "sobol", replicates: 1, dimensions }, law, 1);
      values = new Float64Array(this.size).map((_, point) => valueAt(point, dimension));
      this.inputs.set(dimension, values);
    }
    return values;
  }
}
