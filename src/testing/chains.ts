import { type Schedule, sweeps } from "../estimators/posterior/chains/driver.ts";
import { type Inversion, type Link, Metropolis, type Target } from "../estimators/posterior/chains/metropolis.ts";
import { type Proposal, proposals, tuningOf } from "../estimators/posterior/chains/proposals.ts";
import { type Mixing, Series } from "../estimators/posterior/chains/series.ts";
import { Stream, streamsOf } from "../estimators/posterior/chains/stream.ts";
import { branchSeed } from "../math/sampling/hash.ts";

/** Standard normal weights, and one formula for each level's single prediction. */
export function formulas(levels: ((point: Float64Array) => number)[], weights = 1): Inversion {
  return {
    draw: async (first, count) =>
      Array.from({ length: count }, (_, index) => new Stream(branchSeed(99, first + index)).normals(weights)),
    levels: levels.map((predict) => async (points) => points.map((point) => Float64Array.of(predict(point)))),
  };
}

interface Trial extends Partial<Schedule> {
  proposal?: Proposal;
  step?: number;
  /** The first weight, unless given. */
  watch?(link: Link): number;
}

/** Runs chains, with the weights that undo the target's penalty. */
export async function runChains(
  inversion: Inversion,
  target: Target,
  { proposal = proposals.pcn, step, watch = ({ point }) => point[0], ...given }: Trial = {},
): Promise<Mixing & { kernel: Metropolis }> {
  const schedule = { chains: 32, warmUp: 200, length: 1000, ...given };
  const [kernel, series] = [
    new Metropolis(inversion, target, proposal, tuningOf(proposal, step)),
    new Series(schedule.chains),
  ];
  const starts = await kernel.start(schedule.chains);
  for await (const { isWarmUp, moves } of sweeps(kernel, starts, streamsOf(1, schedule.chains), schedule)) {
    if (isWarmUp) continue;
    const weights = moves.map(({ state }) => Math.exp(target.penalty?.(state) ?? 0));
    series.add(
      moves.map(({ state }) => watch(state)),
      weights,
    );
  }
  return { ...series.mixing(), kernel };
}

/** The mean and variance of a standard normal weight under a likelihood, by the midpoint rule. */
export function byQuadrature(likelihood: (weight: number) => number): { mean: number; variance: number } {
  const nodes = Array.from({ length: 4000 }, (_, node) => (node + 0.5) / 400 - 5);
  const moment = (power: number): number =>
    nodes.reduce((sum, x) => sum + x ** power * likelihood(x) * Math.exp((-x * x) / 2), 0);
  const mean = moment(1) / moment(0);
  return { mean, variance: moment(2) / moment(0) - mean ** 2 };
}
