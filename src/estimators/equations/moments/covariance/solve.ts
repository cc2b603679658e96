import type { Device } from "../../../../backend/device.ts";
import type { Groundwater } from "../../../../models/groundwater/schema.ts";
import { groundwaterOf } from "../../../../models/models.ts";
import { type Gauge, type GaugedOutput, gaugeOf } from "../../../../models/network/gauges.ts";
import { networkOf } from "../../../../models/network/network.ts";
import { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import type { EquationTask, Law, Solution, Solve } from "../../solution.ts";
import { type Aquifer, aquifersOf } from "./aquifers.ts";
import { FirstOrder } from "./firstOrder.ts";
import { gaugeMoments } from "./gaugeMoments.ts";
import { Mixture, type Moments, samplingWarnings } from "./mixture.ts";
import { overAquifers, type Work } from "./progress.ts";
import { averageVariance, perturbationWarnings } from "./warnings.ts";

const notNormal =
  'Chances and quantiles are those of a normal law, which uncertain facies seldom give. Use "cdfEquation" or "qmc" for them.';

/** Mixes the moments that some equations give in each of the scenario's aquifers. */
export async function* solveInAquifers(
  { estimator, recipe }: EquationTask<"moments">,
  device: Device,
  stage: string,
  momentsIn: (flow: FirstOrder, gauges: Gauge[], order: number) => Work<Moments[]>,
): AsyncGenerator<Solution> {
  const { grid, field, outputs } = recipe.experiment;
  const matrix = new SharedMatrix(device, networkOf(grid, groundwaterOf(recipe.experiment) as Groundwater));
  const gauges = Object.values(outputs).map((output) => gaugeOf(matrix.network, output as GaugedOutput));
  const mixtures = Object.keys(outputs).map((name, index): [string, Mixture] => [
    name,
    new Mixture(gauges[index].size),
  ]);
  const aquifers = await aquifersOf(device, recipe, estimator.faciesMaps);
  async function* add({ chance, logK }: Aquifer): Work<void> {
    const all = yield* momentsIn(await FirstOrder.open(matrix, logK), gauges, estimator.order);
    for (const [output, moments] of all.entries()) mixtures[output][1].add(chance, moments);
  }
  const laws = (): Record<string, Law[]> =>
    Object.fromEntries(mixtures.map(([name, { moments }]) => [name, [{ ...moments, shape: "normal" }]]));
  yield* overAquifers(aquifers, matrix, stage, add, laws);

  const logKVariance = averageVariance(aquifers, matrix);
  const givesFlows = gauges.some(({ of }) => of === "flows");
  const asksChances = Object.values(outputs).some(({ thresholds, quantiles }) => thresholds || quantiles);
  yield {
    solves: matrix.solves,
    share: 1,
    done: true,
    warnings: [
      ...perturbationWarnings(logKVariance, matrix, givesFlows),
      ...(field.facies ? samplingWarnings(mixtures, estimator.faciesMaps) : []),
      ...(aquifers.length > 1 && asksChances ? [notNormal] : []),
    ],
    diagnostics: { figures: { logKVariance, ...(field.facies && { faciesMaps: aquifers.length }) } },
    outputs: laws(),
  };
}

export const solve: Solve<"moments"> = (task, device) =>
  solveInAquifers(task, device, "Covariance equations", gaugeMoments);
