import { framed, framedCell, shapeOf } from "../../../backend/frame.ts";
import { ScenarioError } from "../../../definition/errors.ts";
import { rounded } from "../../../definition/wording.ts";
import { cellCount, type Grid, mapAxes, type Point, spacing } from "../../../math/grid.ts";
import { dot } from "../../../math/vectors.ts";
import { withCorrection } from "../../conditioning/correction.ts";
import { fitWarnings } from "../../conditioning/fit.ts";
import { centreOf, measurementCovariance, type Survey, spreadCells, systemOf } from "../../conditioning/survey.ts";
import { type Covariance, isStationary } from "../../covariance/covariance.ts";
import type { FieldPlan } from "../generator.ts";
import {
  type Attempt,
  covarianceErrorOf,
  type Explained,
  keptVarianceOf,
  type Probe,
  warningsOf,
  withLeastNugget,
} from "./accuracy.ts";
import type { BoundedField } from "./bindChain.ts";
import type { Chain } from "./chain.ts";
import { type BoundedOptions, windowOf } from "./cost.ts";
import { type Site, SiteCovariance } from "./sites.ts";
import { sweepChain } from "./sweep.ts";

/** The covariance is checked between each reference and so many other cells. */
const checked = { references: 12, cells: 8192, cellsWithBoreholes: 1024 };

/** The site at a place in cell widths. */
function placing(grid: Grid, sites: SiteCovariance): (place: Point, error?: number) => Site {
  const widths = spacing(grid);
  return (place, error) =>
    sites.siteAt(
      mapAxes(place, (position, axis) => position * widths[axis]),
      error,
    );
}

function gridErrorOf(chain: Chain, grid: Grid, sites: SiteCovariance, explainedWith?: Explained): number {
  const [shape, place] = [shapeOf(grid), placing(grid, sites)];
  const probe = (cell: number): Probe => ({ node: framedCell(shape, cell), site: place(centreOf(grid, cell)) });
  const references = [...spreadCells(grid, checked.references - 1), cellCount(grid) - 1].map(probe);
  const others = spreadCells(grid, explainedWith ? checked.cellsWithBoreholes : checked.cells).map(probe);
  return covarianceErrorOf(chain, sites, references, others, explainedWith);
}

function planOf(
  { chain, sites, covarianceError }: Attempt,
  field: Omit<BoundedField, "chain" | "nugget">,
): FieldPlan<BoundedField> {
  const keptVariance = keptVarianceOf(chain, field.bound, field.means);
  const diagnostics = { keptVariance, covarianceError, addedNugget: sites.whiteShare };
  return {
    data: { ...field, chain, nugget: sites.whiteShare },
    diagnostics,
    warnings: warningsOf(diagnostics, field.bound),
  };
}

export function planBounded(grid: Grid, covariance: Covariance, options: BoundedOptions): FieldPlan<BoundedField> {
  const model = SiteCovariance.of(covariance);
  const best = withLeastNugget(model, (sites) => {
    const chain = sweepChain({ grid, covariance, sites, window: windowOf(options, grid) });
    return { chain, sites, covarianceError: gridErrorOf(chain, grid, sites) };
  });
  const place = placing(grid, model);
  const scales = isStationary(covariance)
    ? undefined
    : framed(shapeOf(grid), (cell) => place(centreOf(grid, cell)).deviation);
  return planOf(best, { bound: options.bound, scales });
}

/** An unknown mean leaves no fixed interval, so the field is bounded first and kriged after. */
function correctedPlan(survey: Survey, options: BoundedOptions): FieldPlan<BoundedField> {
  const plan = planBounded(survey.grid, { ...survey.covariance, variance: 1, nugget: 0 }, options);
  const scales = new Float64Array(plan.data.chain.size).fill(Math.sqrt(survey.covariance.variance));
  const corrected = withCorrection({ ...plan, data: { ...plan.data, scales } }, survey) as FieldPlan<BoundedField>;
  const warning = `With "${survey.kriging}" kriging the mean is unknown, so the bounds do not hold. They do with "simple".`;
  return { ...corrected, warnings: [...corrected.warnings, warning] };
}

function refuseOutliers({ values, errors }: Survey, boreholes: Site[], bound: number): void {
  const scores = values.map((value, k) =>
    errors[k] > 0 || value === 0 ? 0 : Math.abs(value) / boreholes[k].deviation,
  );
  const furthest = Math.max(...scores);
  if (furthest <= bound) return;
  const message =
    `is ${bound}, but an exact borehole lies ${rounded(furthest, 3)} standard deviations from the mean; ` +
    'widen the bound, or give the borehole an "error"';
  throw new ScenarioError([{ path: ["field", "generator", "bound"], message }]);
}

/** Boreholes are the window's first known nodes. The chain draws the departure from the exact kriged mean. */
export function conditionBounded(
  prior: BoundedField,
  survey: Survey,
  options: BoundedOptions,
): FieldPlan<BoundedField> {
  if (survey.kriging !== "simple") return correctedPlan(survey, options);
  const { grid, covariance, places, errors } = survey;
  const model = SiteCovariance.of(covariance).whitened(prior.nugget);
  const place = placing(grid, model);
  const boreholes = places.map((at, k) => place(at, errors[k]));
  refuseOutliers(survey, boreholes, options.bound);
  const best = withLeastNugget(model, (sites) => {
    const matrix = measurementCovariance(survey, (i, j) => sites.between(boreholes[i], boreholes[j]));
    const system = systemOf(survey, matrix);
    const basisAt = (site: Site): Float64Array => Float64Array.from(boreholes, (other) => sites.between(site, other));
    const chain = sweepChain({ grid, covariance, sites, window: windowOf(options, grid), boreholes });
    const covarianceError = gridErrorOf(chain, grid, sites, (reference) => {
      const solved = system.solve(basisAt(reference));
      return (other) => dot(basisAt(other), solved);
    });
    return { chain, sites, covarianceError, system, basisAt, isFixedByData: true };
  });
  const weights = best.system.solve(Float64Array.from(survey.values));
  const kriged = framed(shapeOf(grid), (cell) => dot(best.basisAt(place(centreOf(grid, cell))), weights));
  const means = kriged.map((mean, node) => mean && mean / (prior.scales?.[node] ?? 1));
  const plan = planOf(best, { ...prior, means });
  return { ...plan, warnings: [...plan.warnings, ...fitWarnings(survey, best.system, weights, kriged)] };
}
