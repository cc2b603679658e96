import { count, rounded } from "../../definition/wording.ts";
import { cellCount } from "../../math/grid.ts";
import type { Course } from "./course.ts";
import type { Reservoir } from "./reservoir.ts";

// Work is counted in updates of one cell; a thread does about 3 × 10⁸ a second.
const floodLimits = { steps: 1e7, work: 2e11, slowWork: 2e9, imbalance: 1e-4, strain: 1 };
/** A compressible flood's first fluxes say little of its later ones. */
const solvesBeforeForecast = 2000;

/** The steps that a realization will have taken at the last stop, if its fluxes stay as they are. */
function forecast({ isCompressible }: Reservoir, course: Course, last: number): number {
  if (isCompressible && course.solves < solvesBeforeForecast) return course.steps;
  return course.steps + course.timeTo(last) / course.stable;
}

function effortOf({ hasCounterflow }: Reservoir, steps: number): string {
  const help = hasCounterflow ? "Coarser cells, weaker capillarity or buoyancy, or" : "Coarser cells or";
  return `needs about ${count(Number(rounded(steps, 2)))} time steps. ${help} an earlier last time would be quicker.`;
}

export function slownessOf(reservoir: Reservoir, course: Course, last: number): string | undefined {
  const steps = forecast(reservoir, course, last);
  if (steps * cellCount(reservoir.grid) <= floodLimits.slowWork) return undefined;
  return `The flood is slow: a realization ${effortOf(reservoir, steps)}`;
}

/** Why a realization cannot go on, if it cannot. */
export function troubleOf(reservoir: Reservoir, course: Course, last: number): string | undefined {
  const { imbalance, converged } = course.flow;
  const when = `At time ${rounded(course.time * reservoir.site.units.time, 4)}`;
  if (!Number.isFinite(imbalance))
    return `${when}, the pressure overflowed. Set "precision" to "double", or lower the contrast of K.`;
  if (!converged && imbalance > floodLimits.imbalance) {
    return (
      `${when}, the pressure did not converge (imbalance ${rounded(imbalance, 2)}). ` +
      "Use the multigrid solver, a higher maxIterations, or double precision."
    );
  }
  if (course.strain > floodLimits.strain) {
    return (
      `${when}, a density had changed by more than a factor of e, which is no longer slight. ` +
      "Lower the rates or the compressibility, or hold a head on a side."
    );
  }
  if (course.timeTo(last) === Number.POSITIVE_INFINITY && forecast(reservoir, course, last) > course.steps)
    return `${when}, no water was entering, so ${last} pore volumes would never be injected. Set "clock" to "time".`;
  const steps = forecast(reservoir, course, last);
  if (steps <= floodLimits.steps && steps * cellCount(reservoir.grid) <= floodLimits.work) return undefined;
  return `It is past the limit: it ${effortOf(reservoir, steps)}`;
}
