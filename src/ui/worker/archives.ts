import type { Engine } from "../../engine/engine.ts";
import { toResult } from "../../engine/result.ts";
import type { Snapshot } from "../../engine/types.ts";
import { type ExportedFile, type ExportFormat, exportFiles, realizationFiles, zip } from "../../io/export.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { computedPart } from "./protocol.ts";
import { hasEstimate } from "./Run.ts";

/** `scenario` brings the title and the units as they are now. */
export function zipResults(
  scenario: Scenario,
  snapshot: Snapshot | undefined,
  formats: ExportFormat[],
): Uint8Array<ArrayBuffer> {
  if (!hasEstimate(snapshot) || computedPart(snapshot.scenario) !== computedPart(scenario))
    throw new Error("This scenario has no results yet.");
  return zip(exportFiles(toResult({ ...snapshot, scenario }), formats));
}

export async function zipRealizations(
  engine: Engine,
  scenario: Scenario,
  snapshot: Snapshot | undefined,
  first: number,
  count: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const states = computedPart(snapshot?.scenario) === computedPart(scenario) ? snapshot?.states : undefined;
  // A state holds the model's own inputs too, so only the outputs can be spared.
  const run = { scenario: { ...scenario, ...(!states && { model: undefined }), outputs: {} }, states };
  const files: ExportedFile[] = [];
  for (let index = first; index < first + count; index++) {
    const { logK } = await engine.memberOf(run, index);
    files.push(...realizationFiles(scenario, index, logK));
  }
  return zip(files);
}
