// The head's CDF F(H; x) obeys ∇·(K̄∇F) + U ∂F/∂H = 0, with U = α (H − h̄) + β (Yang 2022, chapter 2). Here α and β are
// those with which the finite volumes themselves keep the mean and the variance of every cell. So sources, sides with a
// flux and contacts between facies need no terms of their own.
import { normalCdf } from "../../../../math/normal.ts";
import type { Moments } from "../../moments/covariance/mixture.ts";
import type { Work } from "../../moments/covariance/progress.ts";
import { type Convergence, type LevelSystem, solveLevels } from "./system.ts";

/** A link from a cell to a head whose law is given. */
interface HeldHead {
  cell: number;
  conductance: number;
  mean: number;
  variance: number;
}

export interface CdfProblem extends Moments {
  faces: LevelSystem["faces"];
  held: HeldHead[];
  /** Rising. F is 0 at the first and 1 at the last. */
  levels: Float64Array;
}

/** A known head is a step, which is shared between the two intervals about it so that it keeps its mean. */
function heldChance(
  { mean, variance }: Pick<HeldHead, "mean" | "variance">,
  levels: Float64Array,
  level: number,
): number {
  if (variance > 0) return normalCdf(Math.max(-8, Math.min(8, (levels[level] - mean) / Math.sqrt(variance))));
  const [low, high] = [(levels[level - 1] + levels[level]) / 2, (levels[level] + levels[level + 1]) / 2];
  return Math.max(0, Math.min(1, (high - mean) / (high - low)));
}

/** The rise of the mean head along a link, in standard deviations, up to which the cells resolve F. */
const resolvedRise = 0.5;

/** The links that carry F, and in each cell U = α (H − h̄) + β and a diffusion along H. */
interface Closure extends Pick<CdfProblem, "faces" | "held"> {
  alpha: Float64Array;
  beta: Float64Array;
  diffusion: Float64Array;
}

/**
 * Where h̄ rises by several deviations from a cell to the next, F forgets its shape within the link, and a difference
 * across it would put spikes in F. Such a link keeps only a part of its conductance. The rest acts as it does between
 * the centres, as a diffusion K̄|∇h̄|² along H. On finer cells that part vanishes.
 */
function closureOf({ mean, variance: given, faces, held, levels }: CdfProblem): Closure {
  // A variance of 0 would make α infinite.
  const variance = given.map((value) => value + (1e-6 * (levels[levels.length - 1] - levels[0])) ** 2);
  const [alpha, beta, diffusion] = [0, 1, 2].map(() => new Float64Array(mean.length));
  const join = (cell: number, conductance: number, otherMean: number, otherVariance: number): number => {
    const rise = otherMean - mean[cell];
    const kept =
      conductance * Math.min(1, ((resolvedRise ** 2 * (variance[cell] + otherVariance)) / (2 * rise ** 2)) ** 2);
    alpha[cell] += (conductance * rise ** 2 + kept * (otherVariance - variance[cell])) / (2 * variance[cell]);
    beta[cell] += kept * rise;
    diffusion[cell] += ((conductance - kept) * rise ** 2) / 2;
    return kept;
  };
  return {
    faces: faces.map(({ low, high, conductance }) => {
      join(low, conductance, mean[high], variance[high]);
      return { low, high, conductance: join(high, conductance, mean[low], variance[low]) };
    }),
    held: held.map((head) => ({ ...head, conductance: join(head.cell, head.conductance, head.mean, head.variance) })),
    alpha,
    beta,
    diffusion,
  };
}

/** Over the inner levels. Chance is carried along H at −U, so differences are forward where U is positive. */
function systemOf(problem: CdfProblem): LevelSystem {
  const [{ mean, levels }, { faces, held, alpha, beta, diffusion }] = [problem, closureOf(problem)];
  const inner = levels.length - 2;
  const [up, down, right] = [0, 1, 2].map(() => new Float64Array(mean.length * inner));
  for (let cell = 0, at = 0; cell < mean.length; cell++) {
    for (let level = 1; level <= inner; level++, at++) {
      const speed = alpha[cell] * (levels[level] - mean[cell]) + beta[cell];
      const spread = (2 * diffusion[cell]) / (levels[level + 1] - levels[level - 1]);
      up[at] = (Math.max(0, speed) + spread) / (levels[level + 1] - levels[level]);
      down[at] = (Math.max(0, -speed) + spread) / (levels[level] - levels[level - 1]);
    }
    right[at - 1] = up[at - 1];
  }
  const leaks = new Float64Array(mean.length);
  for (const head of held) {
    leaks[head.cell] += head.conductance;
    for (let level = 1; level <= inner; level++)
      right[head.cell * inner + level - 1] += head.conductance * heldChance(head, levels, level);
  }
  return { levels: inner, faces, leaks, up, down, right };
}

/** F at [cell][level]. */
export async function* solveCdf(problem: CdfProblem): Work<Convergence & { chances: Float64Array }> {
  const { mean, variance, levels } = problem;
  const inner = levels.length - 2;
  // Only a first guess, which saves a few iterations.
  const values = new Float64Array(mean.length * inner).map((_, at) => {
    const cell = Math.floor(at / inner);
    return heldChance({ mean: mean[cell], variance: variance[cell] }, levels, (at % inner) + 1);
  });
  const report = yield* solveLevels(systemOf(problem), values);
  const chances = new Float64Array(mean.length * levels.length);
  for (let cell = 0; cell < mean.length; cell++) {
    chances.set(values.subarray(cell * inner, (cell + 1) * inner), cell * levels.length + 1);
    chances[(cell + 1) * levels.length - 1] = 1;
  }
  return { ...report, chances };
}
