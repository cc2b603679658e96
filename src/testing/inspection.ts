import { type Inspection, type InspectOptions, inspect } from "../engine/inspect/inspect.ts";
import { generatorSchema } from "../engine/inspect/subject.ts";
import { requestNodeAdapter } from "../engine/node/adapter.ts";
import { parseScenario } from "../scenario/parse.ts";

export async function inspectToEnd(
  input: unknown,
  generators: unknown[],
  samples: number,
  backend: InspectOptions["backend"] = "wasm",
) {
  const scenario = parseScenario({ outputs: { logK: { quantity: "logK" } }, ...Object(input) });
  const options = { generators: generators.map((one) => generatorSchema.parse(one)), samples, backend };
  let last: Inspection | undefined;
  for await (last of inspect({ requestAdapter: requestNodeAdapter }, scenario, options));
  return last as Inspection;
}

/** The evidence on generators, none of which may refuse. */
export async function inspectAll(...request: Parameters<typeof inspectToEnd>) {
  return (await inspectToEnd(...request)).generators.map(({ evidence, refusal }) => {
    if (!evidence) throw new Error(refusal);
    return evidence;
  });
}
