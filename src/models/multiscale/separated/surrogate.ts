// What it takes to use an expansion once it is built. The page does this on every move of its slider.
import { orthonormal } from "../../../math/quadrature/polynomials.ts";
import type { Family } from "./options.ts";

/** The fields of Tan's (2015) two examples. */
export interface FieldFamily {
  family: Family;
  range: [number, number];
  /** Two maps of ln K, which μ = 1 and μ = 0 give. */
  ends: [Float64Array, Float64Array];
}

export interface Term {
  /** v, in each cell. */
  heads: Float64Array;
  /** a, in the orthonormal Legendre polynomials of the range. Its mean square is 1. */
  coefficients: number[];
}

/** heads(μ) = lift + Σ aᵢ(μ)·vᵢ. */
export interface Surrogate {
  range: [number, number];
  /** It carries the sides' heads, so that the terms need not. */
  lift: Float64Array;
  terms: Term[];
}

/** The uniform law of unit variance reaches this far. */
export const reach = Math.sqrt(3);

/** A blend is linear in K, and a power in ln K. */
export function logKAt({ family, ends: [one, zero] }: FieldFamily, mu: number): Float64Array {
  if (family === "power") return one.map((value, cell) => mu * value + (1 - mu) * zero[cell]);
  return one.map((value, cell) => Math.log(mu * Math.exp(value) + (1 - mu) * Math.exp(zero[cell])));
}

/** aᵢ(μ) of each term. */
export function factorsAt({ range: [low, high], terms }: Pick<Surrogate, "range" | "terms">, mu: number): number[] {
  if (!(mu >= low && mu <= high)) throw new RangeError(`μ must be from ${low} to ${high}, not ${mu}`);
  const degree = (terms[0]?.coefficients.length ?? 1) - 1;
  const polynomials = orthonormal("uniform", degree, reach * ((2 * (mu - low)) / (high - low) - 1));
  return terms.map(({ coefficients }) => coefficients.reduce((sum, value, k) => sum + value * polynomials[k], 0));
}

/** The heads at any μ of the range, without a solve. */
export function headsAt(surrogate: Surrogate, mu: number, terms = surrogate.terms.length): Float64Array {
  const sum = surrogate.lift.slice();
  for (const [index, factor] of factorsAt(surrogate, mu).slice(0, terms).entries()) {
    const { heads } = surrogate.terms[index];
    for (let cell = 0; cell < sum.length; cell++) sum[cell] += factor * heads[cell];
  }
  return sum;
}

export const formulas: Record<Family, string> = {
  blend: "K = μ·K₁ + (1 − μ)·K₂",
  power: "K = median·(K₁/median)^μ",
};

export const endings = {
  exact: "No further term changes the sum.",
  balanced: "It stopped here, since the coarse space's own error is now the larger.",
  terms: "These are all the terms that were asked for.",
};
