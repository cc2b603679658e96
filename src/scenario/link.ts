import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { ScenarioError } from "../definition/errors.ts";
import { parseJson, parseScenarioText } from "./json.ts";
import { linkDictionary } from "./linkDictionary.ts";
import { parseScenario } from "./parse.ts";
import type { Scenario } from "./schema.ts";

interface Link {
  scenario: Scenario;
  /** Any JSON: how the page shows the scenario. */
  view?: unknown;
}

/** A link cannot be made or opened. The message says why, for the person who holds it. */
export class LinkError extends Error {
  override readonly name = "LinkError";
}

/** Characters in the fragment, with its `#`. Every current browser takes more. */
export const longestLink = 32_000;
/** Bytes of JSON in a link: a few kilobytes of compressed data can stand for many megabytes. */
export const largestLinkContent = 2 ** 21;

const linkVersion = 1;
const dictionary = strToU8(linkDictionary);

const refusals = {
  tooBig: "This scenario is too big for a link. Save it as a file instead.",
  truncated: "This link is cut short. Copy the whole of it, or ask for it again.",
  garbled: "This link is garbled: some of its characters have changed. Ask for it again.",
  newer: "This link was made by a newer version of Darcyscope. Update, or reload the page, to open it.",
  oversized: "This link is too big to open. Ask for the scenario as a file.",
};

/** FNV-1a. Deflate has no check of its own, so a changed character could otherwise change a number unseen. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** `version.length.checksum.data`: the length tells a link that was cut from one that was changed. */
export function pack(content: Uint8Array): string {
  const base64 = btoa(strFromU8(deflateSync(content, { level: 9, dictionary }), true));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return [linkVersion, data.length.toString(36), checksum(data), data].join(".");
}

function verifiedData(packed: string): string {
  const version = /^(\d+)\./.exec(packed)?.[1];
  if (Number(version) > linkVersion) throw new LinkError(refusals.newer);
  if (packed.length > longestLink) throw new LinkError(refusals.oversized);
  const parts = /^1\.([0-9a-z]+)\.([0-9a-z]+)\.(.*)$/s.exec(packed);
  if (!parts) throw new LinkError(/^(1(\.[0-9a-z]*){0,2})?$/.test(packed) ? refusals.truncated : refusals.garbled);
  const length = Number.parseInt(parts[1], 36);
  // Mail and chat programs take a following full stop or bracket for part of the link.
  const data = parts[3].slice(0, length);
  if (data.length < length) throw new LinkError(refusals.truncated);
  if (checksum(data) !== parts[2]) throw new LinkError(refusals.garbled);
  return data;
}

/** What is nested too deep to be written again must not open. */
export function readContent(text: string): unknown {
  try {
    return parseJson(text);
  } catch (cause) {
    throw new LinkError(refusals.garbled, { cause });
  }
}

function unpack(packed: string): Link {
  const base64 = verifiedData(packed).replaceAll("-", "+").replaceAll("_", "/");
  const out = new Uint8Array(largestLinkContent + 1);
  const content = inflateSync(strToU8(atob(base64), true), { dictionary, out });
  if (content.length > largestLinkContent) throw new LinkError(refusals.oversized);
  const { scenario, view } = Object(readContent(strFromU8(content)));
  return { scenario: parseScenario(scenario), ...(view !== undefined && { view }) };
}

function readPlain(encoded: string): Link {
  if (encoded.length > largestLinkContent) throw new LinkError(refusals.oversized);
  if (/^$|%[0-9a-f]?$/i.test(encoded)) throw new LinkError(refusals.truncated);
  return { scenario: parseScenarioText(decodeURIComponent(encoded)) };
}

/** The fragment, with its `#`. A checked scenario has its defaults filled in, so later defaults cannot change it. */
export function encodeLink({ scenario, view }: Link): string {
  const content = strToU8(JSON.stringify({ scenario, view }));
  if (content.length > largestLinkContent) throw new LinkError(refusals.tooBig);
  const fragment = `#s=${pack(content)}`;
  if (fragment.length > longestLink) throw new LinkError(refusals.tooBig);
  return fragment;
}

/** Undefined when the fragment holds no scenario. Its other parameters are left alone. */
export function decodeLink(fragment: string): Link | undefined {
  const [, key, value = ""] = /(?:^#?|&)(s|scenario)(?:=([^&]*))?(?:&|$)/.exec(fragment) ?? [];
  if (!key) return undefined;
  try {
    return key === "s" ? unpack(value) : readPlain(value);
  } catch (cause) {
    if (cause instanceof LinkError) throw cause;
    if (!(cause instanceof ScenarioError)) throw new LinkError(refusals.garbled, { cause });
    throw new LinkError(`The scenario in this link cannot be opened.\n${cause.message}`, { cause });
  }
}
