import { rounded } from "../../../../definition/wording.ts";
import { networkOf } from "../../../../models/network/network.ts";
import { SharedMatrix } from "../../../../models/network/sharedMatrix.ts";
import { type Aquifer, aquifersOf } from "../../moments/covariance/aquifers.ts";
import { FirstOrder } from "../../moments/covariance/firstOrder.ts";
import { Mixture, samplingWarnings } from "../../moments/covariance/mixture.ts";
import { overAquifers, type Work } from "../../moments/covariance/progress.ts";
import { averageVariance, perturbationWarnings } from "../../moments/covariance/warnings.ts";
import type { Solve } from "../../solution.ts";
import { aquiferModelOf } from "./branch.ts";
import { saturationStudy } from "./saturations.ts";
import { travelTimeStudy } from "./travelTimes.ts";

/** Up to this, measured means are within 5% and deviations within 15%. */
const trustedVariance = 1;

function rangeWarnings(variance: number): string[] {
  if (variance <= trustedVariance * 1.001) return [];
  return [
    `The variance of ln K is ${rounded(variance, 3)}, and the travel time's moments drop its square and higher powers. ` +
      `Past ${trustedVariance}, its deviation may be off by more than 15%, and by half at 4. Check with the estimator "qmc".`,
  ];
}

export const solve: Solve<"cdfEquation"> = async function* ({ estimator, recipe }, device) {
  const { experiment } = recipe;
  const { grid, field, model } = experiment;
  const matrix = new SharedMatrix(device, networkOf(grid, aquiferModelOf(experiment)));
  const study = (model?.type === "twoPhase" ? saturationStudy : travelTimeStudy)(estimator, experiment);
  const aquifers = await aquifersOf(device, recipe, estimator.faciesMaps);
  const [names, mixtures] = [Object.keys(experiment.outputs), [] as [string, Mixture][]];
  async function* add({ chance, logK }: Aquifer): Work<void> {
    const mean = logK.mean.map((value) => value + Math.log(study.mobility));
    const work = study.add(await FirstOrder.open(matrix, { ...logK, mean }), chance);
    for (const [output, moments] of (yield* work).entries()) {
      mixtures[output] ??= [names[output], new Mixture(moments.mean.length)];
      if (moments.mean.every(Number.isFinite)) mixtures[output][1].add(chance, moments);
    }
  }
  yield* overAquifers(aquifers, matrix, study.stage, add, study.laws);

  const [{ warnings, figures }, logKVariance] = [study.verdict(), averageVariance(aquifers, matrix)];
  yield {
    solves: matrix.solves,
    share: 1,
    done: true,
    warnings: [
      ...rangeWarnings(logKVariance),
      // Only its count of the solves that failed: travel times have a range of their own.
      ...perturbationWarnings(0, matrix),
      ...warnings,
      ...(field.facies ? samplingWarnings(mixtures, estimator.faciesMaps) : []),
    ],
    diagnostics: { figures: { logKVariance, ...figures, ...(field.facies && { faciesMaps: aquifers.length }) } },
    outputs: study.laws(),
  };
};
