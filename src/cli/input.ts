import { createReadStream, existsSync, statSync } from "node:fs";
import { decodeText, refuseOversized } from "../io/text.ts";
import { parseJson, parseScenarioText } from "../scenario/json.ts";
import { decodeLink } from "../scenario/link.ts";
import type { Scenario } from "../scenario/schema.ts";
import { blame, UsageError } from "./failure.ts";
import { warn } from "./streams.ts";

async function readBytes(file: string): Promise<Uint8Array> {
  if (file !== "-") refuseOversized(statSync(file).size);
  const chunks: Buffer[] = [];
  let size = 0;
  // A pipe has no size until it ends, and may never end.
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
    size += chunk.length;
    refuseOversized(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function readLink(link: string): Scenario {
  const content = decodeLink(link.replace(/^[^#]*/, ""));
  if (!content) throw new UsageError("This link holds no scenario after a #. Nothing is ever downloaded.");
  return content.scenario;
}

export function isLink(source: string): boolean {
  return /^https?:\/\/|^#|[#&](s|scenario)=/i.test(source) && !existsSync(source);
}

/** From a file, from standard input for `-`, or from a link. */
export async function readScenario(source: string): Promise<Scenario> {
  if (isLink(source)) return readLink(source.trim());
  const bytes = await readBytes(source).catch((error) => blame(`read ${source}`, error));
  return parseScenarioText(decodeText(bytes, warn));
}

/** For a command that wants only the field, so a file is not held to the rules of a run. Anything else is a link, or is missing. */
export async function readUnchecked(source: string): Promise<unknown> {
  if (source !== "-" && !existsSync(source)) return readScenario(source);
  const bytes = await readBytes(source).catch((error) => blame(`read ${source}`, error));
  return parseJson(decodeText(bytes, warn));
}
