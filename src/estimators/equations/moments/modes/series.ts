/**
 * A number's derivatives in the modes' weights ξ, at ξ = 0, as far as its mean and variance need them: the value; each ∂ᵢ;
 * Σ ∂ᵢᵢ; each ∂ᵢⱼ of the paired modes, for j ≤ i; and, for each of those modes, Σⱼ ∂ᵢⱼⱼ with ∂ᵢᵢᵢ weighed by E[ξ⁴] / 3.
 * Products and functions of such series need nothing more, so each of the sums costs one solve.
 */
export type Series = Float64Array;

/** A function's value and its first derivatives, up to the third. Those left out are 0. */
export type Derivatives = number[];

/** Those of 1/x, where it has this value. */
export function reciprocal(value: number): Derivatives {
  return [value, -(value ** 2), 2 * value ** 3, -6 * value ** 4];
}

interface Basis {
  modes: number;
  paired: number;
  /** E[ξ⁴] */
  kurtosis: number;
}

/** Arithmetic on series, up to an order. The terms of higher orders come last, and are left alone. */
export class Algebra {
  readonly size: number;
  /** Where the terms of each order begin. */
  readonly starts: number[];
  private readonly scratch: Series[];

  constructor(
    readonly basis: Basis,
    readonly order: number,
  ) {
    const { modes, paired } = basis;
    const thirds = 2 + modes + (paired * (paired + 1)) / 2;
    this.starts = [0, 1, 1 + modes, thirds, thirds + paired];
    this.size = this.starts[order + 1];
    this.scratch = [0, 1].map(() => this.constant(0));
  }

  constant(value: number): Series {
    return new Float64Array(this.size).fill(value, 0, 1);
  }

  /** `out` may be either of the two. */
  combine(aWeight: number, a: Series, bWeight: number, b: Series, out: Series): Series {
    for (let term = 0, { size } = this; term < size; term++) out[term] = aWeight * a[term] + bWeight * b[term];
    return out;
  }

  /** By Leibniz's rule. `out` is neither of the two. */
  multiply(a: Series, b: Series, out: Series): Series {
    const { modes, paired } = this.basis;
    this.combine(b[0], a, a[0], b, out);
    out[0] /= 2;
    if (this.order < 2) return out;
    let shared = 0;
    for (let i = 1; i <= modes; i++) shared += a[i] * b[i];
    out[modes + 1] += 2 * shared;
    for (let i = 1, pair = modes + 2; i <= paired; i++) {
      const ai = a[i];
      const bi = b[i];
      for (let j = 1; j <= i; j++) out[pair++] += ai * b[j] + a[j] * bi;
    }
    if (this.order > 2) this.addThirds(a, b, out);
    return out;
  }

  /** A function of `a`, from its derivatives at a's value. `out` is not `a`. */
  compose(derivatives: Derivatives, a: Series, out: Series): Series {
    const degree = Math.min(derivatives.length - 1, this.order);
    this.combine(degree && derivatives[degree] / degree, a, 0, a, out);
    // Horner's rule, in a's departure from its value.
    for (let power = degree - 1; power > 0; power--) {
      const departure = this.combine(1, a, 0, a, this.scratch[0]);
      departure[0] = 0;
      out[0] = derivatives[power];
      this.multiply(departure, this.combine(1 / power, out, 0, out, this.scratch[1]), out);
    }
    out[0] = derivatives[0];
    return out;
  }

  mean(a: Series): number {
    return this.order < 2 ? a[0] : a[0] + a[this.starts[2]] / 2;
  }

  /** Its part in σ⁴. The squares of the second order are only a piece of that, so it is 0 below the third. */
  varianceCorrection(a: Series): number {
    if (this.order < 3) return 0;
    const { modes, paired, kurtosis } = this.basis;
    let sum = 0;
    for (let i = 1, pair = modes + 2; i <= paired; i++) {
      for (let j = 1; j < i; j++) sum += a[pair++] ** 2;
      sum += ((kurtosis - 1) / 4) * a[pair++] ** 2 + a[i] * a[this.starts[3] + i - 1];
    }
    return sum;
  }

  variance(a: Series): number {
    let sum = this.varianceCorrection(a);
    for (let i = 1; i <= this.basis.modes; i++) sum += a[i] ** 2;
    return sum;
  }

  /** What first and second derivatives add to a product's third. */
  private addThirds(a: Series, b: Series, out: Series): void {
    const { modes, paired, kurtosis } = this.basis;
    const beforeThirds = this.starts[3] - 1;
    let aTrace = 0;
    let bTrace = 0;
    for (let i = 1, pair = modes + 2; i <= paired; i++, pair++) {
      const ai = a[i];
      const bi = b[i];
      let sum = 0;
      for (let j = 1; j < i; j++, pair++) {
        sum += a[j] * b[pair] + a[pair] * b[j];
        out[beforeThirds + j] += 2 * (ai * b[pair] + a[pair] * bi);
      }
      out[beforeThirds + i] += 2 * sum + (kurtosis - 1) * (ai * b[pair] + a[pair] * bi);
      aTrace += a[pair];
      bTrace += b[pair];
    }
    for (let i = 1; i <= paired; i++) out[beforeThirds + i] += a[i] * bTrace + aTrace * b[i];
  }
}
