import { percent } from "../../../definition/shares.ts";
import { quote, rounded } from "../../../definition/wording.ts";
import { outwardNormal, perAxis, type Side, sidesOf } from "../../../math/grid.ts";
import { meanOf } from "../../../math/numbers.ts";
import { dot } from "../../../math/vectors.ts";
import type { GaugedOutput } from "../../../models/network/gauges.ts";
import type { Law } from "../solution.ts";
import { steepestStep } from "./mesh.ts";
import type { Perturbation } from "./perturbation.ts";
import { type Site, varianceOf } from "./site.ts";

export interface Findings {
  solved: Perturbation;
  laws: Record<string, Law>;
}

/** The variance of ln K up to which first-order standard deviations are good to 10%: see docs/methods/estimators/boundary-elements.md. */
const range = 0.25;
/** A step of the mean ln K between neighbouring nodes, up to which flows are good to a few percent. */
const smoothStep = 0.5;
/** Changes from the coarse mesh that pass without a word. */
const allowed = { mean: 0.02, deviation: 0.1 };
/** What is below this share of an output's usual size counts as that much, since the balance alone may fix a flow. */
const slight = 0.1;

function rootMeanSquare(values: Float64Array): number {
  return Math.sqrt(dot(values, values) / values.length);
}

/** The range of the unperturbed head along the sides and at the sources. */
function fallOf({ site, mesh, basis, heads: [head] }: Perturbation): number {
  const rows = [
    ...mesh.boundary.map((_, node) => () => basis.onBoundary(node, 1, 0)),
    ...[perAxis((axis) => site.size[axis] / 2), ...site.sources.map(({ at }) => at)].map(
      (at) => () => basis.inside(at, { value: 1 }),
    ),
  ];
  const levels = rows.map((row) => dot(row(), head));
  return Math.max(...levels) - Math.min(...levels);
}

/** About how large the fall of the head makes a quantity. */
function usualSize(
  { site: { grid, model, mean, unit } }: Perturbation,
  { quantity }: GaugedOutput,
  fall: number,
): number {
  const flux = (Math.exp(meanOf(mean)) * fall) / unit;
  return quantity === "head" ? fall : quantity === "darcyFlux" ? flux : flux * model.thickness * Math.min(...grid.size);
}

function meshWarning(fine: Law, coarse: Law, size: number, logKDeviation: number): string | false {
  const gap = (a: Float64Array, b: Float64Array): number => rootMeanSquare(a.map((value, at) => value - b[at]));
  const [deviations, coarseDeviations] = [fine, coarse].map(({ variance }) => variance.map(Math.sqrt));
  const ofMean = gap(fine.mean, coarse.mean) / size;
  const ofDeviation =
    gap(deviations, coarseDeviations) / Math.max(rootMeanSquare(deviations), slight * logKDeviation * size);
  const changes = [
    ofMean > allowed.mean && `its mean by ${percent(ofMean)} of its scale`,
    ofDeviation > allowed.deviation && `its standard deviation by ${percent(ofDeviation)}`,
  ].filter(Boolean);
  return (
    changes.length > 0 &&
    `is not resolved: nodes twice as far apart change ${changes.join(", and ")}. Raise nodes, or use the estimator "moments", which works on the cells.`
  );
}

/** Whether the side's fixed head jumps to another at one of its corners. */
function meetsOtherHead({ grid, model }: Site, side: Side): boolean {
  const headOn = (of: Side): number | undefined => {
    const condition = model.boundaries[of];
    return condition && "head" in condition && condition.leakance === undefined ? condition.head : undefined;
  };
  const neighbours = sidesOf(grid).filter((other) => outwardNormal(other).axis !== outwardNormal(side).axis);
  return headOn(side) !== undefined && neighbours.some((other) => (headOn(other) ?? headOn(side)) !== headOn(side));
}

export function warningsOf(
  outputs: Record<string, GaugedOutput>,
  { solved, laws }: Findings,
  coarse: Findings,
): string[] {
  const [variance, fall, step] = [varianceOf(solved.site), fallOf(solved), steepestStep(solved.site, solved.mesh)];
  const ofOutputs = Object.entries(outputs).flatMap(([name, output]) => {
    const own = output.quantity === "head" ? 0 : rootMeanSquare(laws[name].mean);
    const size = Math.max(own, usualSize(solved, output, fall));
    return [
      output.quantity === "discharge" && meetsOtherHead(solved.site, output.side)
        ? "has no finite value, since two fixed heads meet at a corner of its side: it grows with the nodes. Give one side a leakance."
        : output.quantity !== "logK" && meshWarning(laws[name], coarse.laws[name], size, Math.sqrt(variance)),
      variance > 0 &&
        (output.quantity !== "logK" || solved.site.law !== "gaussian") &&
        Boolean(output.thresholds?.length || output.quantiles?.length) &&
        "has the chances and quantiles of a normal law, since the first order gives no more.",
    ].map((warning) => warning && `${quote(name)} ${warning}`);
  });
  return [
    variance > 1.001 * range &&
      `The variance of ln K in the modes is ${rounded(variance, 3)}, and boundary elements hold to about ${range}: they keep only the first power of ln K. Use the estimator "moments" at order 3, or "qmc".`,
    step > 1.001 * smoothStep &&
      `The mean of ln K changes by ${rounded(step, 3)} between neighbouring nodes. Boundary elements blur such a step, and lose or gain water at it; the estimator "moments" does not.`,
    ...ofOutputs,
  ].filter((warning) => warning !== false);
}
