import { rounded } from "../../definition/wording.ts";
import { axisNames, cellCentre, isSolid } from "../../math/grid.ts";
import {
  cut,
  depthOf,
  exaggerationOf,
  holds,
  isSection,
  type Plane,
  planeOf,
  project,
  type Slice,
} from "../../math/plane.ts";
import { groundwaterOf, isAlongColumn, plumbingOf } from "../../models/models.ts";
import { unitOf } from "../../scenario/units.ts";
import { clockOf, columnAxisOf } from "../labels.ts";
import type { Column, MapSheet } from "../sheets.ts";
import { rangeOf } from "./axes.ts";
import { lineFigure } from "./lineFigure.ts";
import { mapFigure } from "./mapFigure.ts";
import { type Figure, inUnit, labelled, type Subject } from "./subject.ts";

/** One statistic of a map, in words. */
function wordsFor(
  { scenario, name, quantity, unit }: Subject,
  { time }: MapSheet,
  { statistic, at = 0 }: Column<number[]>,
): [title: string, legend: string] {
  const [what, legend] = {
    mean: ["mean", inUnit(quantity, unit)],
    variance: ["variance", inUnit("Variance", unit && (/^\w+$/.test(unit) ? `${unit}²` : `(${unit})²`))],
    standardError: ["standard error of the mean", inUnit("Standard error", unit)],
    cdf: [`probability of at most ${at} ${unit}`.trim(), "Probability"],
    quantiles: [`${rounded(100 * at)}% quantile`, inUnit(quantity, unit)],
    dataWorth: ["where to drill next", "Share of the variance that a borehole removes"],
  }[statistic];
  const when = time === undefined ? "" : `, at time ${time} ${clockOf(scenario).unit}`.trimEnd();
  return [`${name}: ${what}${when}`, legend];
}

/** The colours are those of the whole map, so that its slices can be compared. */
function sliceFigure(subject: Subject, sheet: MapSheet, column: Column<number[]>, plane: Plane): string {
  const [{ scenario }, { statistic, values }] = [subject, column];
  const [title, colourLabel] = wordsFor(subject, sheet, column);
  const isSaturation =
    scenario.outputs[subject.name].quantity === "saturation" && ["mean", "quantiles"].includes(statistic);
  const where = `${axisNames[plane.normal]} = ${rounded(depthOf(plane), 7)} ${unitOf("length", scenario.units)}`.trim();
  const exaggeration = exaggerationOf(plane);
  const notes = [isSolid(plane.whole) && where, exaggeration > 1 && `vertical exaggeration ×${exaggeration}`];
  const wells = plumbingOf(scenario)?.wells.map((well) => well.at) ?? [];
  const [across, up] = plane.axes.map((axis) => labelled(subject, axisNames[axis], "length"));
  return mapFigure({
    title,
    subtitle: [...notes.filter(Boolean), subject.subtitle].join(" · "),
    grid: plane.grid,
    values: cut(plane, values),
    range: statistic === "cdf" || isSaturation ? [0, 1] : rangeOf(values),
    colourLabel,
    axisLabels: [across, up],
    exaggeration,
    wells: wells.filter((at) => holds(plane, at)).map((at) => project(plane, at)),
    rivers: isSection(plane) ? [] : groundwaterOf(scenario)?.rivers.map(({ path }) => path),
  });
}

/** Along a column. The mean lies in a band of one standard deviation. */
function profileFigure(subject: Subject, sheet: MapSheet, column: Column<number[]>): string {
  const [{ statistic, values }, [title, label]] = [column, wordsFor(subject, sheet, column)];
  const variances = statistic === "mean" ? sheet.columns.find(({ name }) => name === "variance")?.values : undefined;
  const edge = (sign: number): number[] =>
    values.map((value, cell) => value + sign * Math.sqrt(Math.max(0, variances?.[cell] ?? 0)));
  return lineFigure({
    title,
    subtitle: subject.subtitle,
    x: values.map((_, cell) => cellCentre(subject.scenario.grid, [cell, 0])[0]),
    line: values,
    band: [edge(-1), edge(1)],
    range: statistic === "cdf" ? [0, 1] : undefined,
    axisLabels: [labelled(subject, columnAxisOf(subject.scenario), "length"), label],
    legend: variances ? ["Mean", "± 1 standard deviation"] : ["Estimate"],
  });
}

export function* statisticFigures(subject: Subject, sheet: MapSheet, slices: Slice[]): Generator<Figure> {
  const { grid } = subject.scenario;
  for (const column of sheet.columns) {
    const stem = `${sheet.stem}.${column.name}`;
    if (isAlongColumn(subject.scenario)) yield { stem, svg: profileFigure(subject, sheet, column) };
    else if (!isSolid(grid)) yield { stem, svg: sliceFigure(subject, sheet, column, planeOf(grid)) };
    else
      for (const slice of slices) {
        const svg = sliceFigure(subject, sheet, column, planeOf(grid, slice));
        yield { stem: `${stem}.${slice.axis}${slice.at ?? ""}`, svg };
      }
  }
}
