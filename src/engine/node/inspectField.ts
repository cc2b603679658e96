import * as z from "zod";
import { parseScenario } from "../../scenario/parse.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { type Inspection, inspect } from "../inspect/inspect.ts";
import { type InspectionReport, reportOf } from "../inspect/report.ts";
import { choicesOf, sampleCounts } from "../inspect/subject.ts";
import { nodePlatform } from "./platform.ts";
import { parseRequest } from "./request.ts";

const requestSchema = z.strictObject({
  generators: z
    .array(z.looseObject({ method: z.string() }))
    .min(1)
    .optional(),
  samples: z.int().min(1).max(sampleCounts.most).default(sampleCounts.usual),
  backend: z.enum(["auto", "wasm", "webgpu"]).default("auto"),
});

export type InspectRequest = z.input<typeof requestSchema>;

/** Holds generators' samples against the scenario's covariance. One that refuses the field says why in its entry. */
export async function inspectField(input: ScenarioInput, request: InspectRequest = {}): Promise<InspectionReport> {
  const [scenario, { generators, ...options }] = [parseScenario(input), parseRequest(requestSchema, request)];
  let last: Inspection | undefined;
  for await (last of inspect(nodePlatform, scenario, { ...options, generators: choicesOf(scenario, generators) }));
  return reportOf(last as Inspection);
}
