import { unframed } from "../../backend/frame.ts";
import { openWasmDevice } from "../../backend/wasm/device.ts";
import { ScenarioError } from "../../definition/errors.ts";
import { oneOf } from "../../definition/method.ts";
import { sortedSet } from "../../math/numbers.ts";
import { coarseCountsOf, type Multiscale, multiscaleSolvers } from "../../models/multiscale/definitions.ts";
import type { FineProblem } from "../../models/multiscale/problem.ts";
import { BasisAtlas } from "../../models/multiscale/study/basis.ts";
import { bindFineSolver, type TimedSolution } from "../../models/multiscale/study/fineSolver.ts";
import type { HostFlow } from "../../models/multiscale/study/hostFlow.ts";
import { type Kind, kinds, type StudyOptions } from "../../models/multiscale/study/options.ts";
import { fastest, type TrialFigures, trySolver } from "../../models/multiscale/study/trial.ts";
import { refuse } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { coarseOf, flowModelOf, openFlow, solverProblems } from "./subject.ts";

export interface StudyRow {
  kind: Kind;
  /** As `model.solver` takes it. */
  solver: Multiscale;
  /** Cells along x and y. */
  coarse: [number, number];
  /** A row has one of these. */
  figures?: TrialFigures;
  refusal?: string;
}

export interface MultiscaleStudy {
  realization: number;
  /** For each realization by multigrid, in the scenario's precision, on one WASM thread. */
  fineSeconds: number;
  rows: StudyRow[];
  /** How many rows there will be. */
  planned: number;
}

/** One solver on one realization. Heads are in the scenario's units. */
export interface SolverView {
  solver: Multiscale;
  /** Along x and y, the fine grid lines that are coarse ones. */
  cuts: [number[], number[]];
  logK: Float64Array;
  heads: Float64Array;
  fineHeads: Float64Array;
  figures: TrialFigures;
  basis: BasisAtlas;
}

const solverSchema = oneOf("method", multiscaleSolvers);

export interface SolverChoice extends Pick<StudyOptions, "coarse" | "snapshots"> {
  kind: Kind;
  basis: number;
}

/** Where the scenario's solver has the same method, its other options are kept. */
export function solverOfKind(scenario: Scenario, { kind, basis, coarse, snapshots }: SolverChoice): Multiscale {
  const [{ solver }, { keys }] = [flowModelOf(scenario), kinds[kind]];
  const own = solver.method === keys.method ? solver : {};
  const isRoomy = solver.method === "gmsfem" && (solver.offline ?? 0) >= basis;
  const sized = keys.method === "gmsfem" && {
    basis,
    ...(snapshots !== undefined && { snapshots }),
    ...(!isRoomy && { offline: undefined }),
  };
  return solverSchema.parse({ ...own, ...keys, ...sized, coarse: coarse ?? coarseOf(scenario) });
}

/** One kind of solver with ever more functions. Refining stops before a block is narrower than two cells. */
function ladderOf(scenario: Scenario, kind: Kind, { basis, refine, coarse, snapshots }: StudyOptions): Multiscale[] {
  if (kinds[kind].keys.method === "gmsfem")
    return sortedSet(basis).map((size) => solverOfKind(scenario, { kind, basis: size, coarse, snapshots }));
  const [first, { cells }] = [solverOfKind(scenario, { kind, basis: 1, coarse }), scenario.grid];
  if (kind === "twoLevel") return [first];
  const counts = coarseCountsOf(first, cells);
  const ladder = sortedSet(refine).flatMap((factor) => {
    const finer = counts.map((count, axis) => (cells[axis] > 1 ? factor * count : 1)) as [number, number];
    if (factor === 1) return [first];
    return finer.every((count, axis) => count === 1 || 2 * count <= cells[axis]) ? [{ ...first, coarse: finer }] : [];
  });
  return ladder.length ? ladder : [first];
}

async function fineCase(
  flow: HostFlow,
  { precision }: Scenario,
  logK: Float64Array,
): Promise<[FineProblem, TimedSolution]> {
  const [problem, { site }] = [await flow.problemOf(logK), flow];
  const guess = unframed(site.shape, site.heads, 0);
  const fine = await flow.solveFine(problem, guess);
  const device = await openWasmDevice(precision);
  try {
    const solve = bindFineSolver(device, site);
    const timed = await fastest(() => solve(problem, guess));
    // Where single precision stalls, a run would need double.
    return [problem, { ...fine, seconds: timed.converged ? timed.seconds : fine.seconds }];
  } finally {
    device.dispose();
  }
}

/** Each solver's error and time on one realization, row by row. Of a flood it is the first pressure solve. */
export async function* growStudy(scenario: Scenario, options: StudyOptions): AsyncGenerator<MultiscaleStudy> {
  const { realization } = options;
  const entries = [...new Set(options.solvers)].flatMap((kind) =>
    ladderOf(scenario, kind, options).map((solver) => ({ kind, solver, problems: solverProblems(scenario, solver) })),
  );
  if (entries.every(({ problems }) => problems.length > 0)) refuse(entries[0].problems);

  const { flow, dispose } = await openFlow(scenario);
  try {
    const [problem, fine] = await fineCase(flow, scenario, await flow.logK(realization));
    const rows: StudyRow[] = [];
    for (const { kind, solver, problems } of entries) {
      const row = { kind, solver, coarse: coarseCountsOf(solver, scenario.grid.cells) };
      try {
        refuse(problems);
        rows.push({ ...row, figures: (await trySolver(flow, solver, problem, fine)).figures });
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw error;
        rows.push({ ...row, refusal: error.message });
      }
      yield { realization, fineSeconds: fine.seconds, rows: [...rows], planned: entries.length };
    }
  } finally {
    dispose();
  }
}

export async function viewSolver(scenario: Scenario, solver: Multiscale, realization: number): Promise<SolverView> {
  refuse(solverProblems(scenario, solver));
  const { flow, dispose } = await openFlow(scenario);
  try {
    const logK = await flow.logK(realization);
    const [problem, fine] = await fineCase(flow, scenario, logK);
    const { figures, space, solution } = await trySolver(flow, solver, problem, fine);
    const [heads, fineHeads] = [flow.unscaled(solution.heads), flow.unscaled(fine.heads)];
    const basis = new BasisAtlas(flow.mesh, flow.site.aspect, space);
    return { solver, cuts: flow.settingFor(solver).coarse.cuts, logK, heads, fineHeads, figures, basis };
  } finally {
    dispose();
  }
}
