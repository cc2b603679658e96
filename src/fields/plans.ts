import { methodNamed } from "../definition/method.ts";
import { type Grid, mapAxes } from "../math/grid.ts";
import type { Inputs } from "../math/sampling/inputs.ts";
import { measurementsOf, type Survey } from "./conditioning/survey.ts";
import type { Covariance } from "./covariance/covariance.ts";
import type { Field } from "./field.ts";
import type { FieldPlan, Generator } from "./generators/generator.ts";
import { generators } from "./generators/generators.ts";
import { meanMap } from "./mean.ts";

/** All that a generator's set-up depends on. The mean and the total variance are not in it, so they change for free. */
export interface PlanRequest {
  grid: Grid;
  covariance: Covariance;
  generator: Field["generator"];
}

export function deviationOf({ covariance }: Field): number {
  return Math.sqrt(covariance ? covariance.variance + covariance.nugget : 0);
}

function atZero(grid: Grid): Grid {
  return { ...grid, origin: mapAxes(grid.origin, () => 0) };
}

function standardised({ covariance }: Field): Covariance | undefined {
  const total = covariance ? covariance.variance + covariance.nugget : 0;
  if (!covariance || total === 0) return undefined;
  return { ...covariance, variance: covariance.variance / total, nugget: covariance.nugget / total };
}

/** Undefined for a field that is not random. */
export function planRequestOf(grid: Grid, field: Field): PlanRequest | undefined {
  const covariance = standardised(field);
  // A correction by kriging adds the nugget itself.
  const isCorrected = field.data.length > 0 && !generatorOf(field).condition;
  return (
    covariance && {
      grid: atZero(grid),
      covariance: isCorrected ? { ...covariance, nugget: 0 } : covariance,
      generator: field.generator,
    }
  );
}

/** Undefined for a field without boreholes. */
export function surveyOf(grid: Grid, field: Field): Survey | undefined {
  const covariance = field.data.length > 0 && standardised(field);
  if (!covariance) return undefined;
  const measurements = measurementsOf(grid, field.data, meanMap(grid, field), deviationOf(field));
  return { grid: atZero(grid), covariance, kriging: field.kriging, ...measurements };
}

export function generatorOf({ generator }: Pick<Field, "generator">): Generator {
  return methodNamed<Generator>(generators, generator.method);
}

/** The field's random inputs that an estimator may choose. */
export function fieldInputsOf(grid: Grid, field: Field): Inputs {
  const inputs = generatorOf(field).inputs(grid, field.generator);
  return deviationOf(field) > 0 ? inputs : { ...inputs, count: 0 };
}

export function planField({ grid, covariance, generator }: PlanRequest): Promise<FieldPlan> {
  return generatorOf({ generator }).plan(grid, covariance, generator);
}

/** A separate step, so that moving a borehole does not repeat the generator's own set-up. */
export async function conditionPlan(
  plan: FieldPlan,
  survey: Survey,
  generator: Field["generator"],
): Promise<FieldPlan> {
  const own = generatorOf({ generator }).condition?.(plan.data, survey, generator);
  return own ?? (await import("./conditioning/correction.ts")).withCorrection(plan, survey);
}

/** Set-ups that draw one aquifer on each of the levels, finest first. */
export async function nestPlans(finest: FieldPlan, levels: { grid: Grid; field: Field }[]): Promise<FieldPlan[]> {
  const [{ grid, field }] = levels;
  const [request, generator] = [planRequestOf(grid, field), generatorOf(field)];
  if (!request || !generator.nest) throw new Error(`The ${generator.name} generator has no levels here.`);
  const plans = await generator.nest(
    finest,
    levels.map((level) => level.grid),
    request.covariance,
  );
  if (generator.condition) return plans;
  return Promise.all(
    levels.map((level, index) => {
      const survey = surveyOf(level.grid, level.field);
      return survey ? conditionPlan(plans[index], survey, field.generator) : plans[index];
    }),
  );
}
