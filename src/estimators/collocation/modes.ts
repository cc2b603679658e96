import { faciesSpectrum } from "../../fields/facies/spectrum.ts";
import type { Modes } from "../../fields/generators/modes.ts";
import { leadingEigenpairs } from "../../math/eigen/leading.ts";
import { multiplyTransposed } from "../../math/products.ts";
import { dot } from "../../math/vectors.ts";
import type { Recipe } from "../../models/simulator.ts";
import { isProjected, modeCountOf } from "./checks.ts";

/** The same Gaussian field from `count` orthogonal modes, given terms that span no more dimensions than that. */
function principalModes({ eigenvalues: given, vectors: terms, keptVariance }: Modes, count: number): Modes {
  const [size, cells] = [given.length, terms.length / given.length];
  const gram = multiplyTransposed(terms, terms, size, size, cells);
  const multiply = ([vector]: Float64Array[]): Float64Array[] => [
    vector.map((_, row) => dot(gram.subarray(row * size, (row + 1) * size), vector)),
  ];
  const pairs = leadingEigenpairs({ sizes: [size], multiply }, count);
  const eigenvalues = Float64Array.from(pairs, ({ value }) => Math.max(0, value));
  const vectors = new Float64Array(count * cells);
  for (const [mode, { vector }] of pairs.entries()) {
    for (let term = 0; term < size && eigenvalues[mode] > 0; term++) {
      const weight = vector[term] / Math.sqrt(eigenvalues[mode]);
      for (let cell = 0; cell < cells; cell++) vectors[mode * cells + cell] += weight * terms[term * cells + cell];
    }
  }
  return { eigenvalues, vectors, keptVariance };
}

/** A projection's terms depend on one another, and a rule would spend most of its points on their null space. */
export function withIndependentModes(recipe: Recipe): Recipe {
  const { experiment, plan } = recipe;
  if (!plan || !isProjected(experiment)) return recipe;
  return { ...recipe, plan: { ...plan, data: principalModes(plan.data as Modes, modeCountOf(experiment)) } };
}

/** How much each input varies ln K, and the share of its variance that they keep. Without a field, all weigh the same. */
export function spectrumOf({ experiment, plan }: Recipe): Omit<Modes, "vectors"> {
  const { grid, field } = experiment;
  if (plan) return field.facies ? faciesSpectrum(grid, field, field.facies, plan) : (plan.data as Modes);
  return { eigenvalues: new Float64Array(modeCountOf(experiment)).fill(1), keptVariance: 1 };
}
