import type * as z from "zod";
import { ScenarioError } from "../../definition/errors.ts";
import { explain } from "../../scenario/explain.ts";

/** Checks a program's options in the words of the scenario's parser, and fills in their defaults. */
export function parseRequest<Schema extends z.ZodObject>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input, { reportInput: true });
  if (error) throw new ScenarioError([...explain(error.issues, () => Object.keys(schema.shape))]);
  return data;
}
