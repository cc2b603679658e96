import { type SharpInput, sharpSchema } from "../../estimators/sharp/options.ts";
import type { SharpMap } from "../../estimators/sharp/report.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { growSharpMap } from "../sharpMap.ts";
import { parseRequest } from "./request.ts";

/** One best map of ln K with sharp edges, from a scenario's observations. `watch` sees each iteration. */
export async function sharpMap(
  scenario: ScenarioInput,
  request: SharpInput = {},
  watch?: (soFar: SharpMap) => void,
): Promise<Required<Pick<SharpMap, "sharp">> & SharpMap> {
  let last: SharpMap | undefined;
  for await (last of growSharpMap(scenario, parseRequest(sharpSchema, request))) watch?.(last);
  return last as Required<SharpMap>;
}
