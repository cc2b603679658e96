import { ScenarioError } from "../../../definition/errors.ts";
import type { TrajectoryFigures } from "../chains/diagnostics.ts";
import type { Move, Tuning, Turn } from "../chains/driver.ts";
import type { Stream } from "../chains/stream.ts";
import type { Mover } from "../chains/walk.ts";
import type { State } from "../latent.ts";
import { fitReference, Reference } from "./reference.ts";
import type { Slope } from "./tasks.ts";
import { type Dynamics, type SlopedLink, Trajectory } from "./trajectory.ts";

/** The posterior, as the chains see it. */
export interface Target {
  /** So far, forward and adjoint. */
  readonly solves: number;
  /** Fresh draws of the prior. */
  draw(count: number): Promise<State[]>;
  evaluate(states: State[]): Promise<SlopedLink[]>;
  /** The rows of the observations' Jacobian, over their errors, at as many of the states as can be afforded. */
  sensitivities(states: State[]): Promise<{ rows: Slope[]; places: number }>;
}

interface HamiltonianSettings {
  warmUp: number;
  step?: number;
  duration: number;
  maxSteps: number;
  mass: "posterior" | "prior";
}

const targetAcceptance = 0.8;
/** Each trajectory's step is within this share of the tuned one, so that no length resonates. */
const jitter = 0.5;
/** A trajectory whose energy ranges over more than this has diverged. */
const wildEnergy = 1000;
/** The first half of the warm-up has so many stages. The likelihood has its full weight in those after the tempered ones. */
const stages = { all: 10, tempered: 7 };

/** Hamiltonian Monte Carlo. After the warm-up's first half, nothing but the step changes, and after its second, nothing. */
export class HamiltonianKernel implements Mover {
  readonly tuning: Tuning;
  private readonly counts = { count: 0, steps: 0, divergences: 0, shortened: 0 };
  private dynamics: Dynamics = { reference: new Reference(0), weight: 1 };
  private firstWeight = 1;
  private stage = -1;

  constructor(
    private readonly target: Target,
    private readonly settings: HamiltonianSettings,
  ) {
    const { step, duration } = settings;
    this.tuning = step ? { first: step } : { first: duration / 4, largest: duration, acceptance: targetAcceptance };
  }

  get solves(): number[] {
    return [this.target.solves];
  }

  figures(): TrajectoryFigures {
    return { ...this.counts, directions: this.dynamics.reference.rank };
  }

  async start(chains: number): Promise<SlopedLink[]> {
    const links = await this.target.evaluate(await this.target.draw(chains));
    if (links.every(({ misfit }) => misfit < Infinity)) return links;
    const message =
      'did not converge on the aquifer that a chain starts from; raise maxIterations, use "multigrid", set "precision" to "double", or lower the variance';
    throw new ScenarioError([{ path: ["model", "solver"], message }]);
  }

  async advance(links: SlopedLink[], streams: Stream[], { index, isWarmUp, step }: Turn): Promise<Move<SlopedLink>[]> {
    await this.adapt(links, index);
    const { dynamics, counts, settings } = this;
    // One count for all chains keeps the batch full.
    const wanted = Math.max(1, Math.floor(settings.duration / step + streams[0].uniform()));
    const steps = Math.min(wanted, settings.maxSteps);
    const trajectories = (await this.target.draw(links.length)).map((draw, chain) => {
      const ownStep = step * (1 + jitter * (2 * streams[chain].uniform() - 1));
      return new Trajectory(dynamics, links[chain], dynamics.reference.narrow(draw), ownStep);
    });
    const sound = await this.follow(trajectories, steps, isWarmUp);
    if (!isWarmUp) {
      counts.count += links.length;
      counts.steps += steps * links.length;
      counts.divergences += links.length - sound.size;
      counts.shortened += steps < wanted ? links.length : 0;
    }
    return trajectories.map((trajectory, chain) => {
      const isAccepted = streams[chain].accepts(sound.has(trajectory) ? -trajectory.energyError : Number.NaN);
      return { state: isAccepted ? trajectory.link : links[chain], isAccepted };
    });
  }

  /** Returns those that did not diverge. The range of the energy is the same backwards, so stopping for it adds no bias. */
  private async follow(trajectories: Trajectory[], steps: number, isWarmUp: boolean): Promise<Set<Trajectory>> {
    let open = trajectories.map((trajectory) => ({ trajectory, lowest: 0, highest: 0 }));
    for (let taken = 0; taken < steps && open.length > 0; taken++) {
      const arrivals = await this.target.evaluate(open.map(({ trajectory }) => trajectory.leave()));
      open = open.filter((one, index) => {
        one.trajectory.arrive(arrivals[index]);
        one.highest = Math.max(one.highest, one.trajectory.energyError);
        // A chain that is still far out rightly loses much energy.
        if (!isWarmUp) one.lowest = Math.min(one.lowest, one.trajectory.energyError);
        return one.highest - one.lowest < wildEnergy;
      });
    }
    return new Set(open.map(({ trajectory }) => trajectory));
  }

  /** Chains start from the prior, so the likelihood is brought in by stages, each with a reference of its own. */
  private async adapt(links: SlopedLink[], turn: number): Promise<void> {
    const { warmUp, mass } = this.settings;
    const stage = Math.min(stages.all - 1, Math.floor((2 * stages.all * (turn + 1)) / warmUp));
    if (stage === this.stage) return;
    if (this.stage < 0) {
      const misfits = links.map(({ misfit }) => misfit).sort((a, b) => a - b);
      this.firstWeight = Math.min(1, links[0].predictions[0].length / misfits[misfits.length >> 1]);
    }
    this.stage = stage;
    const weight = this.firstWeight ** Math.max(0, 1 - stage / stages.tempered);
    if (mass === "prior") this.dynamics = { reference: new Reference(links[0].point.length), weight };
    else {
      const { rows, places } = await this.target.sensitivities(links.map(({ point }) => point));
      this.dynamics = { reference: fitReference(links, rows, places, weight), weight };
    }
  }
}
