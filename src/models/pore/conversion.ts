// A deposit is a particle's precipitate as a share of its volume, so fluid turns solid at 1.
import { fluid, precipitate } from "./lattice.ts";
import type { Surfaces } from "./Surfaces.ts";

/** A solid shares out what it has left, so it never quite reaches zero. */
const dissolvedBelow = 1e-3;

/** How much precipitate each fluid particle may dissolve from the solids beside it. */
export function reservesOf(surfaces: Surfaces, deposit: Float64Array): Float64Array {
  const reserve = new Float64Array(deposit.length);
  surfaces.shareMass(deposit, (particle, _, mass) => {
    reserve[particle] += mass;
  });
  return reserve;
}

/** Takes what fluid has dissolved beyond its own deposit from the solids beside it. */
export function chargeSolids(surfaces: Surfaces, deposit: Float64Array, reserve: Float64Array): void {
  const before = deposit.slice();
  surfaces.shareMass(before, (particle, solid, mass) => {
    if (before[particle] >= 0 || mass <= 0) return;
    const taken = (-before[particle] * mass) / reserve[particle];
    deposit[solid] -= taken;
    deposit[particle] += taken;
  });
}

/** Turns full fluid into solid, whose surplus goes to the fluid beside it, and spent solid into fluid. Lists both. */
export function convert(surfaces: Surfaces, deposit: Float64Array): number[] {
  const { kinds } = surfaces;
  const turned: number[] = [];
  for (let p = 0; p < kinds.length; p++)
    if (kinds[p] === fluid ? deposit[p] >= 1 : kinds[p] === precipitate && deposit[p] < dissolvedBelow) turned.push(p);
  for (const p of turned) kinds[p] = kinds[p] === fluid ? precipitate : fluid;
  for (const p of turned) {
    const surplus = deposit[p] - 1;
    surfaces.share(p, (particle, share) => {
      deposit[particle] += share * surplus;
      deposit[p] -= share * surplus;
    });
  }
  return turned;
}
