import { sumOf } from "../../../math/numbers.ts";
import { branchSeed } from "../../../math/sampling/hash.ts";
import { Moments } from "../../statistics/moments.ts";
import type { ChainDiagnostics, Term } from "./diagnostics.ts";
import { type Schedule, type Sweep, sweeps } from "./driver.ts";
import { type Link, Metropolis, type Target } from "./metropolis.ts";
import { streamsOf } from "./stream.ts";
import type { Setting } from "./walk.ts";

/** Each coarser term's chains are so much longer than the last's. */
const growth = 2;

/** The chains whose means are subtracted to make one term. They share their random numbers, and so stay close. */
interface Pair {
  /** [chain][output]. */
  fine: Moments[][];
  coarse?: Moments[][];
}

/**
 * Posterior means as the coarsest level's, plus each level's correction to the one before (Tan 2015). Every level's
 * posterior is sampled by chains of its own. Those of the finest are the run's.
 */
export class Telescope {
  solves = 0;
  private readonly pairs: Pair[];
  private step = Number.NaN;

  constructor(
    private readonly setting: Setting,
    private readonly target: Target,
  ) {
    const { inversion, schedule } = setting;
    const tallies = (): Moments[][] =>
      Array.from({ length: schedule.chains }, () => inversion.forecasts.map(() => new Moments()));
    this.pairs = inversion.levels.map((_, level) => ({ fine: tallies(), coarse: level > 0 ? tallies() : undefined }));
  }

  /** Every sweep of the run's own chains. */
  follow(sweep: Sweep<Link>): void {
    this.step = sweep.step;
    this.tally(sweep, this.pairs[this.pairs.length - 1].fine);
  }

  /** Runs the other chains, once the target and step are settled, and yields the share that is done. */
  async *run(): AsyncGenerator<number> {
    const finest = this.pairs.length - 1;
    const runs = this.pairs.flatMap(({ fine, coarse }, term) => [
      ...(term < finest ? [{ term, level: term, tallies: fine }] : []),
      ...(coarse ? [{ term, level: term - 1, tallies: coarse }] : []),
    ]);
    for (const [finished, { term, level, tallies }] of runs.entries()) {
      for await (const sweep of this.sweepsOf(finest - term, level)) {
        this.tally(sweep, tallies);
        if (sweep.isDue) yield (finished + sweep.share) / runs.length;
      }
    }
  }

  figures(): Pick<ChainDiagnostics, "telescope"> {
    const telescope = this.setting.inversion.forecasts.map((name, output) => {
      const terms = this.pairs.map(({ fine, coarse }): Term => {
        const differences = new Moments();
        for (const chain of fine.keys())
          differences.add(fine[chain][output].mean - (coarse?.[chain][output].mean ?? 0));
        return { mean: differences.mean, standardError: differences.standardError };
      });
      const mean = terms.reduce((sum, term) => sum + term.mean, 0);
      return [name, { terms, sum: { mean, standardError: Math.hypot(...terms.map((term) => term.standardError)) } }];
    });
    return { telescope: Object.fromEntries(telescope) };
  }

  private async *sweepsOf(depth: number, level: number): AsyncGenerator<Sweep<Link>> {
    const { inversion, options, schedule: own } = this.setting;
    const scheduleAt = (at: number): Schedule => ({ ...own, length: own.length * growth ** at });
    // The terms must be independent, so each takes its draws after those of the finer ones.
    let skipped = 0;
    for (let at = 0; at < depth; at++) skipped += (1 + own.warmUp + scheduleAt(at).length) * own.chains;
    const kernel = new Metropolis(
      {
        ...inversion,
        levels: inversion.levels.slice(0, level + 1),
        draw: (first, count) => inversion.draw(skipped + first, count),
      },
      { energy: (link, at) => this.target.energy(link, at) },
      this.setting.proposal,
      { first: this.step },
    );
    const streams = streamsOf(depth ? branchSeed(options.seed, -depth) : options.seed, own.chains);
    yield* sweeps(kernel, await kernel.start(own.chains), streams, scheduleAt(depth));
    this.solves += sumOf(kernel.solves);
  }

  private tally({ isWarmUp, moves }: Sweep<Link>, tallies: Moments[][]): void {
    if (isWarmUp) return;
    const observations = this.setting.likelihood.data.length;
    for (const [chain, { state }] of moves.entries()) {
      const predicted = state.predictions[state.predictions.length - 1];
      for (const [output, moments] of tallies[chain].entries()) moments.add(predicted[observations + output]);
    }
  }
}
