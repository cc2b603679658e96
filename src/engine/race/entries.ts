import { ScenarioError } from "../../definition/errors.ts";
import { limits } from "../../definition/limits.ts";
import { inEach, unless } from "../../definition/rules.ts";
import { either, quote } from "../../definition/wording.ts";
import { targetProblems } from "../../estimators/checks.ts";
import type { EstimatorMethod } from "../../estimators/estimator.ts";
import { estimators, isPosterior } from "../../estimators/estimators.ts";
import { deviationOf } from "../../fields/plans.ts";
import { cellCount } from "../../math/grid.ts";
import { kindOf } from "../../models/outputs.ts";
import { explain } from "../../scenario/explain.ts";
import type { Scenario, ScenarioInput } from "../../scenario/schema.ts";
import { type RaceInput, type RaceOptions, raceSchema, withOwnMethod } from "./options.ts";
import type { FieldKind } from "./standings.ts";

/** Stands in for the whole of a field with uniform weights, which only modes can give. */
const manyModes = 200;

export const racingMethods: EstimatorMethod[] = (estimators as readonly EstimatorMethod[]).filter(
  (method) => method.attempt,
);

export function parseRace(input: unknown, scenario: Scenario): Required<RaceOptions> {
  const { data, error } = raceSchema.safeParse(input, { reportInput: true });
  if (error) throw new ScenarioError([...explain(error.issues, () => Object.keys(raceSchema.shape))]);
  if (isPosterior(scenario.estimator)) {
    const message = 'gives a posterior, but a race compares estimates of the prior; use "mc" to race those';
    throw new ScenarioError([
      { path: ["estimator", "method"], message: `${quote(scenario.estimator.method)} ${message}` },
    ]);
  }
  const output =
    data.output ?? Object.keys(scenario.outputs).find((name) => kindOf(scenario.outputs[name]) === "number");
  if (output === undefined) {
    const message = 'has no output that is one number, as a race needs; give a map an "at", or add a discharge';
    throw new ScenarioError([{ path: ["outputs"], message }]);
  }
  const names = racingMethods.map(({ name }) => name);
  const problems = [
    ...targetProblems(output, scenario, ["output"]),
    ...inEach("methods", data.methods, (name) =>
      unless(names.includes(name), [], `must be ${either(names)}, not ${quote(name)}`),
    ),
  ];
  if (problems.length) throw new ScenarioError(problems);
  const methods = (input as RaceInput).methods ? data.methods : withOwnMethod(data.methods, scenario.estimator);
  return { ...data, output, methods: [...new Set(methods.filter((name) => names.includes(name)))] };
}

/** The scenario with only the output of the race, on each kind of field. Its own kind comes first. */
export function coursesOf(scenario: Scenario, { output, modes }: Required<RaceOptions>): Map<FieldKind, ScenarioInput> {
  const { field, grid } = scenario;
  const { dataWorth: _dataWorth, ...asked } = scenario.outputs[output];
  const own: ScenarioInput = { ...scenario, outputs: { [output]: asked } };
  if (deviationOf(field) === 0) return new Map([["full", own]]);

  const drawnBy = (generator: object): ScenarioInput => ({ ...own, field: { ...field, generator } }) as ScenarioInput;
  const { generator } = field;
  const mostModes = Math.min(cellCount(grid), Math.floor(limits.modeValues / cellCount(grid)));
  if (generator.method !== "kl") {
    const truncated = drawnBy({ method: "kl", modes: Math.min(modes, mostModes) });
    return new Map([
      ["full", own],
      ["truncated", truncated],
    ]);
  }
  const whole = { ...generator, modes: Math.max(generator.modes, Math.min(manyModes, mostModes)) };
  return new Map([
    ["truncated", own],
    ["full", drawnBy(generator.inputs === "uniform" ? whole : { method: "circulant" })],
  ]);
}
