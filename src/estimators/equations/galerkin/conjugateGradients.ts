import { addScaled, centred, dot, scale } from "../../../math/vectors.ts";
import { outside } from "../../../models/network/network.ts";
import type { GalerkinOptions } from "./definition.ts";
import type { Preconditioner } from "./preconditioners.ts";
import { type Coefficients, type GalerkinSystem, zeros } from "./system.ts";

/** Kept up to date while the iteration runs. */
export interface Convergence {
  iterations: number;
  /** In the preconditioner's norm, over the first. */
  residual: number;
  /** The matrix proved not to be positive definite. */
  isIndefinite?: boolean;
}

function product(a: Coefficients, b: Coefficients): number {
  return a.reduce((sum, map, term) => sum + dot(map, b[term]), 0);
}

/** Improves the heads in place. It is the flexible variant, since the preconditioner's own solves are rough. */
export async function* conjugateGradients(
  system: GalerkinSystem,
  precondition: Preconditioner,
  heads: Coefficients,
  limits: Pick<GalerkinOptions, "residual" | "maxIterations">,
  state: Convergence,
): AsyncGenerator<void> {
  // With nothing to hold a head, its average is 0 in every realization, as in the model.
  const isFloating = !system.network.links.some(({ to, fixed }) => to === outside && fixed < Infinity);
  const residual = yield* system.imbalances(heads);
  const [change, direction, image] = [0, 1, 2].map(() => zeros(heads.length, heads[0].length));
  for (let first = 0, curvature = 1; ; state.iterations++) {
    if (isFloating) residual.forEach(centred);
    for (const [term, map] of change.entries()) map.set(residual[term]);
    yield* precondition(change);
    if (isFloating) change.forEach(centred);
    const squared = Math.abs(product(residual, change));
    first ||= squared;
    state.residual = squared === 0 ? 0 : Math.sqrt(squared / first);
    if (!(state.residual > limits.residual) || state.iterations === limits.maxIterations) return;

    const kept = -product(change, image) / curvature;
    for (const [term, map] of direction.entries()) addScaled(scale(map, kept), 1, change[term]);
    yield* system.multiply(direction, image);
    curvature = product(direction, image);
    state.isIndefinite = curvature <= 0;
    if (state.isIndefinite) return;
    const step = product(residual, direction) / curvature;
    for (const [term, map] of direction.entries()) {
      addScaled(heads[term], step, map);
      addScaled(residual[term], -step, image[term]);
    }
  }
}
