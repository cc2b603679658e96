import { count, quote, rounded } from "../../../../definition/wording.ts";
import { sumOf } from "../../../../math/numbers.ts";
import type { Groundwater } from "../../../../models/groundwater/schema.ts";
import { groundwaterOf } from "../../../../models/models.ts";
import { type Gauge, type GaugedOutput, gaugeOf } from "../../../../models/network/gauges.ts";
import { networkOf, sourcesAt } from "../../../../models/network/network.ts";
import { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import { type Aquifer, aquifersOf } from "../../moments/covariance/aquifers.ts";
import { FirstOrder } from "../../moments/covariance/firstOrder.ts";
import { gaugeMoments } from "../../moments/covariance/gaugeMoments.ts";
import { Mixture, samplingWarnings } from "../../moments/covariance/mixture.ts";
import { between, overAquifers, type Work } from "../../moments/covariance/progress.ts";
import { averageVariance, perturbationWarnings } from "../../moments/covariance/warnings.ts";
import type { Law, Solve } from "../../solution.ts";
import { averageTable, type Curve, momentsOfCurves, normalCurves, trimmed, unsmeared } from "./curves.ts";
import { solveCdf } from "./equation.ts";
import { boundsOf } from "./levels.ts";
import { problemOf } from "./problem.ts";
import type { Convergence } from "./system.ts";

interface HeadCurves extends Convergence {
  /** For each cell. */
  curves: Curve[];
  /** The variance that the equation should keep, and that of its solution on the levels. */
  wanted: Float64Array;
  smeared: Float64Array;
}

async function* headCurves(flow: FirstOrder, width: number): Work<HeadCurves> {
  const { network } = flow.matrix;
  const { mean, variance } = yield* between(flow.headMoments(), 0, 0.6);
  const problem = problemOf(network, flow.logK, { mean: mean.heads, variance }, width);
  const { chances, ...convergence } = yield* between(solveCdf(problem), 0.6, 1);
  const raw = Array.from(variance, (_, cell) =>
    trimmed({ levels: problem.levels, chances: chances.subarray(cell * width, (cell + 1) * width) }),
  );
  const bounds = boundsOf(network);
  const curves = raw.map((curve, cell) => unsmeared(curve, mean.heads[cell], variance[cell], bounds));
  return { ...convergence, curves, wanted: variance, smeared: momentsOfCurves(raw).variance };
}

/** What is gathered of an output over the aquifers. */
interface Tally {
  name: string;
  gauge: Gauge;
  curves: Curve[][];
  mixture: Mixture;
  /** The variance that the levels added, before it was taken out again: a sum over the output's cells. */
  smear: number;
}

/** Adds one aquifer to the tallies. ln K needs no equation, since it is normal there. */
async function* tallyAquifer(
  matrix: SharedMatrix,
  { chance, logK }: Aquifer,
  tallies: Tally[],
  width: number,
): Work<HeadCurves | undefined> {
  const flow = await FirstOrder.open(matrix, logK);
  const heads = tallies.some(({ gauge }) => gauge.of === "heads") ? yield* headCurves(flow, width) : undefined;
  for (const tally of tallies) {
    const { gauge, curves, mixture } = tally;
    if (heads && gauge.of === "heads") {
      curves.push(gauge.columns.map((cell) => heads.curves[cell]));
      mixture.add(chance, momentsOfCurves(curves[curves.length - 1]));
      for (const cell of gauge.columns) tally.smear += chance * (heads.smeared[cell] - heads.wanted[cell]);
    } else {
      const [moments] = yield* between(gaugeMoments(flow, [gauge], 1), 1, 1);
      curves.push(normalCurves(moments, width));
      mixture.add(chance, moments);
    }
  }
  return heads;
}

const unconverged =
  'The CDF equation did not converge, so chances and quantiles may be wrong. Use the estimator "qmc".';
const rough = {
  variance: 0.1,
  warning:
    "Recharge and rated wells make the CDF equation's shape too skewed: at a variance of ln K of 0.25, chances were off by " +
    'up to 0.15, twice as much as the normal law of "moments". Check with the estimator "qmc".',
};

function resolutionWarnings(tallies: Tally[], width: number): string[] {
  return tallies.flatMap(({ name, mixture, smear }) => {
    const variance = sumOf(mixture.moments.variance);
    if (!(variance > 0 && smear > variance)) return [];
    return (
      `${count(width)} levels are too coarse for ${quote(name)}: they smear its CDF to ${rounded(Math.sqrt(1 + smear / variance), 2)} ` +
      "times its width. It is narrowed again, so its mean and variance hold, but its shape is rough. Raise levels."
    );
  });
}

export const solve: Solve<"cdfEquation"> = async function* ({ estimator: { levels, faciesMaps }, recipe }, device) {
  const { grid, field, outputs } = recipe.experiment;
  const matrix = new SharedMatrix(device, networkOf(grid, groundwaterOf(recipe.experiment) as Groundwater));
  const tallies = Object.entries(outputs).map(([name, output]): Tally => {
    const gauge = gaugeOf(matrix.network, output as GaugedOutput);
    return { name, gauge, curves: [], mixture: new Mixture(gauge.size), smear: 0 };
  });
  const aquifers = await aquifersOf(device, recipe, faciesMaps);
  const figures = { logKVariance: averageVariance(aquifers, matrix), cdfIterations: 0, varianceMismatch: 0 };
  const chances: number[] = [];
  let converged = true;
  async function* add(aquifer: Aquifer): Work<void> {
    const heads = yield* tallyAquifer(matrix, aquifer, tallies, levels);
    chances.push(aquifer.chance);
    if (!heads) return;
    const { wanted, smeared } = heads;
    const mismatch = wanted.reduce((sum, variance, cell) => sum + Math.abs(smeared[cell] - variance), 0);
    figures.varianceMismatch += (aquifer.chance * mismatch) / wanted.length;
    figures.cdfIterations += heads.iterations;
    converged &&= heads.converged;
  }
  const lawOf = ({ curves, mixture }: Tally): Law => ({
    ...mixture.moments,
    shape: { table: averageTable(curves, chances, levels) },
  });
  const laws = (): Record<string, Law[]> => Object.fromEntries(tallies.map((tally) => [tally.name, [lawOf(tally)]]));
  yield* overAquifers(aquifers, matrix, "The head's CDF", add, laws);

  const mixtures = tallies.map(({ name, mixture }): [string, Mixture] => [name, mixture]);
  const hasRoughShape = figures.logKVariance > rough.variance && sourcesAt(matrix.network).some(Boolean);
  yield {
    solves: matrix.solves,
    share: 1,
    done: true,
    warnings: [
      ...perturbationWarnings(figures.logKVariance, matrix),
      ...(converged ? [] : [unconverged]),
      ...(hasRoughShape ? [rough.warning] : []),
      ...resolutionWarnings(tallies, levels),
      ...(field.facies ? samplingWarnings(mixtures, faciesMaps) : []),
    ],
    diagnostics: { figures: { ...figures, ...(field.facies && { faciesMaps: aquifers.length }) } },
    outputs: laws(),
  };
};
