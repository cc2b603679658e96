import { ScenarioError } from "../../definition/errors.ts";
import { partsOf } from "../../fields/facies/parts.ts";
import { type Field, fieldSchema } from "../../fields/field.ts";
import { deviationOf, generatorOf } from "../../fields/plans.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/schema.ts";

export const generatorSchema = fieldSchema.shape.generator.unwrap();
export type GeneratorChoice = Field["generator"];

export const sampleCounts = { usual: 400, most: 1_000_000 };

export function seedOf({ estimator }: Scenario): number {
  return "seed" in estimator ? estimator.seed : 1;
}

/** The Gaussian field whose covariance is known: the scenario's, before facies and boreholes. */
export function subjectOf({ field }: Scenario): { field: Field; notes: string[] } {
  const part = partsOf(field).find((one) => deviationOf(one) > 0);
  if (!part) {
    const message = "is needed, with a variance above 0: this scenario has no Gaussian field to inspect";
    throw new ScenarioError([{ path: ["field", "covariance"], message }]);
  }
  const notes = [
    field.facies && "The facies are left out: this is the first of the Gaussian fields that they are made from.",
    field.data.length > 0 && "The boreholes are left out: this is the field before it is conditioned on them.",
  ];
  return { field: { ...part, data: [], kriging: "simple" }, notes: notes.filter((note) => typeof note === "string") };
}

/** Throws a `ScenarioError` if the generator is not valid, or refuses the field. */
export function drawnBy({ grid }: Scenario, field: Field, choice: { method?: unknown }): Field {
  // Normal scores are those of the boreholes, which are left out.
  const generator = choice.method === "sequential" ? { ...choice, normalScores: false } : choice;
  return parseScenario({ grid, field: { ...field, generator }, outputs: { logK: { quantity: "logK" } } }).field;
}

/** Generators with their defaults. The scenario's own method keeps its options, and stands in for an empty request. */
export function choicesOf(scenario: Scenario, requests: { method?: unknown }[] = [{}]): GeneratorChoice[] {
  const { field } = subjectOf(scenario);
  const own = field.generator;
  return requests.map((request) => {
    const input = (request.method ?? own.method) === own.method ? { ...own, ...request } : request;
    // The scenario's parser has the better words for what is not valid.
    return generatorSchema.safeParse(input).data ?? drawnBy(scenario, field, input).generator;
  });
}

/** No two are alike: where a method comes twice, its title has the options that differ. */
export function titlesOf(generators: GeneratorChoice[]): string[] {
  const titles = generators.map((generator) => {
    const namesakes: Record<string, unknown>[] = generators.filter(({ method }) => method === generator.method);
    const differences = Object.entries(generator)
      .filter(([key, value]) => namesakes.some((other) => `${other[key]}` !== `${value}`))
      .map(([key, value]) => `, ${key} ${value}`);
    return generatorOf({ generator }).title + differences.join("");
  });
  return titles.map((title, index) => (titles.indexOf(title) < index ? `${title} (${index + 1})` : title));
}
