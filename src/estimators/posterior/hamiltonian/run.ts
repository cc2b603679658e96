import type { OptionsOf } from "../../../definition/method.ts";
import { percent } from "../../../definition/shares.ts";
import { count } from "../../../definition/wording.ts";
import type { Progress, Workshop } from "../../estimator.ts";
import type { TrajectoryFigures } from "../chains/diagnostics.ts";
import { sampleChains } from "../chains/sample.ts";
import { settingOf } from "../chains/walk.ts";
import type { hamiltonian } from "./definition.ts";
import { HamiltonianKernel } from "./kernel.ts";
import { AquiferTarget } from "./target.ts";

function warningsOf({ count: all, divergences, shortened }: TrajectoryFigures, maxSteps: number): string[] {
  const diverged =
    `${count(divergences)} of ${count(all)} trajectories diverged, or met an aquifer that could not be solved. ` +
    'They were rejected, but the chains may be slow to reach such aquifers. Give a smaller "step".';
  const cut =
    `${percent(shortened / all)} of the trajectories stopped at the limit of ${count(maxSteps)} steps, ` +
    'which slows the chains but does not bias them. Raise "maxSteps".';
  return [...(divergences > 0 ? [diverged] : []), ...(shortened > 0 ? [cut] : [])];
}

export async function* runHamiltonian(
  options: OptionsOf<typeof hamiltonian>,
  workshop: Workshop,
): AsyncGenerator<Progress> {
  // Trajectories end far enough apart for every state to be worth its outputs.
  const setting = await settingOf({ ...options, proposal: "pcn", thinning: 1 }, workshop);
  const mover = new HamiltonianKernel(new AquiferTarget(workshop, options.chains), { ...options, ...setting.schedule });
  yield* sampleChains(setting, {
    target: setting.likelihood,
    mover,
    figures: () => ({ trajectories: mover.figures() }),
    warnings: () => warningsOf(mover.figures(), options.maxSteps),
  });
}
