import { sumOf } from "../../math/numbers.ts";
import type { FineProblem, FineSolution } from "./problem.ts";

/** Of a multiscale solve against the fine one, as shares of the fine solution. */
export interface MultiscaleError {
  /** Root mean square, over that of the fine heads about their mean. */
  head: number;
  /** In the energy norm: each face's flux is weighted by its resistance. */
  flux: number;
}

/** Where the fine solution is flat, rounding is all there is: the site's unit of head is then the scale. */
const leastScale = 1e-4;

export function errorOf({ conductances }: FineProblem, found: FineSolution, fine: FineSolution): MultiscaleError {
  const { length } = fine.heads;
  const mean = sumOf(fine.heads) / length;
  let [missed, spread, lost, energy] = [0, 0, 0, 0];
  fine.heads.forEach((head, cell) => {
    missed += (found.heads[cell] - head) ** 2;
    spread += (head - mean) ** 2;
  });
  conductances.forEach((conductance, face) => {
    if (conductance === 0) return;
    lost += (found.fluxes[face] - fine.fluxes[face]) ** 2 / conductance;
    energy += fine.fluxes[face] ** 2 / conductance;
  });
  return {
    head: Math.sqrt(missed / Math.max(spread, length * leastScale ** 2)),
    flux: Math.sqrt(lost / Math.max(energy, leastScale ** 4)),
  };
}

export function worseOf(error: MultiscaleError, other = error): MultiscaleError {
  return { head: Math.max(error.head, other.head), flux: Math.max(error.flux, other.flux) };
}
