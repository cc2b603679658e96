import * as z from "zod";
import { type Problem, ScenarioError } from "../definition/errors.ts";
import { number } from "../definition/values.ts";
import { count, either } from "../definition/wording.ts";
import type { Departures } from "../fields/generators/rejection/accuracy.ts";
import { rejection } from "../fields/generators/rejection/rejection.ts";
import { type Ensemble, ensembleOf } from "../fields/scatter/ensemble.ts";
import { drawMethods, mostPoints, type Trials } from "../fields/scatter/options.ts";
import { ScatteredField } from "../fields/scatter/scatter.ts";
import { meansAt, omissionsOf, optionsOf, scenarioScatter } from "../fields/scatter/subjects.ts";
import type { Point } from "../math/grid.ts";
import { parseFieldScenario } from "../scenario/fieldScenario.ts";
import type { ScenarioInput } from "../scenario/schema.ts";

export interface ScatterInput {
  points: number[][];
  bound?: number;
  method?: (typeof drawMethods)[number];
}

export interface Scattered {
  diagnostics: Departures;
  /** Of the set-up, and of the draws so far. */
  readonly warnings: string[];
  /** ln K at the points, as they were listed. */
  sample(number: number): Float64Array;
  /** How far the covariance of so many samples is from the model's. */
  ensemble(trials: Trials): Ensemble;
}

const expected: Record<string, string> = {
  points: `must be from 1 to ${count(mostPoints)} points, each with a number for every axis of the grid`,
  bound: "must be from 1 to 10 standard deviations",
  method: `must be ${either(drawMethods)}`,
  samples: "must be a whole number from 2 to 100,000",
  trials: "must be a whole number from 1 to 1,000",
};

function checked<Schema extends z.ZodObject>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  const path = error.issues[0].path as Problem["path"];
  const message = expected[path[0]] ?? `takes no key but ${either(Object.keys(schema.shape))}`;
  throw new ScenarioError([{ path, message }]);
}

const trialsSchema = z.strictObject({ samples: z.int().min(2).max(100_000), trials: z.int().min(1).max(1000) });

/** Sets up a scenario's field on a list of points. Each sample is then quick. */
export function drawScatter(
  written: Omit<ScenarioInput, "outputs"> & Partial<ScenarioInput>,
  input: ScatterInput,
): Scattered {
  const scenario = parseFieldScenario(written);
  const { grid, field } = scenario;
  const usual = optionsOf(scenario);
  const schema = z.strictObject({
    points: z.array(z.array(number).length(grid.cells.length)).min(1).max(mostPoints),
    bound: rejection.options.bound.unwrap().default(usual.bound),
    method: z.enum(drawMethods).default(usual.method),
  });
  const { points, ...options } = checked(schema, input);
  const drawn = new ScatteredField(scenarioScatter(grid, field, points as Point[]), { ...usual, ...options });
  const means = meansAt(grid, field, points as Point[]);
  return {
    diagnostics: drawn.departures,
    get warnings(): string[] {
      return [...omissionsOf(field), ...drawn.warnings];
    },
    sample(sample): Float64Array {
      if (Number.isSafeInteger(sample) && sample >= 0) return drawn.draw(sample).map((value, k) => means[k] + value);
      throw new RangeError(`a sample's number must be whole and at least 0, not ${JSON.stringify(sample)}`);
    },
    ensemble: (trials) => ensembleOf(drawn, checked(trialsSchema, trials)),
  };
}
