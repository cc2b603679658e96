// Two ways to multiply by E[conductance × Ψa × Ψb], link by link, without forming it.
import { factorial } from "../../../math/gamma.ts";
import { sortedSet } from "../../../math/numbers.ts";
import { entriesOf, type Key, keyOf, Register } from "../../../math/quadrature/keys.ts";
import { Basis } from "./basis.ts";
import type { RandomConductances } from "./conductances.ts";
import { degreeOf } from "./indexSets.ts";
import { addProducts, Steps, width } from "./steps.ts";

/** From the coefficients of the falls of head along `width` links to those of their flows, in place. */
export type Conduct = (rows: Float64Array) => void;

export interface Assembly {
  /** Of the derivatives that `bind` reads. */
  highestOrder: number;
  bind(conductances: RandomConductances): Conduct;
}

/**
 * The lognormal factor shifts the normal law by k, so a link's matrix is Sᵀ G S, with the shift S. The other factor gives
 * G = Σ g⁽ʳ⁺ˢ⁾ (Dᵀ)ʳ Dˢ / (r! s!), with the derivative D along d. The sums end at the basis's degree, so nothing is cut off.
 */
export function exactAssembly({ orders, degree, shift, derivative }: Basis): Assembly {
  const [derived, sums] = [0, 1].map(() => orders.map(({ terms }) => new Float64Array(terms * width)));
  const reciprocals = orders.map((_, order) => 1 / factorial(order));
  return {
    highestOrder: 2 * degree,
    bind:
      ({ slopes, directions, derivatives }) =>
      (rows) => {
        shift.apply(slopes, rows, rows);
        derived[0].set(rows);
        for (let s = 0; s < degree; s++)
          derivative.apply(directions, derived[s], derived[s + 1].fill(0), orders[s].steps);
        for (let r = degree; r >= 0; r--) {
          const sum = sums[r].fill(0);
          if (r < degree) derivative.applyTransposed(directions, sums[r + 1], sum, orders[r].steps);
          for (let s = 0; s <= degree; s++) {
            const factor = reciprocals[r] * reciprocals[s];
            for (let row = 0; row < derived[s].length; row += width)
              if (row < sum.length) addProducts(sum, row, derived[s], row, derivatives, (r + s) * width, factor);
          }
        }
        rows.set(sums[0]);
        shift.applyTransposed(slopes, rows, rows);
      },
  };
}

/** Ψa × Ψb as a sum of terms, each with E[Ψa Ψb Ψc]. */
function productTerms(a: Key, b: Key): [Key, number][] {
  const [left, right] = [new Map(entriesOf(a)), new Map(entriesOf(b))];
  let products: [Key, number][] = [["", 1]];
  for (const mode of sortedSet([...left.keys(), ...right.keys()])) {
    const [i, j] = [left.get(mode) ?? 0, right.get(mode) ?? 0];
    products = products.flatMap(([term, factor]) =>
      Array.from({ length: Math.min(i, j) + 1 }, (_, r): [Key, number] => [
        term + keyOf(mode, i + j - 2 * r),
        (factor * Math.sqrt(factorial(i) * factorial(j) * factorial(i + j - 2 * r))) /
          (factorial(r) * factorial(i - r) * factorial(j - r)),
      ]),
    );
  }
  return products;
}

/** Σ G_c ⊗ K_c, over the conductances' own chaos: all of it that the basis can see, or that up to a total degree. */
export function tensorAssembly({ terms, size }: Basis, conductanceDegree = Infinity): Assembly {
  const [seen, triples] = [new Register<Key>(), new Steps()];
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) {
      for (const [term, factor] of productTerms(terms[a], terms[b])) {
        if (degreeOf(term) > conductanceDegree) continue;
        triples.add(a, b, seen.numberOf(term), factor);
        if (a !== b) triples.add(b, a, seen.numberOf(term), factor);
      }
    }
  }
  const wide = new Basis(seen.items);
  const [exact, flows] = [exactAssembly(wide), new Float64Array(size * width)];
  return {
    highestOrder: exact.highestOrder,
    bind(conductances): Conduct {
      // The chaos of a conductance is that of the flow under a unit fall.
      const unitFlows = new Float64Array(wide.size * width).fill(1, 0, width);
      exact.bind(conductances)(unitFlows);
      const chaos = new Float64Array(unitFlows.length);
      wide.terms.forEach((term, row) => {
        chaos.set(unitFlows.subarray(row * width, (row + 1) * width), seen.numberOf(term) * width);
      });
      return (rows) => {
        triples.apply(chaos, rows, flows.fill(0));
        rows.set(flows);
      };
    },
  };
}
