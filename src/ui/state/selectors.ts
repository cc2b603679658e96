import { minIndex, range } from "d3-array";
import { materialsOf } from "../../fields/facies/facies.ts";
import { latestTime } from "../../gallery/starters.ts";
import type { View } from "../../gallery/view.ts";
import { isAlongColumn, meets } from "../../models/models.ts";
import { kindOf, momentsOf, type Output, type Quantity, quantityOf, timesOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";

const particleStops = 20;

export function outputsOfKind({ outputs }: Scenario, kind: Quantity["kind"]): string[] {
  return Object.keys(outputs).filter((name) => kindOf(outputs[name]) === kind);
}

export function freeName({ outputs }: Scenario, stem: string): string {
  let name = stem;
  for (let number = 2; Object.hasOwn(outputs, name); number++) name = `${stem} ${number}`;
  return name;
}

/** A model along a column has profiles instead. */
export function hasMaps(scenario: Scenario): boolean {
  return !isAlongColumn(scenario);
}

export function hasQuantity(scenario: Scenario, { name, needs }: Quantity): boolean {
  return meets(scenario, needs) && (name !== "facies" || materialsOf(scenario.field.facies).length > 0);
}

/** An output that is 0 or 1, so that its mean is a probability. */
export function isIndicator(output: Output): boolean {
  return output.quantity === "capture";
}

/** The output that the ensemble's maps show. */
export function shownMap(scenario: Scenario, { output }: Pick<View, "output">): string | undefined {
  const maps = outputsOfKind(scenario, "map");
  return maps.find((name) => name === output) ?? maps.at(0);
}

/** The frame nearest to a time; with no time, the last. */
export function frameAt(times: number[] | undefined, time: number | undefined): number {
  if (!times) return 0;
  return time === undefined ? times.length - 1 : minIndex(times, (other) => Math.abs(other - time));
}

/** The number that answers the scenario's question: a peak with a limit, else one with a threshold, else the first. */
export function leadingNumber(scenario: Scenario): string | undefined {
  const numbers = outputsOfKind(scenario, "number");
  const limited = numbers.filter((name) => scenario.outputs[name].thresholds?.length);
  return limited.find((name) => scenario.outputs[name].quantity === "peak") ?? limited.at(0) ?? numbers.at(0);
}

/** The output whose map of where to drill next is on show. */
export function worthOutput(scenario: Scenario): string | undefined {
  return outputsOfKind(scenario, "number").find((name) => scenario.outputs[name].dataWorth);
}

/** The stops of the time slider: the mapped output's times or, failing those, even steps for the particles. */
export function timelineOf(scenario: Scenario, view: Pick<View, "output">): number[] | undefined {
  const shown = shownMap(scenario, view);
  const times = shown === undefined ? undefined : timesOf(scenario.outputs[shown]);
  if (times && times.length > 1) return times;
  const end = latestTime(scenario);
  return isAnimated(scenario) ? range(1, particleStops + 1).map((stop) => (end * stop) / particleStops) : undefined;
}

export function isAnimated(scenario: Scenario): boolean {
  return (
    latestTime(scenario) > 0 && Object.values(scenario.outputs).some((output) => quantityOf(output).needs === "solute")
  );
}

/** A realization's streamlines are those of its last time, and would mislead at any other if the flow changes. */
export function showsLastFlow(scenario: Scenario, view: Pick<View, "output" | "time">): boolean {
  const shown = shownMap(scenario, view);
  const times = shown === undefined ? [] : momentsOf(scenario.outputs[shown]);
  return (
    meets(scenario, "particles") || times.length === 0 || times[frameAt(times, view.time)] === latestTime(scenario)
  );
}
