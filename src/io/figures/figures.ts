import { count } from "../../definition/wording.ts";
import type { CurveEstimate, Distribution, Estimate } from "../../estimators/estimate.ts";
import type { CdfResult } from "../../estimators/multilevel/cdf/result.ts";
import { boundsOf, summariseCurve, summariseDistribution } from "../../estimators/statistics/summaries.ts";
import { axisNames, perAxis } from "../../math/grid.ts";
import type { Slice } from "../../math/plane.ts";
import { clockOf } from "../labels.ts";
import type { ExportableResult } from "../results.ts";
import { sheetsOf } from "../sheets.ts";
import { lineFigure } from "./lineFigure.ts";
import { mapFigure } from "./mapFigure.ts";
import { statisticFigures } from "./statisticFigures.ts";
import { type Figure, inUnit, type Subject, subjectOf } from "./subject.ts";

export type { Figure };

function distributionFigure({ name, quantity, unit, subtitle }: Subject, distribution: Distribution): string {
  const { edges, logarithmic, cdf, never } = summariseDistribution(distribution);
  return lineFigure({
    title: `${name}: distribution`,
    subtitle: never ? `${count(never)} never arrived · ${subtitle}` : subtitle,
    x: edges,
    logarithmic,
    line: cdf.map(({ probability }) => probability),
    band: boundsOf(cdf),
    range: [0, 1],
    axisLabels: [
      inUnit(quantity, unit) + (logarithmic ? ", logarithmic scale" : ""),
      "Probability of at most this value",
    ],
    legend: ["Estimate", distribution.interval && "95% confidence interval"],
  });
}

function curveFigure(subject: Subject, curve: CurveEstimate): string {
  const clock = clockOf(subject.scenario);
  const { times, mean, outer } = summariseCurve(curve);
  return lineFigure({
    title: `${subject.name}: mean and spread`,
    subtitle: subject.subtitle,
    x: times,
    line: mean,
    band: outer,
    axisLabels: [inUnit(clock.title, clock.unit), inUnit(subject.quantity, subject.unit)],
    legend: ["Mean", "Middle 90%"],
  });
}

/** Over the first two axes, with any others at their last nodes. */
function jointFigure(result: ExportableResult, { axes, values }: CdfResult): string {
  const [x, y] = axes.map(({ output }) => subjectOf(result, output));
  const cells = perAxis((axis) => axes[axis].nodes.length);
  const steps = perAxis((axis) => axes[axis].nodes[1] - axes[axis].nodes[0]);
  return mapFigure({
    title: `${x.name} and ${y.name}: joint distribution`,
    subtitle: x.subtitle,
    grid: {
      cells,
      size: perAxis((axis) => cells[axis] * steps[axis]),
      origin: perAxis((axis) => axes[axis].nodes[0] - steps[axis] / 2),
    },
    values: values.slice(-cells[0] * cells[1]),
    range: [0, 1],
    colourLabel: "Probability of at most these values",
    axisLabels: [inUnit(x.name, x.unit), inUnit(y.name, y.unit)],
    wells: [],
    isStretched: true,
  });
}

/**
 * A figure for each number, each curve, and each statistic of a map; in 3-D, of each slice. The estimates hold the whole
 * distributions.
 */
export function* figuresOf(
  result: ExportableResult,
  estimates: Record<string, Estimate>,
  slices: Slice[] = axisNames.map((axis) => ({ axis })),
): Generator<Figure> {
  const { numbers, curves, maps } = sheetsOf(result);
  for (const { output, stem } of [...numbers, ...curves]) {
    const [subject, estimate] = [subjectOf(result, output), estimates[output]];
    if (estimate.kind === "curve") yield { stem: `${stem}.curve`, svg: curveFigure(subject, estimate) };
    if (estimate.kind !== "number") continue;
    yield { stem: `${stem}.distribution`, svg: distributionFigure(subject, estimate.distribution) };
  }
  if (result.cdf && result.cdf.axes.length > 1) yield { stem: "cdf.joint", svg: jointFigure(result, result.cdf) };
  for (const map of maps) yield* statisticFigures(subjectOf(result, map.output), map, slices);
}
