// Which polynomials a basis holds. With each one, every set holds all that are of lower degree in any mode.
import { entriesOf, type Key, keyOf, productOf } from "../../../math/quadrature/keys.ts";
import { highestDegree } from "./checks.ts";

/** No mode is left out for good, or a large basis could not be filled. */
const leastWeight = 1e-6;

export function degreeOf(term: Key): number {
  return entriesOf(term).reduce((sum, [, degree]) => sum + degree, 0);
}

/** The terms for which Σ degree × cost stays within the budget, each with that sum. */
function affordable(costs: number[], budget: number): [Key, number][] {
  const found: [Key, number][] = [];
  const extend = (term: Key, first: number, spent: number, total: number): void => {
    found.push([term, spent]);
    for (let mode = first; mode < costs.length && total < highestDegree; mode++)
      for (let degree = 1; spent + degree * costs[mode] <= budget && total + degree <= highestDegree; degree++)
        extend(term + keyOf(mode, degree), mode + 1, spent + degree * costs[mode], total + degree);
  };
  extend("", 0, 0, 0);
  return found;
}

export function totalDegreeSet(modes: number, degree: number): Key[] {
  return affordable(new Array(modes).fill(1), degree).map(([term]) => term);
}

export function tensorSet(modes: number, degree: number): Key[] {
  return productOf(
    Array.from({ length: modes }, (_, mode) => Array.from({ length: degree + 1 }, (_, k) => keyOf(mode, k))),
  );
}

/** The `size` terms with the largest Π weight^degree, where the weights are the importances scaled to at most ½. */
export function weightedSet(importances: number[], size: number): Key[] {
  const largest = Math.max(...importances);
  const costs = importances.map((value) => -Math.log(Math.max(leastWeight, largest > 0 ? value / largest : 1) / 2));
  let found = affordable(costs, 0);
  for (let budget = Math.LN2; found.length < size; budget *= 1.03) found = affordable(costs, budget);
  return found
    .sort(([, a], [, b]) => a - b)
    .slice(0, size)
    .map(([term]) => term);
}

/** The terms that are one degree lower in one mode. */
export function parentsOf(term: Key): { mode: number; degree: number; parent: Key }[] {
  return entriesOf(term).map(([mode, degree], k) => ({
    mode,
    degree,
    parent: term.slice(0, 2 * k) + keyOf(mode, degree - 1) + term.slice(2 * k + 2),
  }));
}

/** The set in which a mode has lost a degree: its terms stay only if they could be raised in it. */
export function lowered(terms: Key[], mode: number): Key[] {
  const parents = terms.map((term) => parentsOf(term).find((edge) => edge.mode === mode)?.parent);
  const raisable = new Set(parents);
  return terms.filter((term, index) => parents[index] === undefined || raisable.has(term));
}
