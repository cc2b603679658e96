import { methodNamed } from "../definition/method.ts";
import { type Grid, mapAxes, spacing } from "../math/grid.ts";
import type { InputLaw, Inputs } from "../math/sampling/inputs.ts";
import { measurementsOf } from "./conditioning/pooling.ts";
import type { Survey } from "./conditioning/survey.ts";
import { type Covariance, isStationary } from "./covariance/covariance.ts";
import { type Facies, geometryInputCount, geometryOf } from "./facies/facies.ts";
import { interleaved, partsOf } from "./facies/parts.ts";
import type { FaciesData } from "./facies/plan.ts";
import type { FaciesRequest, GaussianRequest } from "./facies/request.ts";
import type { Field } from "./field.ts";
import type { FieldPlan, Generator } from "./generators/generator.ts";
import { generators } from "./generators/generators.ts";
import { meanMap } from "./mean.ts";

export type PlanRequest = GaussianRequest | FaciesRequest;

/** With facies, the largest of the Gaussian parts'. */
export function deviationOf(field: Field): number {
  const variances = partsOf(field).map(({ covariance }) => (covariance ? covariance.variance + covariance.nugget : 0));
  return Math.sqrt(Math.max(...variances));
}

function atZero(grid: Grid): Grid {
  return { ...grid, origin: mapAxes(grid.origin, () => 0) };
}

function standardised({ covariance }: Field): Covariance | undefined {
  const total = covariance ? covariance.variance + covariance.nugget : 0;
  if (!covariance || total === 0) return undefined;
  return { ...covariance, variance: covariance.variance / total, nugget: covariance.nugget / total };
}

function gaussianRequestOf(grid: Grid, field: Field): GaussianRequest | undefined {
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

function faciesRequestOf(grid: Grid, field: Field, facies: Facies): FaciesRequest {
  const parts = partsOf(field).map((part, material) => {
    const request = gaussianRequestOf(grid, part);
    // Cutting the grid down to a material's reach would move the corner that such a covariance is measured from.
    if (!request || !isStationary(request.covariance)) return request;
    return { ...request, reach: geometryOf(facies).reach?.(facies, grid, material) };
  });
  const layout = "materials" in facies ? { ...facies, materials: facies.materials.map(() => ({ mean: 0 })) } : facies;
  return { grid: atZero(grid), generator: field.generator, layout, parts };
}

/** Undefined for a field that is only its mean. */
export function planRequestOf(grid: Grid, field: Field): PlanRequest | undefined {
  return field.facies ? faciesRequestOf(grid, field, field.facies) : gaussianRequestOf(grid, field);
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

/** For each Gaussian part, the numbers of its inputs among the field's. */
export function partInputsOf(grid: Grid, field: Field): number[][] {
  const counts = partsOf(field).map((part) =>
    deviationOf(part) > 0 ? generatorOf(part).inputs(grid, part.generator).count : 0,
  );
  return interleaved(counts, field.facies ? geometryInputCount(field.facies) : 0);
}

/** The field's random inputs that an estimator may choose. */
export function fieldInputsOf(grid: Grid, field: Field): Inputs {
  const { facies } = field;
  const count = partInputsOf(grid, field).flat().length + (facies ? geometryInputCount(facies) : 0);
  return { count, law: generatorOf(field).inputs(grid, field.generator).law };
}

/** If the field's first input places an interface: the law of that position, whose Gauss rules suit it. */
export function interfaceLawOf({ facies }: Field): InputLaw | undefined {
  return facies && geometryInputCount(facies) > 0 ? geometryOf(facies).interfaceLaw?.(facies) : undefined;
}

export async function planField(request: PlanRequest): Promise<FieldPlan> {
  if ("layout" in request) return (await import("./facies/plan.ts")).planFacies(request, planField);
  const { grid, covariance, generator } = request;
  if (!isStationary(covariance)) (await import("./covariance/validity.ts")).checkCovarianceOnGrid(covariance, grid);
  return generatorOf({ generator }).plan(grid, covariance, generator);
}

/** A separate step, so that moving a borehole does not repeat the generator's own set-up. */
export async function conditionPlan(
  plan: FieldPlan,
  survey: Survey,
  generator: Field["generator"],
): Promise<FieldPlan> {
  const { covariance, grid, places } = survey;
  if (!isStationary(covariance)) {
    const boreholes = places.map((place) => mapAxes(place, (position, axis) => position * spacing(grid)[axis]));
    (await import("./covariance/validity.ts")).checkCovarianceOnGrid(covariance, grid, boreholes);
  }
  const own = generatorOf({ generator }).condition?.(plan.data, survey, generator);
  return own ?? (await import("./conditioning/correction.ts")).withCorrection(plan, survey);
}

/** Set-ups that draw one aquifer on each of the levels, finest first. */
export async function nestPlans(finest: FieldPlan, levels: { grid: Grid; field: Field }[]): Promise<FieldPlan[]> {
  const [{ grid, field }] = levels;
  const [grids, generator] = [levels.map((level) => level.grid), generatorOf(field)];
  const nest = ({ plan, request }: { plan: FieldPlan; request?: GaussianRequest }): Promise<FieldPlan[]> => {
    if (!request || !generator.nest) throw new Error(`The ${generator.name} generator has no levels here.`);
    return generator.nest(plan, grids, request.covariance);
  };
  if (field.facies) return (await import("./facies/plan.ts")).nestFacies(finest as FieldPlan<FaciesData>, grids, nest);
  const plans = await nest({ plan: finest, request: gaussianRequestOf(grid, field) });
  if (generator.condition) return plans;
  return Promise.all(
    levels.map((level, index) => {
      const survey = surveyOf(level.grid, level.field);
      return survey ? conditionPlan(plans[index], survey, field.generator) : plans[index];
    }),
  );
}
