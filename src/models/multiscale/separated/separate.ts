import { percent } from "../../../definition/shares.ts";
import { meanOf } from "../../../math/numbers.ts";
import { ruleOf } from "../../../math/quadrature/rules.ts";
import { dot } from "../../../math/vectors.ts";
import type { Gmsfem } from "../definitions.ts";
import type { FineProblem } from "../problem.ts";
import { openSolver } from "../solvers.ts";
import type { HostFlow } from "../study/hostFlow.ts";
import { combination, Greedy, type Solve } from "./greedy.ts";
import { type SeparationOptions, usualRanges } from "./options.ts";
import { type endings, type FieldFamily, headsAt, logKAt, reach, type Surrogate } from "./surrogate.ts";

/** Of the sum up to a term. Errors are root mean squares, over that of the direct solves' heads about their means. */
interface TermReport {
  /** The solves so far. */
  iterations: number;
  seconds: number;
  /** Against the fine solve, over all the checked μ, and at each. */
  error: number;
  errors: number[];
  /** Against the direct solve in the same space. */
  truncationError: number;
}

export interface Separation extends Surrogate, FieldFamily {
  /** The μ at which it is compared with direct solves. None is a node of the expansion's own rule. */
  checked: number[];
  /** From the lift alone, which is entry 0, to all the terms. */
  reports: TermReport[];
  /** The GMsFEM space, and the error of direct solves in it, which more terms cannot remove. */
  space?: { solver: Gmsfem; size: number; error: number };
  /** Why no more terms follow, once none do. */
  ending?: keyof typeof endings;
  warnings: string[];
}

const nodeCount = 24;
const checkCount = 11;
const acceptedError = 0.05;
/** Of flat heads, the scale is this share of the site's unit. */
const leastScale = 1e-4;

function evenly([low, high]: [number, number], count: number): number[] {
  const at = (k: number): number => Number((low + ((high - low) * k) / (count - 1)).toPrecision(12));
  return Array.from({ length: count }, (_, k) => Math.max(low, Math.min(high, at(k))));
}

/** The median is the background of a field with inclusions, and the geometric mean of a lognormal one. */
async function familyOf(flow: HostFlow, { family, range, realization }: SeparationOptions): Promise<FieldFamily> {
  const own = await flow.logK(realization);
  const other =
    family === "blend" ? await flow.logK(realization + 1) : own.slice().fill(own.toSorted()[own.length >> 1]);
  return { family, range: range ?? usualRanges[family], ends: [own, other] };
}

/** One after another, since they share the device's buffers. */
async function inOrder<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

function errorsOf(found: Float64Array[], direct: Float64Array[]): Pick<TermReport, "error" | "errors"> {
  const parts = direct.map((heads, k) => {
    const mean = meanOf(heads);
    const [missed, spread] = [heads.map((head, cell) => head - found[k][cell]), heads.map((head) => head - mean)];
    return [dot(missed, missed), Math.max(dot(spread, spread), heads.length * leastScale ** 2)];
  });
  const total = (part: number): number => parts.reduce((sum, pair) => sum + pair[part], 0);
  return { error: Math.sqrt(total(0) / total(1)), errors: parts.map(([missed, spread]) => Math.sqrt(missed / spread)) };
}

function warningsOf({ reports, checked, space }: Separation): string[] {
  const { errors, error, truncationError } = reports[reports.length - 1];
  const worst = Math.max(...errors);
  if (worst <= acceptedError) return [];
  const remedy =
    space && truncationError < error / 2
      ? "more basis functions or the fine grid"
      : "more terms or a narrower range of μ";
  return [`The expansion is off by ${percent(worst)} at μ = ${checked[errors.indexOf(worst)]}. Use ${remedy}.`];
}

/** The expansion after the lift and after each term. With a solver, its solves are in that GMsFEM space. */
export async function* separate(
  flow: HostFlow,
  options: SeparationOptions,
  solver?: Gmsfem,
): AsyncGenerator<Separation> {
  const fields = await familyOf(flow, options);
  const { range } = fields;
  const problemsAt = (mus: number[]): Promise<FineProblem[]> =>
    inOrder(mus, (mu) => flow.problemOf(logKAt(fields, mu)));
  // With no head held, rounding leaves a mean in the residuals, which no heads could balance.
  const solveBy =
    (space: (problem: FineProblem) => Promise<{ heads: Float64Array }>): Solve =>
    async (problem) =>
      flow.gauged((await space({ ...problem, sources: flow.gauged(problem.sources) })).heads);

  let start = performance.now();
  const { nodes, projection } = ruleOf("gaussLegendre", nodeCount);
  const rows = projection.map((row) => Float64Array.from(row));
  const problems = await problemsAt(nodes.map((node) => range[0] + ((range[1] - range[0]) * (1 + node / reach)) / 2));
  const samples = async (count: number): Promise<Float64Array[]> =>
    (await problemsAt(evenly(range, count))).map(({ conductances }) => conductances);
  const mean = {
    ...problems[0],
    conductances: combination(
      problems.map(({ conductances }) => conductances),
      rows[0],
    ),
  };
  const space = solver && (await (await openSolver(solver, { ...flow.settingFor(solver), samples })).spaceFor(mean));
  const solve = solveBy(space ? (problem) => space.solve(problem) : flow.solveFine);
  const greedy = await Greedy.begin(flow.mesh, problems, rows[0], solve);
  let seconds = (performance.now() - start) / 1000;

  const checked = evenly(range, checkCount);
  const checks = await problemsAt(checked);
  const fine = await inOrder(checks, solveBy(flow.solveFine));
  const direct = space ? await inOrder(checks, solve) : fine;
  const floor = errorsOf(direct, fine).error;
  const scaled: Surrogate = { range, lift: greedy.lift, terms: [] };
  let result: Separation = {
    ...fields,
    lift: flow.unscaled(greedy.lift),
    terms: [],
    checked,
    reports: [],
    warnings: [],
  };
  if (space) result.space = { solver, size: space.size, error: floor };

  for (let iterations = 0; ; ) {
    const found = checked.map((mu) => headsAt(scaled, mu));
    const truncationError = errorsOf(found, direct).error;
    result = {
      ...result,
      reports: [...result.reports, { iterations, seconds, ...errorsOf(found, fine), truncationError }],
    };
    const isBalanced = !options.allTerms && result.terms.length > 0 && truncationError < floor;
    const ending = isBalanced ? "balanced" : result.terms.length === options.terms ? "terms" : undefined;
    if (!ending) yield result;
    start = performance.now();
    const term = ending ? undefined : await greedy.next();
    if (!term) return yield { ...result, ending: ending ?? "exact", warnings: warningsOf(result) };
    seconds += (performance.now() - start) / 1000;
    iterations += term.iterations;
    const coefficients = rows.map((row) => dot(row, term.factors));
    scaled.terms.push({ heads: term.heads, coefficients });
    const heads = term.heads.map((head) => head * flow.site.units.head);
    result = { ...result, terms: [...result.terms, { heads, coefficients }] };
  }
}
