import { ScenarioError } from "../../../definition/errors.ts";
import { NotPositiveDefiniteError } from "../../../math/cholesky.ts";
import type { Multiscale } from "../definitions.ts";
import { errorOf, type MultiscaleError } from "../error.ts";
import type { CoarseSpace, FineProblem, FineSolution } from "../problem.ts";
import { openSolver } from "../solvers.ts";
import type { TimedSolution } from "./fineSolver.ts";
import type { HostFlow } from "./hostFlow.ts";

/** How a multiscale solver did on one realization. */
export interface TrialFigures {
  /** Basis functions in all. */
  size: number;
  error: MultiscaleError;
  /** Once for an ensemble. */
  setUpSeconds: number;
  /** For each realization: its basis and its solve. */
  seconds: number;
  /** Of a solver that iterates. */
  iterations?: number;
  converged: boolean;
}

interface Trial {
  figures: TrialFigures;
  space: CoarseSpace;
  solution: FineSolution;
}

const mostRepeats = 4;
const repeatSeconds = 0.15;

/** Short work is repeated, since its first run also pays for compiling it. */
export async function fastest<Result extends { seconds: number }>(work: () => Promise<Result>): Promise<Result> {
  let best = await work();
  for (let repeat = 1; repeat < mostRepeats && repeat * best.seconds < repeatSeconds; repeat++) {
    const next = await work();
    if (next.seconds < best.seconds) best = next;
  }
  return best;
}

/** A factorization that breaks down becomes advice. */
export function blameContrast(error: unknown): never {
  if (!(error instanceof NotPositiveDefiniteError)) throw error;
  throw new ScenarioError([{ path: ["field"], message: "K spans too many decades for this coarse space" }]);
}

export async function trySolver(
  flow: HostFlow,
  options: Multiscale,
  problem: FineProblem,
  fine: TimedSolution,
): Promise<Trial> {
  const opened = performance.now();
  const solver = await openSolver(options, flow.settingFor(options)).catch(blameContrast);
  const setUpSeconds = (performance.now() - opened) / 1000;
  const needed = solver.needsFineSolution ? fine : undefined;
  const { space, found, seconds } = await fastest(async () => {
    const start = performance.now();
    const space = await solver.spaceFor(problem, needed);
    const found = await space.solve(problem);
    return { space, found, seconds: (performance.now() - start) / 1000 + (needed?.seconds ?? 0) };
  }).catch(blameContrast);
  const solution = { ...found, heads: flow.gauged(found.heads) };
  const { residuals, converged = true } = found;
  const [error, iterations] = [errorOf(problem, solution, fine), residuals && residuals.length - 1];
  return { space, solution, figures: { size: space.size, error, setUpSeconds, seconds, iterations, converged } };
}
