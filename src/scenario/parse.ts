import * as z from "zod";
import { type Problem, ScenarioError } from "../definition/errors.ts";
import { unless } from "../definition/rules.ts";
import { fieldSchema } from "../fields/field.ts";
import { scenarioProblems } from "./checks.ts";
import { explain } from "./explain.ts";
import { formatVersion, type Scenario, scenarioSchema } from "./schema.ts";

const mostProblems = 12;
const mapSlice = 4096;

/** Throws if there are any problems, with the first of each key. */
export function refuse(problems: Iterable<Problem>): void {
  const listed = new Map<string, Problem>();
  for (const problem of problems) {
    if (listed.size === mostProblems) {
      throw new ScenarioError([...listed.values(), { path: [], message: "has more problems than these" }]);
    }
    const key = JSON.stringify(problem.path);
    if (!listed.has(key)) listed.set(key, problem);
  }
  if (listed.size) throw new ScenarioError([...listed.values()]);
}

/** Faults that the schema would miss, or bury under their consequences. */
function overridingProblems(input: unknown): Problem[] {
  const { version, outputs } = Object(input);
  if (Number.isInteger(version) && version > formatVersion) {
    const message = `${version} needs a newer Darcyscope; this one reads version ${formatVersion}`;
    return [{ path: ["version"], message }];
  }
  return unless(!Object.hasOwn(Object(outputs), "__proto__"), ["outputs"], 'an output cannot be named "__proto__"');
}

/** Zod takes many seconds to list millions of wrong values, so a map is cut soon after its first. */
function withMapCutAtFault(input: unknown): unknown {
  const { field } = Object(input);
  const map = Array.isArray(field?.mean) ? field.mean : [];
  for (let end = mapSlice; end < map.length; end += mapSlice) {
    if (fieldSchema.shape.mean.safeParse(map.slice(end - mapSlice, end)).success) continue;
    return { ...Object(input), field: { ...field, mean: map.slice(0, end) } };
  }
  return input;
}

/** Observations are there to be learnt from. */
function withDefaultEstimator(input: unknown): unknown {
  const { observations, estimator } = Object(input);
  return estimator === undefined && observations?.length ? { ...Object(input), estimator: { method: "esmda" } } : input;
}

/** Zod compares the `length` of whatever stands in place of a list or text, which throws if that is no number at all. */
function safelyParsed(
  schema: z.ZodType<Scenario>,
  ...request: Parameters<z.ZodType["safeParse"]>
): z.ZodSafeParseResult<Scenario> {
  try {
    return schema.safeParse(...request);
  } catch (error) {
    if (!(error instanceof TypeError && /convert|default value/i.test(error.message))) throw error;
    throw new ScenarioError([{ path: [], message: 'has an object under a key "length", where none belongs' }]);
  }
}

/** Checks each key by itself, and fills in the defaults. */
export function parseKeys(schema: z.ZodType<Scenario>, input: unknown): Scenario {
  refuse(overridingProblems(input));
  const knownKeys = new Map<unknown, string[]>();
  const { data, error } = safelyParsed(schema, withDefaultEstimator(withMapCutAtFault(input)), {
    reportInput: true,
    // Only here does an issue still carry its schema.
    error: ({ code, input: object, inst }) => {
      if (code === "unrecognized_keys" && inst instanceof z.ZodObject) {
        knownKeys.set(object, [...new Set([...(knownKeys.get(object) ?? []), ...Object.keys(inst.shape)])]);
      }
      return "is not valid";
    },
  });
  if (error) refuse(explain(error.issues, (object) => knownKeys.get(object) ?? []));
  const { $schema: _forEditors, ...scenario } = data as Scenario;
  return scenario;
}

/** Checks a scenario and fills in its defaults. Throws a `ScenarioError` that names each key at fault. */
export function parseScenario(input: unknown): Scenario {
  const scenario = parseKeys(scenarioSchema, input);
  refuse(scenarioProblems(scenario));
  return scenario;
}
