import { branchSeed } from "../../../math/sampling/hash.ts";
import type { Progress } from "../../estimator.ts";
import { posteriorReport } from "../report.ts";
import type { ChainDiagnostics } from "./diagnostics.ts";
import { Harvest } from "./harvest.ts";
import { chainWarnings } from "./log.ts";
import type { Link, Target } from "./metropolis.ts";
import { streamsOf } from "./stream.ts";
import { Telescope } from "./telescope.ts";
import { type Mover, type Setting, Walk } from "./walk.ts";

/** What sets one method's chains apart. */
interface Aim {
  target: Target;
  /** At most 1. It turns the target's states into the posterior's. */
  weightOf?(link: Link): number;
  /** In place of Metropolis–Hastings on the target. */
  mover?: Mover;
  figures?(): Partial<ChainDiagnostics>;
  warnings?(): string[];
}

const harvestBranch = 2 ** 23 + 1;

/** Whether to look at where the chains stand, while there is nothing kept to show. */
export function isGlimpse(turn: number): boolean {
  return turn >= 8 && (turn & (turn - 1)) === 0;
}

export async function* sampleChains(setting: Setting, aim: Aim): AsyncGenerator<Progress> {
  const { options, workshop, schedule } = setting;
  const walk = new Walk(setting, aim.target, aim.weightOf, aim.mover);
  const streams = streamsOf(branchSeed(options.seed, harvestBranch), schedule.chains);
  const harvest = new Harvest(walk.forward, workshop.recipe.experiment.outputs, schedule, options.thinning, streams);
  const telescope = options.telescope ? new Telescope(setting, aim.target) : undefined;
  const prior = await walk.priorPopulation();
  let glimpse = prior;

  const progressOf = (share: number, done: boolean): Progress => {
    const mixing = walk.diagnostics(harvest.watched());
    const chains = { ...mixing, ...aim.figures?.(), ...(done && telescope?.figures()) };
    const report = posteriorReport(walk.forward, prior, harvest.isEmpty ? glimpse : harvest.summary(), done);
    const { ensemble } = harvest.isEmpty ? glimpse : harvest.population;
    const verdict = done ? [...chainWarnings(mixing), ...(aim.warnings?.() ?? [])] : [];
    if (harvest.isEmpty)
      verdict.push(`The chains ${done ? "kept no state" : "are warming up"}: this is not yet the posterior.`);
    return {
      ...report,
      ...(done && { states: harvest.latest }),
      solves: walk.solves + (telescope?.solves ?? 0),
      share,
      warnings: [...verdict, ...report.warnings, ...ensemble.warnings()],
      diagnostics: { ...ensemble.audit.diagnostics(), chains },
    };
  };

  const ownShare = telescope ? 0.5 : 1;
  for await (const sweep of walk.sweeps()) {
    await harvest.add(sweep, sweep.states, sweep.weights);
    telescope?.follow(sweep);
    if (harvest.isEmpty && isGlimpse(sweep.index)) glimpse = await walk.populationOf(sweep.states);
    if (sweep.isDue && !sweep.done) yield progressOf(ownShare * sweep.share, false);
  }
  for await (const share of telescope?.run() ?? []) yield progressOf(ownShare + (1 - ownShare) * share, false);
  yield progressOf(1, true);
}
