import { percent } from "../../../definition/shares.ts";
import type { Grid } from "../../../math/grid.ts";
import type { Survey } from "../../conditioning/survey.ts";
import type { Covariance } from "../../covariance/covariance.ts";
import { type ConditionalModes, extended, projected, rediagonalised } from "../conditionalModes.ts";
import type { FieldPlan } from "../generator.ts";
import type { Modes } from "../modes.ts";
import { interpolated, rediagonalisedResidual } from "./boreholes.ts";
import { expansionOf, isExact } from "./expansion.ts";
import type { Way } from "./terms.ts";

type Options = Way & { conditioning: "rediagonalise" | "projection" };

const worthAWarning = { keptVariance: 0.99, covarianceError: 0.03, bias: 0.01 };

function planOf(modes: Modes, way: Way): FieldPlan<Modes> {
  const { keptVariance, covarianceError, bias = 0 } = modes;
  const remedy = way.eigenpairs === "axisByAxis" && !way.terms ? '"modes"' : '"modes" and "terms"';
  const warnings = [
    keptVariance < worthAWarning.keptVariance &&
      `The KL expansion keeps ${percent(keptVariance)} of the variance of ln K; the rest is left out.`,
    bias > worthAWarning.bias
      ? `Axis by axis, correlated weights are drawn as independent. That biases the covariance by up to ${percent(bias)} of the variance, and more modes do not mend it; "eigenpairs": "jointAxes" does.`
      : !isExact(way) &&
        covarianceError !== undefined &&
        covarianceError > worthAWarning.covarianceError &&
        `The modes' covariance is off by up to ${percent(covarianceError)} of the variance; more ${remedy} lessen that.`,
  ];
  return {
    data: modes,
    diagnostics: { keptVariance, ...(covarianceError !== undefined && { covarianceError }) },
    warnings: warnings.filter((warning) => warning !== false),
  };
}

export function planModes(grid: Grid, covariance: Covariance, way: Way): FieldPlan<Modes> {
  return planOf(expansionOf(grid, covariance, way), way);
}

function conditioned(prior: Modes, survey: Survey, options: Options): ConditionalModes {
  if (options.conditioning === "projection")
    return projected(survey, prior, isExact(options) ? extended : interpolated);
  return isExact(options) ? rediagonalised(survey, options.modes) : rediagonalisedResidual(survey, prior);
}

/** The errors of modes that are not exact are those before the boreholes. */
export function conditionModes(prior: Modes, survey: Survey, options: Options): FieldPlan<Modes> {
  const { modes, kriged, warnings } = conditioned(prior, survey, options);
  const { covarianceError, bias } = prior;
  const plan = planOf(isExact(options) ? modes : { ...modes, covarianceError, bias }, options);
  return { ...plan, kriged, warnings: [...plan.warnings, ...warnings] };
}
