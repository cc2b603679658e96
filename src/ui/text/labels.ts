import { equationsInWords } from "../../estimators/equations/wording.ts";
import { isEnsemble } from "../../estimators/estimators.ts";
import type { MapStatistic } from "../../estimators/statistics/mapStatistics.ts";
import { clockOf, unitOfOutput } from "../../io/labels.ts";
import { axisNames } from "../../math/grid.ts";
import { depthOf, type Plane } from "../../math/plane.ts";
import { plumbingOf } from "../../models/models.ts";
import { type Output, quantityOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { unitOf } from "../../scenario/units.ts";
import { capitalised, counted, formatNumber } from "./format.ts";

export function outputUnit(scenario: Scenario, output: Output, statistic?: MapStatistic): string {
  const unit = unitOfOutput(scenario, output);
  if (statistic !== "variance" || !unit) return unit;
  return /^\p{L}+$/u.test(unit) ? `${unit}²` : `(${unit})²`;
}

export function withUnit(text: string, unit: string): string {
  return unit ? `${text}\u00a0${unit}` : text;
}

export function axisTitle(title: string, unit: string): string {
  return unit ? `${title} (${unit})` : title;
}

export function solvesInWords(solves: number, { estimator }: Scenario): string {
  return equationsInWords(estimator) ?? counted(solves, isEnsemble(estimator) ? "realization" : "solve");
}

export function pointInWords(point: number[]): string {
  return `(${point.map((value) => formatNumber(value, 9).replaceAll(",", "")).join(", ")})`;
}

export function sliceInWords(plane: Plane, { units }: Scenario): string {
  return withUnit(`${axisNames[plane.normal]} = ${formatNumber(depthOf(plane), 7)}`, unitOf("length", units));
}

export function wellInWords(index: number, { model }: Scenario): string {
  return plumbingOf({ model })?.wells.length === 1 ? "the well" : `well ${index}`;
}

function placeOf(output: Output, scenario: Scenario): string {
  const place = (point: number[]): string =>
    scenario.grid.cells[1] === 1 && point.length === 2
      ? withUnit(`x\u00a0=\u00a0${formatNumber(point[0], 9)}`, unitOf("length", scenario.units))
      : pointInWords(point);
  if ("at" in output && output.at) return ` at ${place(output.at)}`;
  if ("over" in output && output.over) return ` between ${output.over.map(place).join(" and ")}`;
  if ("from" in output) return ` from ${place(output.from)}`;
  if ("side" in output && output.side) return ` at the ${output.side} side`;
  if ("through" in output && output.through) return ` at the ${output.through} side`;
  if ("well" in output && output.well !== undefined)
    return ` ${output.quantity === "capture" ? "of" : "at"} ${wellInWords(output.well, scenario)}`;
  return "axis" in output ? ` along ${output.axis}` : "";
}

export function timeInWords(time: number, scenario: Scenario): string {
  return withUnit(formatNumber(time, 6), clockOf(scenario).unit);
}

/** " after 30 d". A bare number would not read as a time. */
export function afterTime(time: number, scenario: Scenario): string {
  return ` ${clockOf(scenario).unit ? "after " : "at t\u00a0=\u00a0"}${timeInWords(time, scenario)}`;
}

function momentOf(output: Output, scenario: Scenario): string {
  return "time" in output && !("steps" in output) && output.time !== undefined ? afterTime(output.time, scenario) : "";
}

/** "peak concentration at the well" */
export function outputPhrase(output: Output, scenario: Scenario): string {
  const title = quantityOf(output)
    .title.replace("an end", "end" in output ? `the ${output.end}` : "an end")
    .replace("Well rate", "well" in output && output.well !== undefined ? "Rate" : "Well rate");
  const material = "material" in output ? ` ${output.material}` : "";
  return (
    title.charAt(0).toLowerCase() + title.slice(1) + material + placeOf(output, scenario) + momentOf(output, scenario)
  );
}

/** Outputs to choose among: in words, or by name where the words do not tell them apart. */
export function outputChoices(scenario: Scenario, names: string[]): Record<string, string> {
  const phrases = names.map((name) => capitalised(outputPhrase(scenario.outputs[name], scenario)));
  const distinct = new Set(phrases).size === names.length;
  return Object.fromEntries(names.map((name, index) => [name, distinct ? phrases[index] : name]));
}

export const statisticNames: Record<MapStatistic, string> = {
  mean: "Mean",
  standardDeviation: "Standard deviation",
  variance: "Variance",
  standardError: "Standard error",
  above: "Chance above",
  below: "Chance at or below",
};
