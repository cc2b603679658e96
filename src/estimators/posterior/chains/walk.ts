import type { Workshop } from "../../estimator.ts";
import { Forward, Prior } from "../forward.ts";
import { type Latent, latentOf, type State } from "../latent.ts";
import { Population } from "../report.ts";
import { heldStates } from "./checks.ts";
import type { ChainOptions } from "./definitions.ts";
import type { ChainDiagnostics, WatchedNumber } from "./diagnostics.ts";
import { type Kernel, type Schedule, type Sweep, scheduleOf, sweeps } from "./driver.ts";
import { InformedProposal } from "./informed.ts";
import { inversionOf, type ScenarioInversion } from "./inversion.ts";
import { Likelihood } from "./likelihood.ts";
import { ChainLog } from "./log.ts";
import { type Link, Metropolis, type Target } from "./metropolis.ts";
import { type Proposal, proposals, tuningOf } from "./proposals.ts";
import { streamsOf } from "./stream.ts";

const mostPriorStates = 512;

export interface Setting {
  options: ChainOptions;
  workshop: Workshop;
  schedule: Schedule;
  inversion: ScenarioInversion;
  likelihood: Likelihood;
  proposal: Proposal;
}

export async function settingOf(options: ChainOptions, workshop: Workshop): Promise<Setting> {
  const inversion = await inversionOf(options, workshop);
  const { observations = [] } = workshop.recipe.experiment;
  const likelihood = new Likelihood(observations, inversion.levels.length, options.coarseError);
  const proposal =
    options.proposal === "informed"
      ? new InformedProposal(observations, latentOf(workshop.recipe.experiment).size)
      : proposals[options.proposal];
  return { options, workshop, schedule: scheduleOf(options), inversion, likelihood, proposal };
}

/** A few entries of a state. Chains can agree on the misfit long before they agree on the aquifer. */
function probesOf({ weights, parts, cells }: Latent): [name: string, entry: number][] {
  const ofMaps = parts.flatMap((_, map) =>
    [0.19, 0.53, 0.87].map((share): [string, number] => {
      const cell = Math.floor(share * cells);
      return [`field${parts.length > 1 ? ` ${map + 1}` : ""}, cell ${cell}`, weights.length + map * cells + cell];
    }),
  );
  return [...weights.slice(0, 3).map((_, entry): [string, number] => [`weight ${entry + 1}`, entry]), ...ofMaps];
}

/** A rule that starts and moves a scenario's chains, and counts its work by level. */
export interface Mover extends Kernel<Link> {
  readonly solves: number[];
  readonly survivors?: number[];
  start(chains: number): Promise<Link[]>;
}

/** A scenario's chains, on their way to some target. */
export class Walk {
  /** Of all outputs. */
  readonly forward: Forward;
  private readonly kernel: Mover;
  private readonly log: ChainLog<Link>;
  private readonly latent: Latent;
  private learningSolves = 0;

  constructor(
    private readonly setting: Setting,
    target: Target,
    private readonly weightOf?: (link: Link) => number,
    mover?: Mover,
  ) {
    const { options, workshop, schedule, inversion, likelihood, proposal } = setting;
    this.forward = new Forward(workshop, { batch: heldStates, forecast: "all" });
    this.kernel = mover ?? new Metropolis(inversion, target, proposal, tuningOf(proposal, options.step));
    this.latent = latentOf(workshop.recipe.experiment);
    const probes = probesOf(this.latent);
    this.log = new ChainLog(schedule, ["misfit", ...probes.map(([name]) => name)], (link) => [
      likelihood.squares(link, likelihood.finest) / likelihood.data.length,
      ...probes.map(([, entry]) => link.point[entry]),
    ]);
  }

  get solves(): number {
    return this.kernel.solves.reduce((sum, solves) => sum + solves, this.forward.solves + this.learningSolves);
  }

  async *sweeps(): AsyncGenerator<Sweep<Link> & { states: State[]; weights?: number[] }> {
    const [{ schedule, options }, weightOf] = [this.setting, this.weightOf];
    const starts = await this.kernel.start(schedule.chains);
    for await (const sweep of sweeps(this.kernel, starts, streamsOf(options.seed, schedule.chains), schedule)) {
      const weights = weightOf && sweep.moves.map(({ state }) => weightOf(state));
      this.log.add(sweep, weights);
      await this.inform(sweep);
      yield { ...sweep, weights, states: sweep.moves.map(({ state }) => state.point.subarray(0, this.latent.size)) };
    }
  }

  async populationOf(states: State[], into?: Population): Promise<Population> {
    const population = into ?? new Population(this.forward, this.setting.workshop.recipe.experiment.outputs);
    for await (const chunk of this.forward.chunks(states, population.ensemble.size)) population.add(chunk);
    return population;
  }

  /** In batches no larger than the chains hold, since states may be large. */
  async priorPopulation(): Promise<Population> {
    const { workshop, options } = this.setting;
    const [prior, batch] = [new Prior(workshop, heldStates), 4 * heldStates];
    const population = await this.populationOf(await prior.draw(0, batch));
    for (let first = batch; first < Math.min(mostPriorStates, options.samples / 4); first += batch)
      await this.populationOf(await prior.draw(first, batch), population);
    return population;
  }

  diagnostics(outputs?: WatchedNumber[]): ChainDiagnostics {
    const [{ solves, survivors = [] }, { labels }] = [this.kernel, this.setting.inversion];
    const stages = labels.map((label, level) => ({ label, solves: solves[level], survivors: survivors[level] }));
    return { ...this.log.diagnostics(outputs), ...(stages.length > 1 && { stages }) };
  }

  /** Twice, early enough in the warm-up for the step to settle afterwards. */
  private async inform({ index, moves }: Sweep<Link>): Promise<void> {
    const { proposal, inversion, likelihood, schedule } = this.setting;
    if (!(proposal instanceof InformedProposal) || ![schedule.warmUp >> 4, schedule.warmUp >> 2].includes(index))
      return;
    const points = moves.map(({ state }) => state.point);
    await proposal.learn(points, (nudged) => {
      this.learningSolves += nudged.length;
      return inversion.levels[likelihood.finest](nudged);
    });
  }
}
