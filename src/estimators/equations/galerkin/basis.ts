import type { Key } from "../../../math/quadrature/keys.ts";
import { degreeOf, parentsOf } from "./indexSets.ts";
import { Steps } from "./steps.ts";

/** By how many degrees each term can be raised within the set. */
function headrooms(terms: Key[]): Map<Key, number> {
  const rooms = new Map(terms.map((term) => [term, 0]));
  const degrees = new Map(terms.map((term) => [term, degreeOf(term)]));
  for (const [term] of [...degrees].sort(([, a], [, b]) => b - a))
    for (const { parent } of parentsOf(term))
      rooms.set(parent, Math.max(rooms.get(parent) ?? 0, 1 + (rooms.get(term) ?? 0)));
  return rooms;
}

/** Products of orthonormal Hermite polynomials, and the two operations on their coefficients that never leave them. */
export class Basis {
  /** By falling headroom, so the constant is first, and each derivative of a sum fills a shorter start of the list. */
  readonly terms: Key[];
  /** The highest total degree. */
  readonly degree: number;
  /** For each order of derivative: the terms that it has, and the steps of `derivative` that read those. */
  readonly orders: { terms: number; steps: number }[] = [];
  /** Given a direction d by mode: from u to d · ∇u. */
  readonly derivative = new Steps();
  /** Given k by mode, in place: from u(ξ) to u(ξ + k), by Horner's scheme along each mode. */
  readonly shift = new Steps();

  constructor(terms: Key[]) {
    const rooms = [...headrooms(terms)].sort(([, a], [, b]) => b - a);
    this.terms = rooms.map(([term]) => term);
    this.degree = rooms[0][1];
    const numbers = new Map(this.terms.map((term, number) => [term, number]));
    const edges = rooms.flatMap(([term, room], child) => {
      const own = parentsOf(term).map((edge) => ({ ...edge, child, parent: numbers.get(edge.parent) as number }));
      for (const { parent, mode, degree } of own) this.derivative.add(parent, child, mode, Math.sqrt(degree));
      this.orders[room] = { terms: child + 1, steps: this.derivative.length };
      return own;
    });
    edges
      .flatMap((edge) => Array.from({ length: edge.degree }, (_, pass) => ({ edge, pass })))
      .sort((a, b) => a.edge.mode - b.edge.mode || a.pass - b.pass || b.edge.degree - a.edge.degree)
      .forEach(({ edge }) => {
        this.shift.add(edge.parent, edge.child, edge.mode, 1 / Math.sqrt(edge.degree));
      });
  }

  get size(): number {
    return this.terms.length;
  }
}
