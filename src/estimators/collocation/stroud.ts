import { ScenarioError } from "../../definition/errors.ts";
import { percent } from "../../definition/shares.ts";
import { sumOf } from "../../math/numbers.ts";
import { firstDimensions } from "../../math/quadrature/combination.ts";
import { fewestPassing, stroudPoints } from "../../math/quadrature/stroud.ts";
import type { Progress, Workshop } from "../estimator.ts";
import { spectrumOf } from "./modes.ts";
import { stroudSizeProblems } from "./sizes.ts";
import { Study } from "./study.ts";

interface StroudOptions {
  variant: "adaptive" | "plain";
  modes?: number;
  modesShare?: number;
  splitModes?: number;
  splitShare: number;
  parts: number;
}

export async function* runStroud(options: StroudOptions, workshop: Workshop): AsyncGenerator<Progress> {
  const { variant, modesShare, splitShare, parts } = options;
  const study = new Study(workshop, "stroud");
  const { experiment } = study.recipe;
  const { eigenvalues, keptVariance } = spectrumOf(study.recipe);
  const sumOfFirst = (count: number): number => sumOf(eigenvalues.subarray(0, count));
  const whole = sumOfFirst(study.modes) / keptVariance;

  const modes = Math.min(
    study.modes,
    modesShare ? fewestPassing(eigenvalues, modesShare * whole) : (options.modes ?? Infinity),
  );
  const wanted = options.splitModes ?? fewestPassing(eigenvalues, splitShare * sumOfFirst(modes));
  const splitModes = variant === "plain" ? 0 : Math.min(modes, wanted);
  const problems = stroudSizeProblems(experiment, modes, splitModes, parts);
  if (problems.length) throw new ScenarioError(problems);

  Object.assign(study.notes, { modes, splitModes });
  if (modes < study.modes) {
    study.warnings.push(
      `Stroud's rule uses ${modes} of the field's ${study.modes} modes, which keep ${percent(sumOfFirst(modes) / whole)} of the variance of ln K.`,
    );
  }
  if (variant === "adaptive" && splitModes < wanted && options.splitModes && modes > 0)
    study.warnings.push(`Only the ${modes} modes that are used can be split, not ${wanted}.`);
  if (Object.values(experiment.outputs).some(({ thresholds, quantiles }) => thresholds?.length || quantiles?.length)) {
    study.warnings.push(
      "Stroud's rule is made for means and variances. Chances and quantiles are only counted among its points, which miss the tails.",
    );
  }
  const points = stroudPoints(modes, splitModes, parts);
  const rule = { points: firstDimensions(points.size), weights: new Array(points.size).fill(1 / points.size) };
  yield* study.whole(points, { rule, parts: [rule] });
}
