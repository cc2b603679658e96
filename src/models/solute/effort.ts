import { ScenarioError } from "../../definition/errors.ts";
import { count, rounded } from "../../definition/wording.ts";
import { cellCentre, type Grid } from "../../math/grid.ts";
import type { Warn } from "../notices.ts";
import type { Pace } from "./exchange.ts";
import type { Mover } from "./scheme.ts";

// Work is counted in updates of one cell; a thread does about 10⁸ a second.
const effort = {
  /** A fast cell is worth naming when it is this many times faster than the mean, and the work is felt. */
  speedRatio: 30,
  felt: 2e7,
  slow: 5e8,
  refused: 2e11,
  mostSteps: 1e7,
};

/** Says, before the first time step, when a batch is going to be slow and why; refuses one that would never end. */
export function announceEffort(grid: Grid, mover: Mover, paces: Pace[], warn?: Warn): void {
  const plans = paces.map((pace) => ({ ...pace, ...mover.stepsAt(pace) }));
  const { steps, isSetByFastest, highest, mean, fastestCell } = plans.reduce((worst, plan) =>
    plan.steps <= worst.steps ? worst : plan,
  );
  const work = steps * mover.workPerStep;
  const hasFastCell = isSetByFastest && highest > effort.speedRatio * mean;
  const place = cellCentre(grid, fastestCell).map((value) => rounded(value, 8));
  const cause = hasFastCell
    ? `because the cell at (${place.join(", ")}) is flushed ${count(Math.round(highest / mean))} times faster than the mean. ` +
      'The "randomWalk" scheme is not held back by fast cells; coarser cells or an earlier last time help too.'
    : "for its velocities, dispersion and decay. Coarser cells or an earlier last time would be quicker.";
  const need = `${Number.isFinite(steps) ? count(steps) : "endless"} time steps in a realization, ${cause}`;
  if (!(steps <= effort.mostSteps && work <= effort.refused)) {
    throw new ScenarioError([{ path: ["model", "solute"], message: `is past the limit: it needs ${need}` }]);
  }
  if (work > (hasFastCell ? effort.felt : effort.slow)) warn?.("slowTransport", `Transport is slow: it needs ${need}`);
}
