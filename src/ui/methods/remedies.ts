import type { Scenario } from "../../scenario/schema.ts";
import { type Path, withAll } from "../state/paths.ts";
import { worthOutput } from "../state/selectors.ts";
import { problemsOf } from "../state/workbench.ts";

export interface Remedy {
  scenario: Scenario;
  /** What was changed, each as an order. */
  steps: string[];
}

export type Fix = (scenario: Scenario) => [words: string, changed: Scenario] | undefined;

export function set(scenario: Scenario, ...changes: [Path, unknown][]): Scenario {
  return withAll(scenario, changes) as Scenario;
}

export const withoutWorth: Fix = (scenario) => {
  const name = worthOutput(scenario);
  return name === undefined
    ? undefined
    : ["stop asking where to drill", set(scenario, [["outputs", name, "dataWorth"], undefined])];
};

export function faultKeys(scenario: unknown): string[] {
  return problemsOf(scenario).map(({ path }) => path.join("."));
}
