import type { View } from "../../gallery/view.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { restructure } from "../state/restructure.ts";
import { changeView, useWorkbench } from "../state/workbench.ts";
import { rounded } from "../text/format.ts";

/** A scenario with other physics, what the user should know of it, and how it is best shown. */
export interface Change {
  scenario: unknown;
  notes?: string[];
  view?: Partial<View>;
}

export function apply(changeOf: (scenario: Scenario) => Change): void {
  const { scenario, notes, view } = changeOf(useWorkbench.getState().scenario);
  restructure(scenario, notes);
  if (view) changeView(view);
}

/** The outputs' times, and the starts of the periods. */
export function withTimesScaled(scenario: Scenario, factor: number): Scenario {
  const scaled = (time: number): number => rounded(factor * time, 6);
  return JSON.parse(JSON.stringify(scenario), (key, value) => {
    if (key === "times" && Array.isArray(value)) return value.map(scaled);
    return (key === "time" || key === "start") && typeof value === "number" ? scaled(value) : value;
  });
}
