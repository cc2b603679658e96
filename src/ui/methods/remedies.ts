import type { Scenario } from "../../scenario/schema.ts";
import { type Path, withValue } from "../state/paths.ts";
import { worthOutput } from "../state/selectors.ts";

export interface Remedy {
  scenario: Scenario;
  /** What was changed, each as an order. */
  steps: string[];
}

export type Fix = (scenario: Scenario) => [words: string, changed: Scenario] | undefined;

export function set(scenario: Scenario, ...changes: [Path, unknown][]): Scenario {
  return changes.reduce((all, [path, value]) => withValue(all, path, value) as Scenario, scenario);
}

export const withoutWorth: Fix = (scenario) => {
  const name = worthOutput(scenario);
  return name === undefined
    ? undefined
    : ["stop asking where to drill", set(scenario, [["outputs", name, "dataWorth"], undefined])];
};
