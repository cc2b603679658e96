// What vouches for a stored journal: its kind, its version, its checksum and its scenario.
import { createHash, type Hash } from "node:crypto";
import { formatPath, type Problem, ScenarioError } from "../../../definition/errors.ts";
import { quote } from "../../../definition/wording.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import { type Checkpoint, journalVersion, type Part, PartError, type StoredJournal } from "./format.ts";

interface Kinds {
  part: Part;
  checkpoint: Checkpoint;
}

const deepestNesting = 64;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function feed(hash: Hash, value: unknown, depth = 0): void {
  if (depth > deepestNesting) return;
  if (typeof value === "string") hash.update(`"${value.length}:`).update(value);
  else if (!isObject(value)) hash.update(`${value},`);
  else {
    hash.update("{");
    if (Array.isArray(value)) for (const item of value) feed(hash, item, depth + 1);
    else
      for (const key of Object.keys(value).sort())
        if (value[key] !== undefined) feed(hash.update(`${key}:`), value[key], depth + 1);
    hash.update("}");
  }
}

function checksumOf(content: object): string {
  const hash = createHash("sha256");
  feed(hash, content);
  return hash.digest("hex");
}

export function sealed<Content extends Omit<StoredJournal, "checksum">>(
  content: Content,
): Content & { checksum: string } {
  return { ...content, checksum: checksumOf(content) };
}

function otherKindOf({ format, scenario, outputs, grid }: Record<string, unknown>): string | undefined {
  if (format === "darcyscope-part") return "a shard's part";
  if (format === "darcyscope-checkpoint") return "a checkpoint";
  if (scenario && outputs) return "the result of a whole run";
  return grid && outputs ? "a scenario" : undefined;
}

/** A document that is whole and of this kind, with its scenario as this release reads it. */
export function unsealed<Kind extends keyof Kinds>(document: unknown, kind: Kind, name: string): Kinds[Kind] {
  const { checksum, ...content } = isObject(document) ? document : ({} as Record<string, unknown>);
  if (content.format !== `darcyscope-${kind}`) {
    const other = otherKindOf(content);
    throw new PartError(`${name} is ${other ? `${other}, not a` : "not a Darcyscope"} ${kind}.`);
  }
  if (content.version !== journalVersion)
    throw new PartError(
      `${name} has version ${quote(content.version)} of the format, and this Darcyscope reads version ${journalVersion}.`,
    );
  if (checksum !== checksumOf(content))
    throw new PartError(`${name} was damaged or edited: its contents do not match its checksum.`);
  try {
    return { ...(document as Kinds[Kind]), scenario: parseScenario(content.scenario) };
  } catch (error) {
    if (error instanceof ScenarioError) throw new PartError(`The scenario in ${name} cannot be run.\n${error.message}`);
    throw error;
  }
}

function difference(one: unknown, other: unknown, path: Problem["path"]): string | undefined {
  if (isObject(one) && isObject(other)) {
    for (const key of new Set([...Object.keys(one), ...Object.keys(other)])) {
      if (one[key] === other[key]) continue;
      const found = difference(one[key], other[key], [...path, Array.isArray(one) ? Number(key) : key]);
      if (found) return found;
    }
    return undefined;
  }
  const inWords = (value: unknown): string => (value === undefined ? "left out" : quote(value));
  return `${formatPath(path)} is ${inWords(one)}, not ${inWords(other)}`;
}

/** The first key at which a scenario is not the expected one, such as "estimator.seed is 2, not 1". */
export function scenarioDifference(scenario: Scenario, expected: Scenario): string | undefined {
  return difference(scenario, expected, []);
}
